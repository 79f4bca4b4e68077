//! Lambda terms.
//!
//! `parsed` is what the parser makes and the converters read: its variables are levels. Whatever
//! substitutes needs de Bruijn indices instead, and gets them from `prefix`. `indexed` holds each
//! distinct such term once, `rewrite` shifts and substitutes, and `recursion` has the fixed points.

mod indexed;
mod parsed;
mod prefix;
mod recursion;
mod rewrite;

pub use indexed::{Indexed, IndexedTerms, Recursion};
pub use parsed::{Expr, ExprId, Lambda, Linked, NameId, Vocabulary};
pub use prefix::{Indexer, Prefix, Treatment, prefix};

pub(crate) use parsed::{FIRST_EXPR, LETTERS, letter};
