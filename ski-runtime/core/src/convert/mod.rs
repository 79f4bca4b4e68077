//! Converts a lambda term to combinators.
//!
//! | file | job |
//! | --- | --- |
//! | `algorithm` | lists the algorithms, and runs the chosen one |
//! | `translate` | walks the lambda term, and calls the algorithm for each part |
//! | `definitions`, `compact` | decide whether each definition is substituted or bound by a lambda |
//! | `bracket` | removes one lambda at a time by a set of rules |
//! | `plain`, `curry`, `turner` | the sets of rules for `bracket`; `plain` has the contest's five rules |
//! | `derivation` | shows those rules being applied, one a line |
//! | `kiselyov`, `smallest` | the two algorithms that are more than a set of rules |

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
