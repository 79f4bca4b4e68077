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

pub use combinator::Combinator;
pub use handle::{ConstTerm, Term, TermBuf, View};

pub(crate) use application::application;
pub(crate) use basis::{Basis, EVERY_COMBINATOR, spell};
pub(crate) use graph::{Graph, MAX_NODES};
pub(crate) use node::{Id, Level, Node};
pub(crate) use numeral::numeral;
pub(crate) use table::Table;
