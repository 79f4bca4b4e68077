//! Lambda terms with de Bruijn indices, for whatever substitutes.
//!
//! `prefix` takes them from a parsed term, `terms` holds each distinct one once, `rewrite` shifts and
//! substitutes, and `recursion` has the fixed points.

mod prefix;
mod recursion;
mod rewrite;
mod terms;

pub(crate) use prefix::{Indexer, Prefix, Treatment, prefix};
pub(crate) use terms::{Form, Shape, Terms};
