use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!("(\n.n)");
const _: ConstTerm = ski!("\t f. f t");
const _: ConstTerm = ski!("\\f.\r.f [");
const _: ConstTerm = ski!("\\f \n f n");

fn main() {}
