//! Shows the progress of a long evaluation.

use indicatif::{HumanBytes, HumanCount, ProgressBar};
use ski_runtime::Stats;
use std::time::{Duration, Instant};

/// A line with the steps and the heap size so far. It appears after a second, only on a terminal, and is
/// cleared when the spinner is dropped.
pub struct Spinner {
    started: Instant,
    line: Option<ProgressBar>,
}

impl Spinner {
    pub fn start() -> Self {
        Self { started: Instant::now(), line: None }
    }

    pub fn show(&mut self, stats: Stats) {
        if self.started.elapsed() >= Duration::from_secs(1) {
            let line = self.line.get_or_insert_with(ProgressBar::new_spinner);
            line.set_message(format!(
                "{} steps, heap {}",
                HumanCount(stats.steps()),
                HumanBytes(stats.peak_heap())
            ));
            line.tick();
        }
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        if let Some(line) = &self.line {
            line.finish_and_clear();
        }
    }
}
