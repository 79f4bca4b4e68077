use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!(42);
const _: ConstTerm = ski!(SOURCE);
const _: ConstTerm = ski!(b"x");
const _: ConstTerm = ski!(concat!("x", "y"));
const _: ConstTerm = ski!("x" "y");
const _: ConstTerm = ski!("x"suffix);
const _: ConstTerm = ski!(include_str!("term.lam"));
const _: ConstTerm = ski!(λx. x);
const _: ConstTerm = ski!(K(λf x. f x));
const _: ConstTerm = ski!(|f| λx. f(x));

fn main() {}
