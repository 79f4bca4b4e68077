//! Work shown a line at a time, for learners.
//!
//! `beta` reduces lambdas. `trace` reduces combinators, each step by `contract`, and `rounds` ends both.

mod beta;
mod contract;
mod rounds;
mod trace;

pub use beta::{Beta, BetaStep, Order};
pub use trace::{Step, Trace};
