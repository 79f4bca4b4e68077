//! Cases in, cases out: a name line and an expression line become those two and the result.
//!
//! `pairing` makes cases of `lines`, and has `faults` for those out of place. `answer` converts each, or
//! copies it together from `pieces`, into the `output`.

mod answer;
mod faults;
mod lines;
mod output;
mod pairing;
mod pieces;

pub use answer::JudgeSettings;
pub use output::StreamFailure;
pub use pairing::Judge;
