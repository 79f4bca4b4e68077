//! Computes the prelude's arithmetic on machine integers, with exactly the results of its definitions.
//! docs/reducer.md explains the design.
//!
//! Take `leq (add 9 n) 5`, in which `n` has not been reduced:
//!
//! 1. While the term is loaded, `definitions` recognises the lambda of `leq`, and replaces it with an `Operation`.
//! 2. The machine calls that operation in `step`, which asks `rules` what to do. The answer is to count the
//!    left operand up to 6.
//! 3. That operand reduces to a closure. `values` and `shapes` see that the closure is a sum, and replace it
//!    with an *arithmetic object*. This is a record in the heap that holds `Add`, 9 and `n`. `objects` defines
//!    its layout.
//! 4. The rule for `Add` says that the sum is at least 9. So the result is `false`, and `n` is never reduced.
//!
//! `chains` merges nested objects, such as those of `succ (succ n)`.
//!
//! The files share these terms:
//!
//! - To *count* a term up to a *bound* is to find its number, or to learn that the number is at least the bound.
//! - A count is *whole* once the end of the numeral has been seen. Until then, it only says "at least this many".
//! - An object is *blocked* while it is being counted. It stays blocked if counting fails, as it does for
//!   `add K 1`.
//! - To *unfold* an object is to give up counting, and to run the prelude's definition of its operation.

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
