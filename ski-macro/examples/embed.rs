//! Converts a program at compile time, and runs it: `cargo run --example embed`.

use ski_macro::include_ski;
use ski_runtime::{ConstTerm, Error, Eval};

const SUM: ConstTerm = include_ski!("examples/sum.lam", algorithm = smallest, format = minimal);

fn main() -> Result<(), Error> {
    println!("sum = {SUM}");
    for n in [3, 10, 100] {
        println!("sum {n} = {}", Eval::new(SUM).apply(n).number()?);
    }
    Ok(())
}
