//! What the author likely meant, from what reading has found. Nothing here builds a term.
//!
//! `unresolved` words the errors for names, and `warnings` the warnings. `textbook` tells whether a text is
//! in the notation `letters`. `likeness` has the tests on words that they share.

mod likeness;
mod textbook;
mod unresolved;
mod warnings;

pub(super) use likeness::PRELUDE;
pub(super) use textbook::{is_compact, shows_letters};
pub(crate) use unresolved::explain_identifier;
pub(super) use unresolved::{Suggestions, explain};
pub(super) use warnings::{NotationChoice, warnings};
