//! What the `ski` command, the tests and the benchmarks need beyond the public API. Any release may change it.

use super::equality::{Detail, Difference, Verdict};
use super::{Eval, Watched};
use crate::reducer::read::readable::{self, Written};
use crate::reducer::{Stats, Tuning};
use alloc::string::String;
use ski_core::error::{Error, ErrorKind};

/// Writes the result as a list, such as `[1, [2, 3]]`. At the output limit, this still returns the text so far.
#[inline]
pub fn list(run: Watched<'_>) -> Result<Written, Error> {
    run.run(|machine, caller| match readable::list(machine, caller) {
        Written { error: Some(error), .. } if error.kind() != ErrorKind::OutputLimit => Err(error),
        written => Ok(written),
    })
}

/// Returns the result as a string.
#[inline]
pub fn string(run: Watched<'_>) -> Result<String, Error> {
    run.run(readable::string)
}

/// Returns two parts that differ, or `None` if the terms are equal.
#[inline]
pub fn difference(left: &Eval<'_>, right: &Eval<'_>) -> Result<Option<Difference>, Error> {
    Ok(match left.verdict(right, Detail::WithDifference)? {
        Verdict::Equal => None,
        Verdict::Different(difference) => difference,
    })
}

/// Returns a note for the user if the memory limit has made the run slower.
#[inline]
pub fn slowdown(stats: Stats) -> Option<&'static str> {
    stats.slowdown()
}

/// Lets the tests and the benchmarks turn optimisations off.
pub trait Tune {
    /// Chooses the optimisations.
    #[must_use]
    fn tuning(self, tuning: Tuning) -> Self;
}

impl Tune for Eval<'_> {
    fn tuning(mut self, tuning: Tuning) -> Self {
        self.tuning = tuning;
        self
    }
}
