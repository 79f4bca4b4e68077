//! Runs a term once. To call one term many times, see `Program` in `host`.
//!
//! `builder` has `Eval`, which gathers a term, its arguments and its limits. `watched` loads those into the
//! reducer and reads the result back. `equality` decides whether two terms are equal. `for_commands` has the
//! readings that only the `ski` command offers.

mod builder;
mod equality;
pub mod for_commands;
mod watched;

pub use builder::Eval;
pub use watched::Watched;
