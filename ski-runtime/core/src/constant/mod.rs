//! The types that a constant needs.

mod combinator;
mod handle;
mod node;
mod table;

pub use combinator::{Combinator, Reduction};
pub use handle::{ConstTerm, Term, TermBuf, View, own_table, table_of};
pub use node::{Id, Level, Node};
pub use table::Table;
