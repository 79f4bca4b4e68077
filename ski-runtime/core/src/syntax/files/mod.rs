//! Whole texts, and the definitions that they share.
//!
//! A `reader` holds the settings and the `library` of earlier files. It reads a text as a `file` of items.
//! `terms` then gives each term as an `expression`: `link` joins it to the definitions that it uses, in `order`.
//! `entries` has what the reader does for the REPL.

mod entries;
mod expression;
mod file;
mod library;
mod link;
mod order;
mod reader;
mod replacing;
mod terms;

pub use expression::{Expression, lambda_of};
pub use replacing::Outdated;
pub use terms::Entered;

pub(crate) use reader::Reader;
