//! The reducer, which evaluates a term lazily and reads the result back.
//!
//! Combinators are slow to run as they are, so a term passes through these phases:
//!
//! 1. `recover` turns the combinators back into lambdas, and stores them in the graph that `dag` defines.
//! 2. `inline` replaces calls of small functions by their bodies, while that graph is being built.
//! 3. `compile` turns each lambda into code, at the moment when the lambda is first called.
//! 4. `machine` runs the code. It can also run bare combinators, for a term that skips phases 1 to 3.
//! 5. `read` turns the machine's value into a number, a constructor, a text or a term.
//!
//! `load` is the way in: it takes a term through the first phases and pushes it onto the machine's stack.
//! `word` defines how the machine represents a value, and `sealed` defines the Rust values that a term can
//! carry. `arithmetic` and `operation` compute with Church numerals as machine integers. `limits` bounds what
//! a run may cost, and `tuning` switches optimisations on and off for tests.
//!
//! These terms are used in all the folders:
//!
//! - The *head* of `f a b` is `f`. The *spine* is the chain of applications that leads down to the head.
//! - A *redex* is a function with enough arguments for its rule, such as `K a b`. To *contract* the redex is
//!   to replace it by its result, here `a`.
//! - A *value* is a term that has no redex at its head. Its arguments may still be unreduced.
//! - A *thunk* is a computation that is put off until its value is needed. The value then replaces the thunk,
//!   so the work is done only once.
//! - An *atom* is a value that fits in one word and needs no heap object, such as a small integer.
//! - A *constructor* is a function that chooses one of its arguments and applies it to some stored *fields*.
//!   Data is encoded in this way: `\nil cons. cons h t` is a list cell with the fields `h` and `t`.
//! - A *bound function* is a Rust function that the user has bound to a free name of the term.
//!
//! Every change must keep these invariants:
//!
//! - Every pass uses only beta steps, so the normal form stays exactly the same.
//! - No work is done twice. A pass may copy a lambda, but never a vertex that stands for shared work.
//! - Inlining never keeps a result alive that the call would have dropped.
//! - A lambda's variables have higher numbers than the variables that are free in it. A vertex belongs to the
//!   lambda that binds its highest variable.
//! - Between two values, all state is in the machine's `Registers`, its stack and its heap, and every stack
//!   word is an address or an atom. So the loop can stop there, and the collector needs no map of the stack.
//! - Code that waits for a value keeps only the slots that it will still read.
//! - After a collection, the heap has only whole objects and no links. Debug builds check this.
//! - Every loop counts steps, and the size of all code is bounded by the size of the source.
//! - Recursion on a term's depth has a small fixed bound.
//!
//! docs/reducer.md follows one term through all the phases.

mod arithmetic;
mod compile;
mod dag;
mod inline;
mod limits;
mod load;
pub(crate) mod machine;
mod operation;
pub(crate) mod read;
mod recover;
#[cfg(test)]
mod samples;
mod sealed;
mod tuning;
pub(crate) mod word;

pub use limits::Stats;
pub use tuning::Tuning;

pub(crate) use arithmetic::Count;
pub(crate) use limits::{Limits, check_interrupt};
pub(crate) use load::Loading;
pub(crate) use sealed::{AnyValue, Sealed};
