use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!(r"\xy.x", notation = names);
const _: ConstTerm = ski!(r"\x.succ x");
const _: ConstTerm = ski!(|xy| x);
const _: ConstTerm = ski!(|f, x| fx);
const _: ConstTerm = ski!(|first, second| frist(second));
const _: ConstTerm = ski!(|n| add(n, n));
const _: ConstTerm = ski!(|p| if p { 1 } else { 0 });
const _: ConstTerm = ski!(|p| fn(p));
const _: ConstTerm = ski!("a = K\na\na a");

fn main() {}
