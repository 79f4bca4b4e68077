//! Combinator terms at run time.
//!
//! A `graph` is a term under construction. Finishing one builds a table (`tables`), which a `TermBuf` holds
//! (`owned`). `application`, `numeral` and `values` make terms from parts, with no lambda to convert. For each
//! combinator, `spelling` has its name, `reduction` has its rule, and `basis` defines it by simpler ones.

mod application;
mod basis;
mod graph;
mod numeral;
mod owned;
mod reduction;
mod spelling;
mod tables;
mod values;

pub use crate::constant::{Combinator, ConstTerm, Id, Level, Node, Table, Term, View};
pub use application::application;
pub use basis::{Basis, EVERY_COMBINATOR};
pub use graph::{Graph, MAX_NODES};
pub use numeral::numeral;
pub use owned::{TermBuf, own_table, table_of};
pub use reduction::Reduction;

pub(crate) use basis::spell;
