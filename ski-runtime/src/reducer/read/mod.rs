//! Results, read back from the term on top of the machine's stack.

pub(crate) mod lambda;
pub(crate) mod normal;
pub(crate) mod quoted;
pub(crate) mod value;
