//! Converts for a basis that the user has listed.
//!
//! | file | job |
//! | --- | --- |
//! | `entries` | reads the list into a `Target` |
//! | `equation` | a combinator that the user has given by its equation |
//! | `derived` | works out the rules of abstraction that an equation allows |
//! | `facts` | finds out how each variable of a term is used |
//! | `simplify` | changes the lambda term so that its code needs fewer reductions |

mod derived;
mod entries;
mod equation;
mod facts;
mod simplify;

pub(super) use derived::with_equations;
pub(crate) use entries::Target;
pub(super) use simplify::simplified;
