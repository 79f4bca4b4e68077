//! The errors that several stages give.

use super::details::{Cause, Compose, Error, ErrorKind};
use super::quote::{Count, Quoted};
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

/// For an unknown name that may be the known `name` but for its accents.
pub(crate) fn other_composition(mut error: Error, name: &str) -> Error {
    error.0.cause = Some(Cause::Composition);
    error.help(format!(
        "{} may differ from it only in Unicode composition: one has an accent as a character of its own; copy the one over the other",
        Quoted(name)
    ))
}

pub(crate) fn is_composition(error: &Error) -> bool {
    error.0.cause == Some(Cause::Composition)
}
