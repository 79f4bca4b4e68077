//! Runs the chosen algorithm, for its own basis or for the user's.

use super::algorithm::Algorithm;
use super::bracket::{Bracket, Rules};
use super::compact::compact;
use super::definitions::DefinitionPlan;
#[cfg(feature = "library")]
use super::derivation::Derivation;
use super::kiselyov::Kiselyov;
use super::rules::{Choice, Method, lists};
use super::smallest::{self, Measure};
use super::translate::translate;
use super::user_basis::{Target, simplified, with_equations};
use super::{curry, plain, turner};
use crate::error::{Compose, Error, ErrorKind};
use crate::lambda::Lambda;
use crate::print::{Format, Text};
use crate::term::{Basis, Combinator::*, Graph, MAX_NODES, TermBuf, respelled, table_of};
use alloc::{borrow::Cow, format};

/// The settings of a conversion.
#[derive(Clone, Copy)]
pub(crate) struct Conversion<'a> {
    /// `None` asks for the code with the fewest reductions. It needs a `target`.
    pub algorithm: Option<Algorithm>,
    pub target: Option<&'a Target>,
    pub has_eta: bool,
    pub measure: Measure,
    pub max_nodes: usize,
}

/// Returns the node limit for `lambda`. A huge source needs more nodes, so it gets `least` for every two
/// million expressions, up to sixteen times `least`.
fn node_limit(lambda: &Lambda, least: usize) -> usize {
    least * lambda.exprs.len().div_ceil(2_000_000).min(16)
}

/// Converts the lambdas by Curry's rules, but keeps every combinator of the source instead of rewriting it in
/// `S`, `K` and `I`.
#[cfg(feature = "library")]
pub fn as_written(lambda: &Lambda) -> Result<TermBuf, Error> {
    compact(lambda, node_limit(lambda, MAX_NODES), &Bracket::curry).map(|(result, _)| result)
}

