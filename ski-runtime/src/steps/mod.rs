//! Work shown a line at a time, for learners.

mod beta;
mod contract;
mod rounds;
mod trace;

pub use beta::{Beta, BetaStep, Order};
pub use trace::{Step, Trace};
