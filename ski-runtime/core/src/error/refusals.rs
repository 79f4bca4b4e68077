//! The errors that several stages give.

use super::details::{Cause, Compose, Error, ErrorKind};
use super::quote::Count;
use super::remedy::Remedy;
use alloc::format;

/// Refuses `what`, whose size is `None` where it is only known to pass the limit.
pub fn output_limit(what: &str, size: Option<u64>, limit: u64) -> Error {
    let size_text = size.map(|size| format!("{} bytes, ", Count(size))).unwrap_or_default();
    let message = format!("{what} is {size_text}over the output limit of {} bytes", Count(limit));
    Error::new(ErrorKind::OutputLimit, message).remedy(Remedy::RaiseOutput(size))
}

pub fn too_many_nodes(limit: usize) -> Error {
    Error::new(
        ErrorKind::NodeLimit,
        format!("the term needs more than the limit of {} nodes", Count(limit as u64)),
    )
}

pub fn repetition() -> Error {
    let mut error = Error::new(ErrorKind::StepLimit, "no result: the term repeats for ever");
    error.0.cause = Some(Cause::Repetition);
    error.help("its reduction comes round to the same state, so it has no normal form")
}

pub fn is_repetition(error: &Error) -> bool {
    error.0.cause == Some(Cause::Repetition)
}
