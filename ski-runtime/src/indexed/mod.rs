//! Lambda terms with de Bruijn indices, for whatever substitutes.
//!
//! `terms` holds each distinct one once, `rewrite` shifts and substitutes, and `recursion` has the
//! fixed points.

mod recursion;
mod rewrite;
mod terms;

pub(crate) use terms::{Form, Shape, Terms};
