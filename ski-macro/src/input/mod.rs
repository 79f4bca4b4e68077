//! Reads the input of a macro.
//!
//! | file | job |
//! | --- | --- |
//! | `term` | splits the input into the term and the options |
//! | `options` | reads options such as `algorithm = turner` |
//! | `closure`, `tokens` | read a term that is written as a Rust closure |
//! | `escapes` | catches a string in which Rust has read a binder such as `\n` as an escape |
//! | `path`, `file` | find and read a file |

pub mod closure;
pub mod escapes;
pub mod file;
mod options;
mod path;
mod term;
pub mod tokens;

pub use options::Settings;
pub use term::{Input, TermSource};
