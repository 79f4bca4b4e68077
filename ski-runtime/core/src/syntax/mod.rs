//! Text to lambda term. Each folder uses only those above it here.
//!
//! | folder | job |
//! | --- | --- |
//! | `text` | bytes to text, and text to tokens and letters |
//! | `names` | what each word means where it stands; it builds the term, and notes what it finds |
//! | `grammar` | cuts a text into items, and parses each |
//! | `foreign` | Lazy K, BCL and BLC |
//! | `advice` | the warnings and the hints, from what `names` has found |
//! | `files` | reads whole texts and libraries, and links each term to its definitions |

mod advice;
mod files;
mod foreign;
mod grammar;
mod names;
mod text;

pub use files::{Entered, Expression, Outdated, lambda_of};
pub use grammar::outline::{flag_comments, starts_definition, starts_with_flag, two_terms};
pub use grammar::progress::{Progress, Unfinished};
pub use names::{Builder, check_free};
pub use text::{Utf8Stream, decode, hidden_letters, is_blank};

pub(crate) use advice::explain_identifier;
pub(crate) use files::Reader;

/// The most bytes that one text may have.
pub(crate) const MAX_SOURCE: usize = 64 << 20;
