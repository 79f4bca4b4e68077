//! Decides what each word means where it stands, and builds the term.
//!
//! `scope` tracks the names that are bound or defined. `builder` puts a term together and keeps the scope up
//! to date, both for text and for the closures of the macro. `words` reads a word in the notation `names`,
//! and `letters` reads a word in the notation `letters`. Anything that may be a mistake is recorded in
//! `findings`, and `advice` turns it into a warning later.

mod builder;
mod findings;
mod letters;
mod scope;
mod words;

pub use builder::Builder;

pub(super) use builder::{Reference, Spelling, Unit};
pub(crate) use findings::Unresolved;
pub(super) use findings::{Binder, Finding, Findings, Reason, Site, SplitWord};
pub use scope::check_free;
pub(super) use scope::{DefinitionId, Exports, Scope};
pub(super) use words::Company;
