//! The example programs and their expected results, for the benchmarks and the tests.

#![allow(dead_code, reason = "each benchmark or test reads only some of the columns")]

use std::path::{Path, PathBuf};

pub struct Program {
    pub name: String,
    pub path: PathBuf,
    pub source: String,
    /// The number of S and K leaves that John Tromp's converter gives for this program.
    pub peer_leaves: u64,
    pub small: Case,
    pub large: Case,
    /// A case that runs long enough to be timed.
    pub timed: Case,
    /// The most steps that the large case may take under `smallest`.
    pub smallest_steps: u64,
}

pub struct Case {
    pub args: Vec<u64>,
    pub result: u64,
}

fn case(args: &str, result: &str) -> Case {
    Case { args: args.split(' ').map(|arg| arg.parse().unwrap()).collect(), result: result.parse().unwrap() }
}

/// A program from `examples/higher-order`, which is built on folds, monads or continuations. Unlike a
/// `Program`, it has no size from another converter to compare with.
pub struct TimedProgram {
    pub name: String,
    pub source: String,
    pub small: Case,
    pub timed: Case,
}

pub fn read_higher_order(package: &Path) -> Vec<TimedProgram> {
    let read =
        |file: &str| std::fs::read_to_string(package.join("examples/higher-order").join(file)).unwrap();
    let program = |row: &str| {
        let cells: Vec<&str> = row.split('\t').collect();
        TimedProgram {
            name: cells[0].trim_end_matches(".lam").into(),
            source: read(cells[0]),
            small: case(cells[1], cells[2]),
            timed: case(cells[3], cells[4]),
        }
    };
    let programs: Vec<_> = read("expected.tsv").lines().skip(1).map(program).collect();
    assert_eq!(programs.len(), 5);
    programs
}

/// Reads the ten programs of `examples/programs`. `package` is the folder of the `ski-runtime` package.
pub fn read(package: &Path) -> Vec<Program> {
    let folder = package.join("examples/programs");
    let program = |row: &str| {
        let cells: Vec<&str> = row.split('\t').collect();
        Program {
            name: cells[0].trim_end_matches(".lam").into(),
            path: folder.join(cells[0]),
            source: std::fs::read_to_string(folder.join(cells[0])).unwrap(),
            peer_leaves: cells[1].parse().unwrap(),
            small: case(cells[2], cells[3]),
            large: case(cells[4], cells[5]),
            timed: case(cells[6], cells[7]),
            smallest_steps: cells[8].parse().unwrap(),
        }
    };
    let table = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let programs: Vec<_> = table.lines().skip(1).map(program).collect();
    assert_eq!(programs.len(), 10);
    programs
}
