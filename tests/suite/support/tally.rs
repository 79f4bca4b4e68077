//! Property tests that may skip a comparison at a limit, but must not skip most of them.

use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};
use ski_runtime::{Error, ErrorKind};
use std::{cell::Cell, fmt::Debug};

/// Checks that `check` passes on every input, and that it makes more comparisons than it skips.
pub fn check_most<T: Debug>(
    config: Config,
    inputs: impl Strategy<Value = T>,
    check: impl Fn(T, &Tally) -> Result<(), TestCaseError>,
) {
    let tally = Tally::default();
    TestRunner::new(config).run(&inputs, |input| check(input, &tally)).unwrap();
    assert!(tally.compared.get() > tally.skipped.get(), "most comparisons were skipped: {tally:?}");
}

#[derive(Debug, Default)]
pub struct Tally {
    compared: Cell<u32>,
    skipped: Cell<u32>,
}

impl Tally {
    /// Turns an error of the kind `limit` into `None`, and counts it as skipped. Any other error is passed on.
    pub fn unless<T>(&self, limit: ErrorKind, result: Result<T, Error>) -> Result<Option<T>, Error> {
        let is_skipped = result.as_ref().is_err_and(|error| error.kind() == limit);
        let count = if is_skipped { &self.skipped } else { &self.compared };
        count.set(count.get() + 1);
        if is_skipped { Ok(None) } else { result.map(Some) }
    }
}
