//! Running a term once.
//!
//! `builder` is `Eval`, which gathers what a run needs. `watched` makes the run, and `equality` compares two terms.

mod builder;
mod equality;
mod watched;

pub use builder::Eval;
pub use watched::Watched;
