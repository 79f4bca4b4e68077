//! Lists the algorithms, and runs the chosen one.

use super::bracket::{Bracket, Rules};
use super::compact::compact;
use super::definitions::DefinitionPlan;
use super::derivation::{self, Derivation};
use super::kiselyov::Kiselyov;
use super::smallest::{self, Measure};
use super::translate::translate;
use super::{curry, plain, turner};
use crate::error::{Compose, Error, ErrorKind, output_limit};
use crate::lambda::Lambda;
use crate::print::{Format, Text};
use crate::term::{Graph, MAX_NODES, TermBuf};
use alloc::format;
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
    /// A bounded search for the term with the fewest `S` and `K`. With [`Format::Lazyk`], it searches for the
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

/// Returns the node limit for `lambda`. A huge source needs more nodes, so it gets `least` for every two
/// million expressions, up to sixteen times `least`.
fn node_limit(lambda: &Lambda, least: usize) -> usize {
    least * lambda.exprs.len().div_ceil(2_000_000).min(16)
}

pub(crate) fn convert(
    lambda: &Lambda,
    algorithm: Algorithm,
    measure: Measure,
    max_nodes: usize,
) -> Result<TermBuf, Error> {
    convert_with_plan(lambda, algorithm, measure, max_nodes).map(|(result, _)| result)
}

/// Converts `lambda`, and also returns the plan that was used for its definitions. `Smallest` follows no
/// single plan, so it returns an empty one.
fn convert_with_plan(
    lambda: &Lambda,
    algorithm: Algorithm,
    measure: Measure,
    max_nodes: usize,
) -> Result<(TermBuf, DefinitionPlan), Error> {
    let max_nodes = node_limit(lambda, max_nodes);
    let by_rules = |rules: Rules| compact(lambda, max_nodes, &|graph| Bracket::new(rules, graph));
    let result = match algorithm {
        Algorithm::Plain => {
            let plan = DefinitionPlan::substituted(lambda);
            translate(lambda, &plan, Bracket::new(plain::RULES, Graph::new(max_nodes)))
                .map(|result| (result, plan))
        }
        Algorithm::Curry => by_rules(curry::RULES),
        Algorithm::Turner => by_rules(turner::RULES),
        Algorithm::Kiselyov => compact(lambda, max_nodes, &Kiselyov::new),
        Algorithm::Smallest => {
            smallest::convert(lambda, measure, max_nodes).map(|result| (result, DefinitionPlan::default()))
        }
    };
    result.map_err(|error| algorithm.suggest_smaller(error))
}

/// Converts the lambdas by Curry's rules, but keeps every combinator of the source instead of rewriting it in
/// `S`, `K` and `I`.
pub fn as_written(lambda: &Lambda) -> Result<TermBuf, Error> {
    compact(lambda, node_limit(lambda, MAX_NODES), &Bracket::curry).map(|(result, _)| result)
}

/// Returns the derivation of `lambda`. Fails if its text would have more than `max_output` bytes.
pub(crate) fn derive(lambda: &Lambda, algorithm: Algorithm, max_output: u64) -> Result<Derivation, Error> {
    let (rules, wording) = match algorithm {
        Algorithm::Plain => (plain::RULES, derivation::PLAIN),
        Algorithm::Curry => (curry::RULES, derivation::CURRY),
        Algorithm::Turner => (turner::RULES, derivation::TURNER),
        Algorithm::Kiselyov | Algorithm::Smallest => {
            let message =
                format!("`{algorithm}` cannot show a derivation; only `plain`, `curry` and `turner` can");
            return Err(Error::new(ErrorKind::Format, message));
        }
    };
    let (result, plan) = convert_with_plan(lambda, algorithm, Measure::Leaves, MAX_NODES)?;
    let text = Text::new(result.term(), Format::Full)?.within(max_output);
    let bytes = text.map_err(|error| algorithm.suggest_smaller(error))?.bytes.unwrap_or(max_output);
    let derivation = Derivation::new(lambda, &plan, rules, wording, result)?;
    if derivation.fits(max_output - bytes) {
        Ok(derivation)
    } else {
        Err(output_limit("the derivation", None, max_output))
    }
}
