//! What a macro is given.
//!
//! `term` splits it into the term and the `options`. A term is a `closure`, read from flat `tokens`, or
//! a string, whose `escapes` may have eaten a binder, or a `file`.

pub mod closure;
pub mod escapes;
pub mod file;
mod options;
mod term;
pub mod tokens;

pub use options::Settings;
pub use term::{Input, TermSource};
