//! Computes the prelude's arithmetic on machine integers, with exactly the results of its definitions.
//!
//! Arithmetic is found in two ways. `definitions` recognises functions such as `sub` and `div` while a term
//! is loaded. `shapes` recognises sums, products and lengths in closures, when `values` is asked for their number.
//! Both lead to `objects` in the heap that hold an operation and its operands. `step` counts those objects
//! on demand, and `rules` tells it which operand to reduce next. `chains` keeps long runs of objects short.
//! docs/reducer.md explains the design.
//!
//! The files share these terms:
//!
//! - To *count* a term up to a *bound* is to find its number, or to learn that the number reaches the bound.
//! - A count is *whole* once the end of the numeral has been seen. Until then, it is only a lower bound.
//! - An object is *blocked* while it is being counted, and for good if its count cannot be finished.
//! - To *unfold* an object is to run the prelude's definition of its operation instead of counting it.

mod chains;
mod definitions;
mod objects;
mod rules;
mod shapes;
mod step;
mod values;

pub(super) use definitions::{is_known_fingerprint, recognise};
pub(super) use objects::{Objects, WITHOUT_BOUND};
pub(crate) use rules::Count;
pub(super) use rules::compute;
pub(super) use shapes::Shapes;
pub(super) use step::{Counting, Pause};
pub(super) use values::may_be_counted;
