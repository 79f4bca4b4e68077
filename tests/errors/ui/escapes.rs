use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!("(\n.n)");
const _: ConstTerm = ski!("\t f. f t");
const _: ConstTerm = ski!("\\f.\r.f [");
const _: ConstTerm = ski!("\\f \n f n");
// rustc refuses this one itself, and the macro adds nothing.
const _: ConstTerm = ski!("\x.x");

fn main() {}
