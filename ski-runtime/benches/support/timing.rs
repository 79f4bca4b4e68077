//! Helpers that time a job and summarise the results.

use std::time::Instant;

/// Runs `job` `runs` times. Returns the shortest time in seconds, and the result of the last run.
pub fn best_of<T>(runs: usize, mut job: impl FnMut() -> T) -> (f64, T) {
    let timed = (0..runs).map(|_| {
        let start = Instant::now();
        let result = std::hint::black_box(job());
        (start.elapsed().as_secs_f64(), result)
    });
    timed.reduce(|(best, _), (seconds, result)| (best.min(seconds), result)).expect("there is a run")
}

#[allow(dead_code, reason = "not every benchmark has ratios")]
pub fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

/// Runs 25 rounds that each time both sides, and returns the round with the median ratio. A slow spell of the
/// machine then affects both sides alike.
#[allow(dead_code, reason = "not every benchmark takes turns")]
pub fn in_turns(mut round: impl FnMut() -> Option<(f64, f64)>) -> Option<(f64, f64)> {
    let mut rounds: Vec<_> = (0..25).filter_map(|_| round()).collect();
    rounds.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
    rounds.get(rounds.len() / 2).copied()
}
