//! What each word means where it stands.
//!
//! `scope` knows the names. `builder` puts a term together and keeps the scope in step, for text and
//! for the macro's closures alike. It reads a word by the rules in `words`, or as `letters`. What may
//! be a mistake goes into `findings`, for `advice` to word.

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
