//! Whether two terms are equal by beta and eta.
//!
//! `meeting` first looks for a common reduct, with the help of `load` and `classes`. `trees` then has the
//! reducer compare the parts that are left.

mod classes;
mod load;
mod meeting;
mod trees;

pub(super) use meeting::{Meeting, meet};
pub(super) use trees::equal;
