//! Lambda term to combinators.
//!
//! `algorithm` chooses. `translate` walks the term for every algorithm, treating its `definitions` as
//! `compact` finds best. `bracket` applies the rules of `plain`, `curry` or `turner`, which `derivation`
//! can also show. `kiselyov` and `smallest` go their own ways.

mod algorithm;
mod bracket;
mod compact;
mod curry;
mod definitions;
mod derivation;
mod kiselyov;
mod plain;
mod smallest;
mod translate;
mod turner;

pub use algorithm::{Algorithm, as_written};
pub use bracket::Bracket;
pub use smallest::normal;
pub use translate::Translation;

pub(crate) use algorithm::{convert, derive};
pub(crate) use smallest::Measure;
