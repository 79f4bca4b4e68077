//! Turns text into a lambda term. Each folder uses only the folders above it in this table.
//!
//! | folder | job |
//! | --- | --- |
//! | `text` | turns bytes into text, and text into tokens |
//! | `names` | decides what each word means, builds the term, and records what may be a mistake |
//! | `grammar` | cuts a text into definitions and terms, and parses each |
//! | `foreign` | reads Lazy K, BCL and BLC |
//! | `advice` | words the warnings and the hints, from what `names` has recorded |
//! | `files` | reads whole texts and libraries, and links each term to its definitions |
//! | `tree` | builds a term from a user's syntax tree instead, and takes one apart |

mod advice;
mod files;
mod foreign;
mod grammar;
mod names;
mod text;
#[cfg(feature = "library")]
mod tree;

pub use files::{Entered, Expression, Mark, lambda_of};
#[cfg(feature = "library")]
pub use files::{Outdated, Shown};
#[cfg(feature = "library")]
pub use grammar::outline::{flag_comments, starts_definition, starts_with_flag, two_terms};
#[cfg(feature = "library")]
pub use grammar::progress::{Progress, Unfinished};
pub use names::{Builder, check_free};
pub use text::{Utf8Stream, decode, hidden_letters, is_blank};
#[cfg(feature = "library")]
pub use tree::{ExpressionBuilder, LambdaTerm, LambdaView, Part};

pub(crate) use advice::explain_identifier;
pub(crate) use files::{Reader, each_equation};

/// A longer text is refused, which keeps every offset within a `u32`.
pub(crate) const MAX_SOURCE: usize = 64 << 20;
