//! Reduction and read-back.
//!
//! `load` takes a term through `recover` (combinators to lambdas, in a `dag`), `inline` and `compile` (lambdas
//! to code) onto the `machine`, which runs within `limits`. `read` gets the result back. All of them speak in
//! `word`s, one of which may stand for a `sealed` Rust value. docs/reducer.md follows one term all the way.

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
pub(crate) use compile::MOST_BOUND_ARGUMENTS;
pub(crate) use limits::{Limits, check_interrupt};
pub(crate) use load::Loading;
pub(crate) use sealed::{AnyValue, Sealed};
