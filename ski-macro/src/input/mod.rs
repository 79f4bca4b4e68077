//! What a macro is given.
//!
//! `term` splits the input into the term and the `options`. The term is a `closure`, which is read from flat
//! `tokens`, or a string, or the `path` of a `file`. `escapes` catches a string in which Rust has taken a binder
//! for an escape.

pub mod closure;
pub mod escapes;
pub mod file;
mod options;
mod path;
mod term;
pub mod tokens;

pub use options::Settings;
pub use term::{Input, TermSource};
