//! Answers the contest's cases. A case is a name line and an expression line. The judge echoes both, and adds
//! a line with the result.
//!
//! `lines` splits the input, and `pairing` groups the lines into cases. `faults` holds the messages for a
//! line that is out of place. `answer` converts each expression, and `output` buffers the results. `pipe`
//! enlarges standard output. The judge is part of the library only so that tests can run it in their own process.
//!
//! There are two fast paths for the contest's grammar. In the first, `scan` splits a term into tokens, and
//! `pieces` copies cached text for each. In the second, `short` answers many short cases in one loop, using `plans`.

mod answer;
mod faults;
mod lines;
mod output;
mod pairing;
mod pieces;
mod pipe;
mod plans;
mod scan;
mod short;

pub use answer::JudgeSettings;
pub use output::StreamFailure;
pub use pairing::Judge;
pub use pipe::enlarge_stdout;
