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

/// What a reduction that repeats has shown to be endless.
#[derive(Clone, Copy)]
pub enum Endless {
    /// The term itself, because normal order finds a normal form if there is one.
    Term,
    /// Only this order of beta steps, which reduces arguments that may not be needed.
    Order,
    /// Only the reduction of the term's combinators. They can expose a redex that its lambdas discard.
    Combinators,
}

/// The error for a reduction that has returned to an earlier state.
pub fn repetition(endless: Endless) -> Error {
    let mut error = Error::new(ErrorKind::StepLimit, "no result: the term repeats for ever");
    error.0.cause = Some(Cause::Repetition);
    error.help(match endless {
        Endless::Term => "its reduction returns to an earlier state, so it has no normal form",
        Endless::Order => {
            "this order never ends on it; try the order `normal`, which finds a normal form if there is one"
        }
        Endless::Combinators => {
            "reducing it as combinators never ends; try reading it as `lambda`, which finds a normal form if there is one"
        }
    })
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
