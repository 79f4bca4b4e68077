//! The lambda terms that the compiler reads, as one graph.
//!
//! There is no `let`: a subterm that is used twice is one vertex, and is reduced once. Each binder has
//! variables of its own, newer than any that is free in it. So a vertex's newest free variable, its
//! *reach*, tells which binder it belongs to, and it is built once for each call of that one.
//!
//! `graph` stores the vertices. `binders` makes lambdas, constructors and fixed points of them.

mod binders;
mod graph;

pub(super) use binders::{LONGEST_SPINE, MAX_SPLIT};
pub(super) use graph::{Binder, Dag, NONE, Sharing, Vertex};
