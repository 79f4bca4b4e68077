use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!(r"(\x.x");
const _: ConstTerm = ski!(r"(\x.x))");
const _: ConstTerm = ski!(r"(\.x)");
const _: ConstTerm = ski!(r"(\x.)");
const _: ConstTerm = ski!("λx.x [ y");
const _: ConstTerm = ski!(r"(\x.x); y");
const _: ConstTerm = ski!("");

fn main() {}
