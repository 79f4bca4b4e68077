//! Works out what the writer of a text probably meant, and words the hints and warnings that say so. Its input is
//! the `Findings` that were recorded while the text was parsed. Nothing here builds a term.
//!
//! - `textbook` decides whether to read `λxy.x` as `\x y. x`, which is the notation `letters`.
//! - `unresolved`, `lines` and `operators` add hints to errors.
//! - `warnings` collects the warnings. Some of them come from `binders` and `parameters`.
//! - `ignored` warns of lines that have no effect.
//! - `likeness` compares words, and `wording` holds the shared phrases.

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
pub(super) use operators::explain_comparison;
pub(super) use textbook::{Signs, is_compact};
pub(crate) use unresolved::explain_identifier;
pub(super) use unresolved::{Suggestions, explain};
pub(super) use warnings::{NotationChoice, warnings};
