//! Works out what the writer likely meant, from what `names` has recorded. Nothing here builds a term.
//!
//! `textbook` decides whether a text is in the notation `letters`. `unresolved` and `lines` add hints to
//! errors. `warnings` collects the warnings, with those of `binders` and `parameters`, and `ignored` warns of
//! lines that have no effect. `likeness` and `wording` serve all of these.

mod binders;
mod ignored;
mod likeness;
mod lines;
mod operators;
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
