//! Reads the structure of a text.
//!
//! `items` cuts a text into definitions and terms, and `parser` reads each of them into a builder. `contest`
//! only checks that a text keeps to the strict grammar. `mistakes` words the syntax errors of all three.
//! `outline` and `progress` answer the commands' questions about a line before it is parsed.

pub(super) mod contest;
pub(super) mod items;
pub(super) mod mistakes;
#[cfg(feature = "library")]
pub(super) mod outline;
pub(super) mod parser;
#[cfg(feature = "library")]
pub(super) mod progress;
