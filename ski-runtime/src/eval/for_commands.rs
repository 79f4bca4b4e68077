//! Gives the `ski` command the readings that are not public API. Any release may change these functions.

use super::equality::{Detail, Difference, Verdict};
use super::{Eval, Watched};
use crate::host;
use crate::reducer::read::readable::{self, Written};
use alloc::string::String;
use ski_core::error::{Error, ErrorKind, output_limit};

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
    let most = run.eval.limits.output;
    let text: String = run.run(host::result)?;
    if text.len() as u64 > most {
        Err(output_limit("the string", Some(text.len() as u64), most))
    } else {
        Ok(text)
    }
}

/// Returns two parts that differ, or `None` if the terms are equal.
#[inline]
pub fn difference(left: &Eval<'_>, right: &Eval<'_>) -> Result<Option<Difference>, Error> {
    Ok(match left.verdict(right, Detail::WithDifference)? {
        Verdict::Equal => None,
        Verdict::Different(difference) => difference,
    })
}
