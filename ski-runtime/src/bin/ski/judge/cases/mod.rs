//! Cases in, cases out: a name line and an expression line become those two and the result.

mod answer;
mod decoder;
mod faults;
mod lines;
mod output;
mod pairing;
mod pieces;

pub use answer::Settings;
pub use output::Failure;
pub use pairing::Judge;
