#![deny(deprecated)]

use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!("λfx.fx");
const _: ConstTerm = ski!(|a, b| c);
const _: ConstTerm = ski!(|f, n| { let n = f(n); n });
const _: ConstTerm = ski!(|f| C2(f));
const _: ConstTerm = ski!(r"\value. v");
const _: ConstTerm = ski!(r"\lambda p. p");
const _: ConstTerm = ski!("let f 0 = 1 in f");

// Each of these says what it means.
const _: ConstTerm = ski!("λfx.fx", notation = letters);
const _: ConstTerm = ski!(|a, b| c, free = [c]);
const _: ConstTerm = ski!(|f| { let n = f(n); n });
const _: ConstTerm = ski!(r"\f. C2 f");

fn main() {}
