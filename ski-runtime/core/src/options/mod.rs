//! The library's front: source text in, a term or its text out.
//!
//! `builder` is `Options`. `from_str` has the `FromStr` of every public type. `for_macros` and `for_commands`
//! have what only our own macros and command call.

mod builder;
pub mod for_commands;
pub mod for_macros;
mod from_str;

pub use builder::{Options, Size, convert};
