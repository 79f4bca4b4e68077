//! Helpers that the tests share.

pub mod arithmetic;
pub mod cli;
pub mod generate;
pub mod lambda;
#[path = "../../../ski-runtime/benches/support/programs.rs"]
mod programs;
pub mod tally;

use ski_runtime::{Algorithm, Format, Options};
use std::io::Write;
use std::path::{Path, PathBuf};

pub const ALGORITHMS: [Algorithm; 5] =
    [Algorithm::Plain, Algorithm::Curry, Algorithm::Turner, Algorithm::Kiselyov, Algorithm::Smallest];

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

pub fn programs() -> Vec<programs::Program> {
    programs::read(&root().join("ski-runtime"))
}

pub fn higher_order_programs() -> Vec<programs::TimedProgram> {
    programs::read_higher_order(&root().join("ski-runtime"))
}

/// Converts `source` with `algorithm`, and returns the result in the minimal format.
pub fn minimal(algorithm: Algorithm, source: &str) -> String {
    let options = Options::new().algorithm(algorithm).format(Format::Minimal);
    options.text(options.convert(source).unwrap().term()).unwrap().to_string()
}

pub fn leaves(algorithm: Algorithm, source: &str) -> u64 {
    let options = Options::new().algorithm(algorithm);
    options.size(options.convert(source).unwrap().term()).unwrap().leaves().unwrap()
}

/// Wraps `body` in `count` lambdas that bind `a`, `b` and so on, in the contest's grammar.
pub fn under_binders(count: usize, body: &str) -> String {
    ('a'..='z').take(count).map(|letter| format!("(\\{letter}.")).collect::<String>()
        + body
        + &")".repeat(count)
}

/// Tells whether `tool` is installed. If it is not, prints a note that the check is skipped.
pub fn has(tool: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let found = std::env::split_paths(&path).any(|folder| folder.join(tool).is_file());
    if !found {
        // This avoids `eprintln!`, whose output the test harness hides when a test passes.
        let note = format!("skipped: the check that needs `{tool}`, which is not installed\n");
        std::io::stderr().write_all(note.as_bytes()).unwrap();
    }
    found
}

pub fn on_small_stack(job: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(job).unwrap().join().unwrap();
}
