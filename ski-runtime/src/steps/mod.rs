//! Work shown a line at a time, for learners.

mod beta;
mod contract;
mod explain;
mod rounds;
mod source;
mod trace;

pub use beta::{Beta, BetaStep, Order};
pub use trace::{Step, Trace};
