//! Rules of abstraction as data, so that they can be put together for any basis, compared and shown.
//!
//! | file | job |
//! | --- | --- |
//! | `rule` | one rule: a pattern to match, and a result to build |
//! | `lists` | the rules of each algorithm, for a basis of built-in combinators |
//! | `selector` | removes a lambda by the first rule that fits, or by the cheapest |
//! | `method` | a term, with the rules and the plan by which to convert it |
//!
//! With no basis and with eta, `plain`, `curry` and `turner` run on hand-written copies of their lists, which are
//! several times as fast. The test `an_algorithm_is_unchanged_by_its_own_basis` compares the two.

pub(super) mod lists;
mod method;
mod rule;
mod selector;

pub(super) use method::Method;
pub(super) use rule::{Holes, MOST_PARAMETERS, Piece, Rule, build};
pub(super) use selector::{Choice, Removed, Selector};
