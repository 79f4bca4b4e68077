//! Tells a derivation which rule the real conversion has chosen at each step.

use crate::convert::rules::{Rule, Selector};
use crate::term::{Graph, Id, Level, Node};
use alloc::vec::Vec;

pub(super) struct Script<'a> {
    selector: &'a Selector,
    /// For each binder of the derivation, the index of its lambda in `Selector::lambdas`.
    lambdas: &'a [usize],
    /// The level of the variable that the conversion was abstracting.
    level: Level,
    /// The parts from which it still had to abstract that variable, with the next one last.
    parts: Vec<Id>,
}

impl<'a> Script<'a> {
    pub fn new(selector: &'a Selector, lambdas: &'a [usize]) -> Self {
        Self { selector, lambdas, level: 0, parts: Vec::new() }
    }

    /// Returns the rule for the next lambda, which has this `binder`. A derivation finishes one lambda of the source
    /// before it starts another, and takes the parts from left to right.
    ///
    /// The two lambdas of `(\f. f f) (\f. M)` share a binder, so `is_tie` says whether the body is `f f`.
    pub fn next(&mut self, binder: Level, is_tie: bool) -> &'a Rule {
        let term = self.parts.pop().unwrap_or_else(|| {
            let last = self.lambdas[binder as usize];
            let (level, body) = self.selector.lambdas[last];
            let index = if is_tie && !is_self_application(&self.selector.graph, body, level) {
                last - 1
            } else {
                last
            };
            self.level = self.selector.lambdas[index].0;
            self.selector.lambdas[index].1
        });
        let rule = self.selector.applied(term, self.level);
        let holes =
            rule.bind(&self.selector.graph, term, self.level).expect("the rule was chosen for this term");
        self.parts.extend(rule.parts(&holes).into_iter().rev());
        rule
    }
}

/// Whether `term` is `x x`, for the variable `x` at `level`.
pub(super) fn is_self_application(graph: &Graph, term: Id, level: Level) -> bool {
    matches!(graph.node(term), Node::App(f, x) if f == x && graph.is_variable(x, level))
}
