//! The table of shared nodes, and the handles onto it.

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
