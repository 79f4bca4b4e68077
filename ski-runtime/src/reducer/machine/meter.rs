//! Counts a run's steps against its limit.

use crate::reducer::limits::{Limits, Stats};

/// How many steps pass between two reports to the host. They take some hundredths of a second, so that Ctrl-C
/// feels prompt.
const REPORT_EVERY: u64 = 1 << 22;

/// Each reduction step pays for reading back this many subterms. Few results have more subterms for each
/// step.
const TERMS_PER_STEP: u64 = 16;

/// Read-back may always see this many subterms that no step has paid for, because a small heap can stand for
/// a much larger result.
const FREE_TERMS: usize = 1 << 11;

pub(crate) struct Meter {
    pub limits: Limits,
    pub stats: Stats,
    /// How many subterms have been read back that no step has paid for.
    unpaid_terms: u64,
    next_report: u64,
}

impl Meter {
    #[inline]
    pub(super) fn new(limits: Limits) -> Self {
        Self { limits, stats: Stats::default(), unpaid_terms: 0, next_report: REPORT_EVERY }
    }

    /// Returns how many steps remain until the step limit or the next report, whichever comes first.
    #[inline]
    pub(super) fn steps_left(&self) -> u64 {
        self.limits.steps.min(self.next_report) - self.stats.steps
    }

    /// Returns whether a report is due. If it is, this also schedules the next report.
    pub(super) fn take_report(&mut self) -> bool {
        let is_due = self.stats.steps >= self.next_report;
        if is_due {
            self.next_report = self.stats.steps + REPORT_EVERY;
        }
        is_due
    }

    /// Records that read-back has seen a subterm, whose reduction took these `steps`. Returns whether the
    /// subterm must count as one more step.
    ///
    /// Read-back can follow a cycle in the heap for ever, with few reductions or none, and the step limit
    /// must still stop it. So once the unpaid subterms are more than a heap of `heap_words` could hold, each
    /// further one counts as a step.
    #[inline]
    pub(super) fn charge_term(&mut self, steps: u64, heap_words: usize) -> bool {
        let most = heap_words.max(FREE_TERMS) as u64;
        let unpaid_terms = (self.unpaid_terms + 1).saturating_sub(TERMS_PER_STEP * steps);
        self.unpaid_terms = unpaid_terms.min(most);
        unpaid_terms > most
    }
}
