//! Work shown a line at a time, for learners: the rule on the left, the term on the right.

mod contract;
mod explain;
mod source;
mod trace;

pub use trace::{Step, Trace};
