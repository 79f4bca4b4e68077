//! Combinators back to lambdas, which run many times faster.
//!
//! `load` puts a term into the graph, contracting what is `cheap`. `search` then applies each combinator
//! that lacks arguments to new variables, and `pass` carries them to where they were before the
//! abstraction. They share a `state`, with `notes` on each vertex; those also spot `numerals`.
//! The work is bounded: what is left then runs as combinators.

mod cheap;
mod load;
mod notes;
mod numerals;
mod pass;
mod search;
mod state;

pub(super) use load::{expression, table};
pub(super) use notes::Notes;
pub(super) use state::{MAX_WALK, Recovery};
