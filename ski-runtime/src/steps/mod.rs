//! Reductions that are shown one step at a time, for people who are learning the calculus.
//!
//! `beta` reduces lambda terms. `trace` reduces combinator terms, and calls `contract` for each step.
//! `watchdog` stops either reduction when it passes a limit or repeats a term.

mod beta;
mod contract;
mod trace;
mod watchdog;

pub use beta::{Beta, BetaStep, Order};
pub use trace::{Step, Trace};
