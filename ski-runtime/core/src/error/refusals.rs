//! Builds the errors that more than one module returns.

use super::details::{Cause, Compose, Error, ErrorKind};
use super::quote::{Quoted, WithCommas};
use super::remedy::Remedy;
use alloc::format;

/// The error for a text that is over the output limit. `what` names the text, as in "the result". `size` is
/// `None` if the exact size is unknown.
pub fn output_limit(what: &str, size: Option<u64>, limit: u64) -> Error {
    let size_text = size.map(|size| format!("{} bytes, ", WithCommas(size))).unwrap_or_default();
    let message = format!("{what} is {size_text}over the output limit of {} bytes", WithCommas(limit));
    Error::new(ErrorKind::OutputLimit, message).remedy(Remedy::RaiseOutput(size))
}

pub fn too_many_nodes(limit: usize) -> Error {
    Error::new(
        ErrorKind::NodeLimit,
        format!("the term needs more than the limit of {} nodes", WithCommas(limit as u64)),
    )
}

/// The error for a result that is past `u64::MAX`. `number` is `None` if the exact number is unknown.
pub fn overflow(number: Option<u128>) -> Error {
    let number = number.map(|number| format!("{number} ")).unwrap_or_default();
    let mut error = Error::new(ErrorKind::Value, format!("the number {number}is out of range for 64 bits"));
    error.0.cause = Some(Cause::Overflow);
    error.help(format!("the largest number that can be read is {}", u64::MAX))
}

/// Whether a value is not of the kind that was asked for, such as a list that was read as a number. A number that
/// is only too large is no mismatch.
pub fn is_mismatch(error: &Error) -> bool {
    error.kind() == ErrorKind::Value && error.0.cause != Some(Cause::Overflow)
}

/// What we can conclude when a reduction returns to an earlier state.
#[derive(Clone, Copy)]
pub enum Endless {
    /// The term has no normal form. The reduction was in normal order, which finds a normal form if there is
    /// one.
    Term,
    /// This order of beta steps never ends, but it reduces arguments that may not be needed. Another order
    /// might end.
    Order,
    /// Reducing the term's combinators never ends. The lambda term may still have a normal form, because the
    /// combinators can expose a redex that the lambdas would discard.
    Combinators,
    /// Like `Combinators`, for a trace. Its user wants to see the steps, and so needs other advice.
    Trace,
}

impl Endless {
    /// Names the way of reducing to try instead, if `error` is about a limit on steps or memory.
    pub fn suggest(self, error: Error) -> Error {
        let is_limit = matches!(error.kind(), ErrorKind::StepLimit | ErrorKind::MemoryLimit);
        match self {
            // The error for a repetition already has its advice.
            _ if !is_limit || is_repetition(&error) => error,
            Self::Term => error,
            Self::Order => error.remedy(Remedy::NormalOrder),
            Self::Combinators => error.remedy(Remedy::AsLambda),
            Self::Trace => error.remedy(Remedy::BetaSteps),
        }
    }
}

/// The error for a reduction that has returned to an earlier state.
pub fn repetition(endless: Endless) -> Error {
    let mut error = endless.suggest(Error::new(ErrorKind::StepLimit, "no result: the term repeats for ever"));
    error.0.cause = Some(Cause::Repetition);
    error.help(match endless {
        Endless::Term => "its reduction returns to an earlier state, so it has no normal form",
        Endless::Order => "this order never ends on this term",
        Endless::Combinators | Endless::Trace => "reducing the term as combinators never ends",
    })
}

pub fn is_repetition(error: &Error) -> bool {
    error.0.cause == Some(Cause::Repetition)
}

/// Adds a hint to the error for an unknown name that looks like the known `name`, but may encode its accents
/// differently.
pub(crate) fn other_composition(mut error: Error, name: &str) -> Error {
    error.0.cause = Some(Cause::Composition);
    error.help(format!(
        "{} may differ from this name only in Unicode composition, where an accent is a separate character; \
         copy one spelling over the other",
        Quoted(name)
    ))
}

pub(crate) fn is_composition(error: &Error) -> bool {
    error.0.cause == Some(Cause::Composition)
}

/// Adds a hint to the error for an unknown name that may be a slip for `name`.
pub(crate) fn slip_for(mut error: Error, name: &str) -> Error {
    error.0.cause = Some(Cause::Slip);
    error.help(format!("did you mean {}?", Quoted(name)))
}

pub(crate) fn is_slip(error: &Error) -> bool {
    error.0.cause == Some(Cause::Slip)
}
