//! Prints a combinator term as text.
//!
//! | file | job |
//! | --- | --- |
//! | `format` | lists the formats, and refuses a term that a format cannot express |
//! | `text` | picks the printer for a format, measures the text, and then writes it |
//! | `stream` | walks the term as a tree, for the formats that implement `Style` |
//! | `full`, `minimal`, `unlambda`, `bcl`, `lazyk` | the `Style` of each of those formats |
//! | `dot`, `shared` | the formats that write a repeated subterm only once |
//! | `mixed` | shortens Lazy K output with Jot and Iota |
//! | `handles` | `Display` and `Debug` for `Term` and `TermBuf` |

mod bcl;
mod dot;
mod format;
mod full;
#[cfg(feature = "library")]
mod handles;
mod lazyk;
mod minimal;
mod mixed;
mod shared;
mod stream;
mod text;
mod unlambda;

pub use format::Format;
pub use text::{MAX_OUTPUT, Text};

pub(crate) use full::Full;
