//! Converts a lambda term to combinators.
//!
//! | file | job |
//! | --- | --- |
//! | `algorithm`, `conversion` | list the algorithms, and run the chosen one |
//! | `translate` | walks the lambda term, and calls the algorithm for each part |
//! | `definitions`, `compact` | decide whether each definition is substituted or bound by a lambda |
//! | `bracket` | removes one lambda at a time by a set of rules |
//! | `plain`, `curry`, `turner` | the sets of rules for `bracket`; `plain` has the contest's five rules |
//! | `rules` | the same rules as data, for any basis |
//! | `user_basis` | reads a user's basis, and makes the best code for it |
//! | `derivation` | shows the rules being applied, one a line |
//! | `kiselyov`, `smallest` | the two algorithms that are more than a set of rules |

mod algorithm;
mod bracket;
mod compact;
mod conversion;
mod curry;
mod definitions;
#[cfg(feature = "library")]
mod derivation;
mod kiselyov;
mod plain;
mod rules;
mod smallest;
mod translate;
mod turner;
mod user_basis;

pub use algorithm::Algorithm;
pub use bracket::Bracket;
#[cfg(feature = "library")]
pub use conversion::as_written;
pub use smallest::normal;
pub use translate::Translation;

pub(crate) use conversion::Conversion;
pub(crate) use smallest::Measure;
pub(crate) use user_basis::Target;
