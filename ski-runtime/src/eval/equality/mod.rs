//! Decides whether two terms are equal by beta and eta reduction, in two stages.
//!
//! 1. `meeting` reduces both terms for a short while, to see whether they, or matching parts of them, reach a
//!    common term. It can only show that terms are equal. `load` builds the terms for it, and `classes`
//!    records which are known to be equal.
//! 2. `trees` has the reducer compare the parts that are still undecided. Only this stage can show that terms
//!    differ, and `difference` describes where they do.

mod classes;
mod difference;
mod load;
mod meeting;
mod trees;

pub use difference::Difference;

pub(super) use meeting::{Meeting, meet};
pub(super) use trees::{Counted, Detail, Verdict, equal};
