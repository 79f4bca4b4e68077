use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!(42);
const _: ConstTerm = ski!(SOURCE);
const _: ConstTerm = ski!(b"x");
const _: ConstTerm = ski!(concat!("x", "y"));
const _: ConstTerm = ski!("x" "y");
const _: ConstTerm = ski!("x"suffix);

fn main() {}
