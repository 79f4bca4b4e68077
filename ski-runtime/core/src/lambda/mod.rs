//! The forms of a lambda term.
//!
//! The parser's form identifies a bound variable by its *level*, which is the number of binders around the
//! variable's own binder. Code that substitutes needs a *de Bruijn index* instead, which is the number of
//! binders between a use of the variable and its binder. In `\x. \y. x`, the `x` has level 0 and index 1.
//!
//! | file | job |
//! | --- | --- |
//! | `parsed` | the form with levels, which the parser makes and the algorithms read |
//! | `group` | joins mutually recursive definitions into one value |
//! | `prefix` | turns a parsed term into a list with de Bruijn indices |
//! | `indexed` | stores terms with indices for the search of the algorithm `smallest` |
//! | `rewrite` | shifts and substitutes in indexed terms |
//! | `recursion` | builds fixed points of indexed terms, and takes them apart |

mod group;
mod indexed;
mod parsed;
mod prefix;
mod recursion;
mod rewrite;

pub use indexed::{Indexed, IndexedTerms, Recursion};
pub use parsed::{Expr, ExprId, Lambda, Linked, NameId, Vocabulary};
pub use prefix::{Indexer, Prefix, Treatment, prefix};

pub(crate) use group::pairs_around;
pub(crate) use parsed::{FIRST_EXPR, LETTERS, letter};
