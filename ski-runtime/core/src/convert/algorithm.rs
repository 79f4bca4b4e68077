//! The algorithms, and the way to each.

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

/// A way to turn lambdas into combinators. Each result equals its input up to beta and eta.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The contest's five rules, on `S` and `K`. Each binder triples the text.
    #[default]
    Plain,
    /// Curry's rules, on `S`, `K` and `I`.
    Curry,
    /// Turner's rules, on `S`, `K`, `I`, `B`, `C`, `S'`, `B'` and `C'`.
    Turner,
    /// Kiselyov's translation, on `S`, `K`, `I`, `B`, `C` and the bulk `Sn`, `Bn` and `Cn`.
    Kiselyov,
    /// The fewest `S` and `K` that a bounded search finds, or for the format `Lazyk` the fewest bytes.
    /// Results may shrink between releases.
    Smallest,
}

/// The name that the command line and the macro use.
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
    /// Every algorithm, the default first.
    pub const ALL: &[Self] = &[Self::Plain, Self::Curry, Self::Turner, Self::Kiselyov, Self::Smallest];

    /// Adds to a refusal for size the algorithms that might avoid it.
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

/// Past two million expressions the limit grows with the term, up to sixteen times.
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

/// The result, and what has become of the definitions on the way to it, unless there was a search.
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

/// Curry's rules for the lambdas, with every combinator left as it is written.
pub fn as_written(lambda: &Lambda) -> Result<TermBuf, Error> {
    compact(lambda, node_limit(lambda, MAX_NODES), &Bracket::curry).map(|(result, _)| result)
}

/// The derivation of `lambda`, unless it has more than `max_output` bytes.
pub(crate) fn derive(lambda: &Lambda, algorithm: Algorithm, max_output: u64) -> Result<Derivation, Error> {
    let (rules, wording) = match algorithm {
        Algorithm::Plain => (plain::RULES, derivation::PLAIN),
        Algorithm::Curry => (curry::RULES, derivation::CURRY),
        Algorithm::Turner => (turner::RULES, derivation::TURNER),
        Algorithm::Kiselyov | Algorithm::Smallest => {
            let message = format!("`{algorithm}` has no derivation: `plain`, `curry` and `turner` have");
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
