//! Results, read back from the term on top of the machine's stack.
//!
//! `value` reads numerals and constructors, `lambda` the text of a beta normal form, `eta` that of a
//! beta-eta one, `quoted` the first as a term, and `normal` the normal form in combinators.

pub(crate) mod eta;
pub(crate) mod lambda;
pub(crate) mod normal;
pub(crate) mod quoted;
pub(crate) mod value;
