//! The lambda terms that the compiler reads, stored as one directed acyclic graph.
//!
//! - A *vertex* is a subterm, and is named by an `Id`. The graph has no `let`. A subterm that is used twice
//!   is one vertex, and is reduced only once.
//! - A *binder* is a lambda or a fixed point (`let r = body in r`). Each binder has variables of its own,
//!   which are *newer*, that is, have larger ids, than any variable that is free in the binder.
//! - The *reach* of a vertex is its newest free variable. The vertex belongs to the binder of that variable,
//!   and is built once for each call of that binder. In `\x. \y. f x y`, the reach of `f x` is `x`, so all
//!   calls of the inner lambda share `f x`.
//! - The *parts* of a binder are the largest subterms of its body that contain none of its variables, except
//!   for atoms. The binder's closure captures them. Above, the only part of `\y. f x y` is `f x`.
//!
//! `graph` stores the vertices. `binders` builds lambdas, constructors and fixed points from them.

mod binders;
mod graph;

pub(super) use binders::{LONGEST_SPINE, MAX_SPLIT};
pub(super) use graph::{Binder, Dag, NONE, Sharing, Vertex};
