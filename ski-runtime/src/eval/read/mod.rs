//! Results, read back from the term on top of the machine's stack.

pub(super) mod equal;
pub(super) mod lambda;
pub(super) mod normal;
pub(super) mod quoted;
pub(super) mod value;
