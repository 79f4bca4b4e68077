use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!(r"\xy.x");
const _: ConstTerm = ski!(r"\x.succ x");
const _: ConstTerm = ski!(|xy| x);
const _: ConstTerm = ski!(|f, x| fx);
const _: ConstTerm = ski!(|first, second| frist(second));

fn main() {}
