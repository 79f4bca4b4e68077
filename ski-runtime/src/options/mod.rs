//! The library's front: source text in, a term or its text out.
//!
//! `builder` is `Options`, which reads an `expression` and converts it. `from_str` has the `FromStr`
//! of every type, and `for_macros` what only `ski-macro` calls.

mod builder;
#[path = "../syntax/files/expression.rs"]
mod expression;
pub mod for_macros;
mod from_str;

pub use builder::{Options, Size, convert};
pub use expression::Expression;
