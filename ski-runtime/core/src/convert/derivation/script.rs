//! Tells a derivation which rule the real conversion has chosen at each step.

use crate::convert::rules::{Removed, Rule, Selector};
use crate::term::{Graph, Id, Level, Node};
use alloc::vec::Vec;

pub(super) struct Script<'a> {
    selector: &'a Selector,
    /// For the binder at each level of the derivation, the index of its lambda in `Selector::lambdas`.
    lambdas: &'a [usize],
    /// The lambda of the source that is being removed.
    current: Option<Removed>,
    /// The subterms of that lambda's body that still have to be abstracted, with the next one last. For example,
    /// the rule for `S` turns `\x. M N` into `S (\x. M) (\x. N)`, and leaves `M` and `N` here.
    parts: Vec<Id>,
}

impl<'a> Script<'a> {
    pub fn new(selector: &'a Selector, lambdas: &'a [usize]) -> Self {
        Self { selector, lambdas, current: None, parts: Vec::new() }
    }

    /// Returns the rule for the derivation's next step, which removes a lambda with this `binder`.
    ///
    /// If `parts` is not empty, the step works on its last entry. Otherwise it starts on the lambda of the source
    /// that has this binder. In a recursion, `(\f. f f) (\f. M)`, two lambdas share the binder. The caller
    /// sets `is_tie` for `\f. f f`, which ties the knot. That lambda was removed just before `\f. M`.
    pub fn next(&mut self, binder: Level, is_tie: bool) -> &'a Rule {
        let (graph, lambdas) = (&self.selector.graph, &self.selector.lambdas);
        let (lambda, term) = self.current.zip(self.parts.pop()).unwrap_or_else(|| {
            let index = self.lambdas[binder as usize];
            let is_earlier = is_tie && !is_self_application(graph, lambdas[index].body, lambdas[index].level);
            let lambda = lambdas[index - usize::from(is_earlier)];
            (lambda, lambda.body)
        });
        self.current = Some(lambda);
        let rule = self.selector.applied(term, lambda);
        let holes = rule.bind(graph, term, lambda.level).expect("the rule was chosen for this term");
        self.parts.extend(rule.parts(&holes).into_iter().rev());
        rule
    }
}

/// Whether `term` is `x x`, for the variable `x` at `level`.
pub(super) fn is_self_application(graph: &Graph, term: Id, level: Level) -> bool {
    matches!(graph.node(term), Node::App(f, x) if f == x && graph.is_variable(x, level))
}
