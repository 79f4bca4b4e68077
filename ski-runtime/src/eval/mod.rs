//! Runs a term once. To call one term many times, see `Program` in `host`.
//!
//! `builder` has `Eval`, which gathers a term, its arguments and its limits. `watched` loads those into the
//! reducer and reads the result back. `equality` decides whether two terms are equal.

mod builder;
mod equality;
mod watched;

pub use builder::Eval;
pub use watched::Watched;
