//! Compares the code for a basis with that of MicroHs, on the programs in `data/integer-programs`.
//!
//! `expected.tsv` there has the counts for the abstraction of Lennart Augustsson's MicroHs, commit 7cbc8f41, on its
//! own combinators. They include its handling of `let` and of static arguments.

use crate::machine::{self, PRIMITIVES};
use ski_runtime::{Format, Options};
use std::path::Path;

/// The names of the files in `data/machines`.
pub const MACHINES: [&str; 4] = ["microhs", "turner", "skibc", "ski"];

/// How the code for one program compares with that of MicroHs. A ratio below 1 is better.
pub struct Comparison {
    /// The program's name.
    pub program: String,
    /// Our reductions over MicroHs's.
    pub reductions: f64,
    /// Our leaves over MicroHs's. Each shared subterm counts once, and then as one leaf at each use.
    pub size: f64,
}

fn read(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(path)).unwrap()
}

/// Returns the equations of a machine.
pub fn equations(machine: &str) -> String {
    read(&format!("machines/{machine}.lam"))
}

/// Returns the options that convert for a machine with these `equations`.
pub fn options(equations: &str) -> Options {
    Options::new().basis([equations, "Y", "numerals"]).free(PRIMITIVES).format(Format::Shared)
}

/// Converts and runs each program for `machine`.
///
/// # Panics
///
/// Panics if a program gives a wrong result.
pub fn compare(machine: &str) -> Vec<Comparison> {
    let (equations, table) = (equations(machine), read("integer-programs/expected.tsv"));
    let options = options(&equations);
    let compare = |row: &str| {
        let [file, arguments, result, reductions, leaves] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let term = options.convert(&read(&format!("integer-programs/{file}"))).unwrap();
        let arguments: Vec<i64> = arguments.split(' ').map(|argument| argument.parse().unwrap()).collect();
        let outcome = machine::run(term.term(), &arguments, &equations);
        assert_eq!(outcome.value.to_string(), result, "{file} on {machine}");
        let text = options.text(term.term()).unwrap().to_string();
        let words = text.split([' ', '(', ')', ';']).filter(|word| !["", "let", "in", "="].contains(word));
        let size = words.count() - text.matches('=').count();
        Comparison {
            program: file.trim_end_matches(".lam").into(),
            reductions: outcome.reductions as f64 / reductions.parse::<f64>().unwrap(),
            size: size as f64 / leaves.parse::<f64>().unwrap(),
        }
    };
    table.lines().skip(1).map(compare).collect()
}

/// Returns the geometric mean of one ratio.
pub fn mean(comparisons: &[Comparison], ratio: fn(&Comparison) -> f64) -> f64 {
    comparisons.iter().map(ratio).product::<f64>().powf(1.0 / comparisons.len() as f64)
}
