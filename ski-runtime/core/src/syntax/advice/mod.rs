//! What the author likely meant, from what reading has found. Nothing here builds a term.
//!
//! `unresolved` words the errors for names, and `lines` those that the whole line explains. `warnings` has the
//! warnings, and `ignored` those for lines that have no effect. `textbook` tells whether a text is in
//! the notation `letters`. `likeness` has the tests on words that they share.

mod binders;
mod ignored;
mod likeness;
mod lines;
mod parameters;
mod textbook;
mod unresolved;
mod warnings;
mod wording;

pub(super) use ignored::{directives, ignored_terms};
pub(super) use likeness::PRELUDE;
pub(super) use lines::explain_line;
pub(super) use textbook::{Signs, is_compact};
pub(crate) use unresolved::explain_identifier;
pub(super) use unresolved::{Suggestions, explain};
pub(super) use warnings::{NotationChoice, warnings};
