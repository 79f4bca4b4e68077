//! Lists the algorithms.

use crate::error::{Compose, Error};
use core::fmt;

/// An algorithm that converts a lambda term to combinators. Choose it with
/// [`Options::algorithm`](crate::options::Options::algorithm).
///
/// The algorithms differ in the combinators that they use, and in the size of their results. Every result
/// equals its input up to beta and eta conversion.
///
/// ```
/// use ski_runtime::{Algorithm, Options};
///
/// let convert = |algorithm| Options::new().algorithm(algorithm).convert(r"\x. f (g x)");
/// assert_eq!(convert(Algorithm::Plain)?.to_string(), "((S(Kf))((S(Kg))((SK)K)))");
/// assert_eq!(convert(Algorithm::Curry)?.to_string(), "((S(Kf))g)");
/// assert_eq!(convert(Algorithm::Turner)?.to_string(), "((Bf)g)");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The five rules of the contest problem "Combinators", which use only `S` and `K`. Each lambda triples
    /// the text of its body, so results grow exponentially.
    #[default]
    Plain,
    /// Haskell Curry's rules, which use `S`, `K` and `I`. These give the results found in textbooks.
    Curry,
    /// David Turner's rules, which use `S`, `K`, `I`, `B`, `C`, `S'`, `B'` and `C'`. These give compact
    /// programs.
    Turner,
    /// Oleg Kiselyov's translation, which suits terms with very many nested lambdas. It uses `S`, `K`, `I`,
    /// `B` and `C`, and the bulk combinators `Sn`, `Bn` and `Cn`, which pass on `n` arguments at once.
    Kiselyov,
    /// A bounded search for the term with the fewest `S` and `K`. With the format `lazyk`, it searches for the
    /// fewest bytes instead. A later release may find a smaller result.
    Smallest,
}

/// Writes the name that the command line and the macros use, such as `turner`.
impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Plain => "plain",
            Self::Curry => "curry",
            Self::Turner => "turner",
            Self::Kiselyov => "kiselyov",
            Self::Smallest => "smallest",
        })
    }
}

impl Algorithm {
    /// All the algorithms, with the default first.
    pub const ALL: &[Self] = &[Self::Plain, Self::Curry, Self::Turner, Self::Kiselyov, Self::Smallest];

    /// Adds a hint to an error about a result that is too large. The hint suggests how to get a smaller
    /// result.
    pub(crate) fn suggest_smaller(self, error: Error) -> Error {
        error.help(match self {
            Self::Plain => {
                "`plain` triples the text with each binder; \
                 try the algorithm `curry`, `turner`, `kiselyov` or `smallest`"
            }
            Self::Curry | Self::Smallest => "the algorithms `turner` and `kiselyov` grow more slowly",
            Self::Turner => "the algorithm `kiselyov` grows more slowly",
            Self::Kiselyov => "convert the term in parts, with the other parts declared free",
        })
    }
}
