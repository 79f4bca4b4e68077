use ski_macro::{ski, ski_str};
use ski_runtime::ConstTerm;

#[doc = ski_str!(r"\x. (x")]
//~ expected `)`, found the end of the input
//~ this parenthesis is never closed
struct Documented;

const _: ConstTerm = ski!();
//~ expected a string literal such as `r"\x.x"`, or a closure such as `|x| x`

// rustc refuses this one itself, and the macro adds nothing.
const _: ConstTerm = ski!("\x.x");
//~ escape
//~ not: expected

const _: ConstTerm = ski!(\x. x);
//~ a lambda term needs quotes, as in `ski!(r"\x. x")`
//~ without quotes, write a Rust closure, as in `ski!(|x| x)`

const _: ConstTerm = ski!((\f x -> f x) K);
//~ a lambda term needs quotes

const _: ConstTerm = ski!(\f _. f);
//~ a lambda term needs quotes

const _: ConstTerm = ski!(S (\X. X));
//~ a lambda term needs quotes

fn main() {}
