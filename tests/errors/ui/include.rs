use ski_macro::include_ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = include_ski!(path);
// The one file that is sure to be there, and is no lambda term.
const _: ConstTerm = include_ski!("Cargo.toml");

fn main() {}
