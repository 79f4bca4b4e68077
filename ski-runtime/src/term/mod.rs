//! The table of shared nodes, and the handles onto it.

mod application;
mod basis;
mod combinator;
mod graph;
mod handle;
mod interner;
mod names;
mod node;
mod numeral;
mod table;
mod values;

pub use combinator::Combinator;
pub use handle::{ConstTerm, Term, TermBuf, View};

pub(crate) use application::application;
pub(crate) use basis::{Basis, EVERY_COMBINATOR, spell};
pub(crate) use graph::{Graph, MAX_NODES};
pub(crate) use interner::Interner;
pub(crate) use names::Names;
pub(crate) use node::{Id, Level, Node};
pub(crate) use numeral::numeral;
pub(crate) use table::Table;

/// The bytes that `list` has allocated.
pub(crate) fn reserved<T>(list: &alloc::vec::Vec<T>) -> usize {
    list.capacity() * size_of::<T>()
}
