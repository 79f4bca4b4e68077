//! Counts a run's steps against its limit.

use crate::reducer::limits::{Limits, Stats};

/// How many steps pass between two reports: some hundredths of a second, so that Ctrl-C feels prompt.
const REPORT_EVERY: u64 = 1 << 22;

/// How many terms read-back may see for each step. Few results have more.
const TERMS_PER_STEP: u64 = 16;

/// It may see this many in any case, since a small heap can stand for a result of some size.
const FREE_TERMS: usize = 1 << 11;

pub(crate) struct Meter {
    pub limits: Limits,
    pub stats: Stats,
    /// How many terms have been read that no step has paid for.
    idle: u64,
    next_report: u64,
}

impl Meter {
    #[inline]
    pub(super) fn new(limits: Limits) -> Self {
        Self { limits, stats: Stats::default(), idle: 0, next_report: REPORT_EVERY }
    }

    /// The steps until the limit or the next report.
    #[inline]
    pub(super) fn steps_left(&self) -> u64 {
        self.limits.steps.min(self.next_report) - self.stats.steps
    }

    /// Tells whether a report is due, and takes it as given.
    pub(super) fn take_report(&mut self) -> bool {
        let is_due = self.stats.steps >= self.next_report;
        if is_due {
            self.next_report = self.stats.steps + REPORT_EVERY;
        }
        is_due
    }

    /// Notes that read-back has seen a term, which took these `steps`. Tells whether that counts as one more.
    ///
    /// Read-back can go round a cycle for ever with few reductions or none. So once it has seen more terms
    /// than those pay for and `heap_words` could hold, each counts.
    #[inline]
    pub(super) fn is_idle(&mut self, steps: u64, heap_words: usize) -> bool {
        let most = heap_words.max(FREE_TERMS) as u64;
        let idle = (self.idle + 1).saturating_sub(TERMS_PER_STEP * steps);
        self.idle = idle.min(most);
        idle > most
    }
}
