//! Builds and compares combinator terms at run time.
//!
//! | file | job |
//! | --- | --- |
//! | `graph` | holds a term while it is being built |
//! | `tables` | turns a finished graph into a flat table of bytes |
//! | `owned` | `TermBuf`, which owns such a table |
//! | `application`, `numeral`, `replace`, `values` | make terms from parts, without converting a lambda term |
//! | `spelling`, `reduction`, `basis` | each combinator's name, its rule, and its definition by simpler ones |

#[cfg(feature = "library")]
mod application;
mod basis;
mod graph;
mod numeral;
mod owned;
pub mod reduction;
mod replace;
mod spelling;
mod tables;
#[cfg(feature = "library")]
mod values;

pub use crate::constant::{Combinator, ConstTerm, Id, Level, Node, Table, Term, View};
#[cfg(feature = "library")]
pub use application::application;
pub use basis::Basis;
pub use graph::{Graph, MAX_NODES};
pub use numeral::numeral;
pub use owned::{TermBuf, own_table, table_of};
pub use replace::respelled;

pub(crate) use basis::spell;
pub(crate) use replace::replace_leaves;
