//! Holds the phrases that several warnings and errors have in common.

use super::likeness::{LONGEST_GUESS, is_near, prelude_has, prelude_names};
use crate::error::{Compose, Error, ErrorKind, Remedy, Span, slip_for};
use crate::syntax::names::Scope;
use alloc::string::String;

/// Each check of a text, such as the one for parameters, gives at most this many warnings. More would bury those of
/// the other checks.
pub(super) const MOST_WARNINGS: usize = 20;

pub(super) fn warning(message: String, span: &Span, label: &str) -> Error {
    Error::new(ErrorKind::Name, message).label(span.clone(), label)
}

/// If the prelude defines `word`, adds a hint to turn the prelude on. Otherwise it suggests `nearest`, which is the
/// most similar name in `scope`. If `nearest` is `None`, it looks for a similar name in the prelude.
pub(super) fn offer_names(error: Error, word: &str, nearest: Option<&str>, scope: &Scope<'_>) -> Error {
    let in_prelude = prelude_names().find(|name| name.len() > 2 && word.len() > 2 && is_near(word, name));
    match (nearest, in_prelude) {
        _ if prelude_has(word) => error.remedy(Remedy::Prelude),
        (Some(name), _) => slip_for(error, name),
        (None, Some(name)) if scope.is_known(name) => slip_for(error, name),
        (None, Some(name)) => slip_for(error, name).remedy(Remedy::Prelude),
        (None, None) => error,
    }
}

pub(super) fn offer_to_declare(error: Error, word: &str) -> Error {
    error.remedy(Remedy::DeclareFree(if word.len() <= LONGEST_GUESS { word } else { "NAME" }.into()))
}
