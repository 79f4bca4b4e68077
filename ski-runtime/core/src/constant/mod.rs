//! The types that a constant needs. This is the only module that builds without the feature `alloc`.
//!
//! A `table` is a byte string of packed `node`s, whose leaves are variables and `combinator`s. `handle` has the
//! public types that point into a table. Methods of these types that need a heap are in `term/`.

mod combinator;
mod debug;
mod handle;
mod node;
mod table;

pub use combinator::Combinator;
pub use handle::{ConstTerm, Term, View};
pub use node::{Id, Level, Node};
pub use table::{CurrentFormat, TABLE_FORMAT, Table};

#[cfg(feature = "alloc")]
pub(crate) use table::HEADER;
