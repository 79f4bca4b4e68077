//! The table of shared nodes, and the handles onto it.
//!
//! A `table` is a string of packed `node`s, whose leaves are names and the `combinator`s of a `basis`.
//! A `graph` builds one, and `handle` has the public types that hold one. `application`, `numeral` and
//! `values` make terms without a lambda.

mod application;
mod basis;
mod combinator;
mod graph;
mod handle;
mod node;
mod numeral;
mod table;
mod values;

pub use application::application;
pub use basis::{Basis, EVERY_COMBINATOR};
pub use combinator::{Combinator, Reduction};
pub use graph::{Graph, MAX_NODES};
pub use handle::{ConstTerm, Term, TermBuf, View, own_table, table_of};
pub use node::{Id, Level, Node};
pub use numeral::numeral;
pub use table::Table;

pub(crate) use basis::spell;
