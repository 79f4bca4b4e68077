//! What the benchmarks share: the example programs, and a stopwatch.

use std::time::Instant;

/// The rows of `expected.tsv`, each with the program's source in front.
pub fn programs() -> Vec<(String, Vec<String>)> {
    let read = |name: &str| {
        std::fs::read_to_string(format!("{}/examples/programs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let table = read("expected.tsv");
    let rows = table.lines().skip(1).map(|row| row.split('\t').map(String::from).collect::<Vec<_>>());
    rows.map(|cells| (read(&cells[0]), cells)).collect()
}

/// The seconds of the fastest of `runs`, and the last result.
pub fn best_of<T>(runs: usize, mut job: impl FnMut() -> T) -> (f64, T) {
    let timed = (0..runs).map(|_| {
        let start = Instant::now();
        let result = std::hint::black_box(job());
        (start.elapsed().as_secs_f64(), result)
    });
    timed.reduce(|(best, _), (seconds, result)| (best.min(seconds), result)).expect("there is a run")
}
