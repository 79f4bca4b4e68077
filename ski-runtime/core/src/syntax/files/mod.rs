//! Reads whole texts, and links each term to the definitions that it uses.
//!
//! A `reader` holds the settings, and a `library` for each earlier file. It reads a text as a `file` of
//! definitions and terms. `terms` turns each term into an `expression`: `order` sorts the definitions that
//! the term needs, and `link` wraps them around it. `entries` and `replacing` hold the parts of the reader
//! that only the REPL uses.

#[cfg(feature = "library")]
mod entries;
mod equations;
mod expression;
mod file;
mod library;
mod link;
pub(super) mod order;
mod reader;
#[cfg(feature = "library")]
mod replacing;
mod terms;

pub use expression::{Expression, lambda_of};
pub use library::Mark;
pub use terms::Entered;
#[cfg(feature = "library")]
pub use {entries::Shown, replacing::Outdated};

pub(crate) use equations::each_equation;
pub(crate) use reader::Reader;
