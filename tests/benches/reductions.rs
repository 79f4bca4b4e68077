//! Prints the reductions that our code takes on each machine, over those of MicroHs's code on its own.

use ski_tests::reductions::{Comparison, MACHINES, compare, mean};

fn main() {
    let machines = MACHINES.map(compare);
    let row = |name: &str, cell: &dyn Fn(&[Comparison]) -> f64| {
        let cells = machines.each_ref().map(|programs| format!("{:.2}", cell(programs)));
        println!("| {name} | {} |", cells.join(" | "));
    };
    println!("| program | {} |\n| --- |{}", MACHINES.join(" | "), " ---: |".repeat(MACHINES.len()));
    for (index, first) in machines[0].iter().enumerate() {
        row(&first.program, &|programs| programs[index].reductions);
    }
    row("geometric mean", &|programs| mean(programs, |program| program.reductions));
    row("leaves of the code, over MicroHs's", &|programs| mean(programs, |program| program.size));
}
