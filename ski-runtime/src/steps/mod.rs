//! Work shown a line at a time, for learners: the rule on the left, the term on the right.

mod explain;
mod source;
mod trace;

pub use explain::Explanation;
pub use trace::trace;
