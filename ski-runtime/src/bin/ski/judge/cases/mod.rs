//! Answers the contest's cases. A case is a name line and an expression line. The judge echoes both, and adds
//! a line with the result.
//!
//! `lines` splits the input, and `pairing` groups the lines into cases. `faults` holds the messages for a
//! line that is out of place. `answer` converts each expression, with `pieces` as its fast path, and `output`
//! buffers the results.

mod answer;
mod faults;
mod lines;
mod output;
mod pairing;
mod pieces;

pub use answer::JudgeSettings;
pub use output::StreamFailure;
pub use pairing::Judge;
