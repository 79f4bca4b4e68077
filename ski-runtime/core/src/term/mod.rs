//! The table of shared nodes, and the handles onto it.
//!
//! A `table` is a string of packed `node`s, whose leaves are names and the `combinator`s of a `basis`.
//! A `graph` builds one, and `handle` has the public types that hold one. `application`, `numeral` and
//! `values` make terms without a lambda.

mod application;
mod basis;
mod graph;
mod numeral;
mod values;

pub use crate::constant::*;
pub use application::application;
pub use basis::{Basis, EVERY_COMBINATOR};
pub use graph::{Graph, MAX_NODES};
pub use numeral::numeral;

pub(crate) use basis::spell;
