//! The library's front: source text in, a term or its text out.
//!
//! `builder` is `Options`. `from_str` has the `FromStr` of every type, and `for_macros` what only
//! `ski-macro` calls.

mod builder;
pub mod for_macros;
mod from_str;

pub use builder::{Options, Size, convert};
