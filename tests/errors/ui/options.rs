use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!("x", colour = red);
const _: ConstTerm = ski!("x", format = full, format = full);
const _: ConstTerm = ski!("x", algorithm = best);
const _: ConstTerm = ski!("x", format = "full");
const _: ConstTerm = ski!("x", algorithm);
const _: ConstTerm = ski!("x", algorithm = curry format = full);
const _: ConstTerm = ski!("x", 1);
const _: ConstTerm = ski!("x",, format = full);
const _: ConstTerm = ski!("x", free = succ);
const _: ConstTerm = ski!("x", free = ["a b"]);
const _: ConstTerm = ski!("x", crate = "runtime");
const _: ConstTerm = ski!("x", algorithm = Algorithm::Turner);
const _: ConstTerm = ski!("x", with = prelude);
const _: ConstTerm = ski!("x", with = [lists]);
const _: ConstTerm = ski!("x", free = [1]);

fn main() {}