impl Conversion<'_> {
    pub fn convert(self, lambda: &Lambda) -> Result<TermBuf, Error> {
        let this = Self { max_nodes: node_limit(lambda, self.max_nodes), ..self };
        let result = match self.target {
            None => this.for_own_basis(lambda),
            Some(target) => this.for_target(&target.with_leaves(lambda)?, target),
        };
        result.map_err(|error| self.suggest_smaller(error))
    }

    fn for_own_basis(self, lambda: &Lambda) -> Result<TermBuf, Error> {
        let by_hand = |rules: Rules| compact(lambda, self.max_nodes, &|graph| Bracket::new(rules, graph));
        match self.algorithm.unwrap_or_default() {
            Algorithm::Plain => {
                let mut bracket = Bracket::new(plain::RULES, Graph::new(self.max_nodes));
                translate(lambda, &DefinitionPlan::substituted(lambda), &mut bracket)
            }
            Algorithm::Curry if self.has_eta => Ok(by_hand(curry::RULES)?.0),
            Algorithm::Turner if self.has_eta => Ok(by_hand(turner::RULES)?.0),
            Algorithm::Curry | Algorithm::Turner => Ok(self.by_rules(lambda)?.0),
            Algorithm::Kiselyov => self.by_kiselyov(lambda, Kiselyov::BASIS),
            Algorithm::Smallest => self.by_search(lambda, Basis::of(&[S, K, I])),
        }
    }

    fn for_target(self, lambda: &Lambda, target: &Target) -> Result<TermBuf, Error> {
        let basis = target.built_in;
        target.finished(match self.algorithm {
            Some(Algorithm::Smallest) => self.by_search(lambda, basis)?,
            Some(Algorithm::Kiselyov) => {
                let term = self.by_kiselyov(lambda, basis)?;
                let term = respelled(table_of(&term), basis)?.unwrap_or(term);
                if basis.first_missing(table_of(&term)).is_none() { term } else { self.by_rules(lambda)?.0 }
            }
            _ => self.by_rules(lambda)?.0,
        })
    }

    fn by_kiselyov(self, lambda: &Lambda, basis: Basis) -> Result<TermBuf, Error> {
        Ok(compact(lambda, self.max_nodes, &|graph| Kiselyov::new(graph, basis, self.has_eta))?.0)
    }

    fn by_search(self, lambda: &Lambda, basis: Basis) -> Result<TermBuf, Error> {
        let needed = if !self.has_eta {
            "the eta rule"
        } else if !basis.has(S) || !basis.has(K) {
            "a basis with S and K"
        } else if basis.has(Y) || basis.has(Numeral(0)) {
            "a basis without `Y` and `numerals`"
        } else {
            ""
        };
        if !needed.is_empty() {
            return Err(Error::new(ErrorKind::Basis, format!("`smallest` needs {needed}"))
                .help("name another algorithm"));
        }
        // A search for the fewest bytes may use `I`, so without `I` it counts leaves instead.
        smallest::convert(lambda, if basis.has(I) { self.measure } else { Measure::Leaves }, self.max_nodes)
    }

    /// Converts by a list of rules, and also returns how. If the basis is too weak for the algorithm's own rules,
    /// this uses Turner's, which need `K` only for an unused variable, and `S` only for a repeated one.
    fn by_rules<'l>(self, lambda: &'l Lambda) -> Result<(TermBuf, Method<'l>), Error> {
        match self.by_own_rules(lambda) {
            Err(error) if error.kind() == ErrorKind::Basis => {
                let has_eta = self.has_eta && self.algorithm != Some(Algorithm::Plain);
                Self { algorithm: Some(Algorithm::Turner), has_eta, ..self }.by_own_rules(lambda)
            }
            result => result,
        }
    }

    fn by_own_rules<'l>(self, lambda: &'l Lambda) -> Result<(TermBuf, Method<'l>), Error> {
        let own = match self.algorithm {
            Some(Algorithm::Plain) => plain::RULES,
            Some(Algorithm::Curry) => curry::RULES,
            _ => turner::RULES,
        };
        let basis = self.target.map_or(own.basis, |target| target.built_in);
        let rules = match (self.algorithm, self.target) {
            (None, Some(target)) => return self.for_fewest_reductions(lambda, target),
            (Some(Algorithm::Plain), _) => lists::plain(basis),
            (Some(Algorithm::Curry), _) => lists::curry(basis, self.has_eta),
            _ => lists::turner(basis, self.has_eta),
        };
        let plan = DefinitionPlan::substituted(lambda);
        let mut method = Method { lambda: Cow::Borrowed(lambda), plan, rules, basis, choice: Choice::First };
        if self.algorithm == Some(Algorithm::Plain) {
            return Ok((method.run(self.max_nodes)?.0, method));
        }
        let (term, plan) = compact(lambda, self.max_nodes, &|graph| method.selector(graph))?;
        method.plan = plan;
        Ok((term, method))
    }

    fn for_fewest_reductions(
        self,
        lambda: &Lambda,
        target: &Target,
    ) -> Result<(TermBuf, Method<'static>), Error> {
        let (mut lambda, basis) = (simplified(lambda), target.built_in);
        let rules = with_equations(lists::all(basis, self.has_eta), target, &mut lambda.names);
        let plan = DefinitionPlan::binding_open(&lambda);
        let mut method = Method { lambda: Cow::Owned(lambda), plan, rules, basis, choice: Choice::Cheapest };
        match method.run(self.max_nodes) {
            // Comparing rules builds many nodes that are thrown away, which hundreds of nested lambdas cannot afford.
            Err(error) if error.kind() == ErrorKind::NodeLimit => {
                (method.rules, method.choice) =
                    (lists::turner_with_sharing(basis, self.has_eta), Choice::First);
                Ok((method.run(self.max_nodes)?.0, method))
            }
            result => Ok((result?.0, method)),
        }
    }

    /// Returns the derivation of `lambda`. Fails if its text would have more than `max_output` bytes.
    #[cfg(feature = "library")]
    pub fn derive(self, lambda: &Lambda, format: Format, max_output: u64) -> Result<Derivation, Error> {
        if let Some(algorithm @ (Algorithm::Kiselyov | Algorithm::Smallest)) = self.algorithm {
            let message =
                format!("`{algorithm}` cannot show a derivation; only `plain`, `curry` and `turner` can");
            return Err(Error::new(ErrorKind::Format, message));
        }
        if self.target.is_some_and(|target| target.names.count() > 0) {
            let message = "a derivation can be shown only for a basis of built-in combinators";
            return Err(Error::new(ErrorKind::Format, message));
        }
        let result = self.convert(lambda)?;
        let text = Text::new(result.term(), format)?.within(max_output);
        let bytes = text.map_err(|error| self.suggest_smaller(error))?.bytes.unwrap_or(max_output);
        let with_leaves = self.target.map(|target| target.with_leaves(lambda)).transpose()?;
        let this = Self { max_nodes: node_limit(lambda, MAX_NODES), ..self };
        let (_, method) = this.by_rules(with_leaves.as_ref().unwrap_or(lambda))?;
        Derivation::new(&method, this.max_nodes, result, format)?.within(max_output - bytes, max_output)
    }

    /// Adds a hint to an error about a result that is too large.
    pub fn suggest_smaller(self, error: Error) -> Error {
        match (self.algorithm, error.kind()) {
            (_, ErrorKind::Basis) => error,
            (Some(algorithm), _) => algorithm.suggest_smaller(error),
            (None, ErrorKind::OutputLimit) => {
                error.help("the format `shared` writes each definition only once")
            }
            (None, _) => Algorithm::Turner.suggest_smaller(error),
        }
    }
}
