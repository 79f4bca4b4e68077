//! Everything that decides how a term is converted by a list of rules.

use super::rule::Rule;
use super::selector::{Choice, Selector};
use crate::convert::definitions::DefinitionPlan;
use crate::convert::translate::translate;
use crate::error::Error;
use crate::lambda::Lambda;
use crate::term::{Basis, Graph, TermBuf};
use alloc::{borrow::Cow, vec::Vec};

pub(in crate::convert) struct Method<'a> {
    pub lambda: Cow<'a, Lambda>,
    pub plan: DefinitionPlan,
    pub rules: Vec<Rule>,
    pub basis: Basis,
    pub choice: Choice,
}

impl Method<'_> {
    pub fn selector(&self, graph: Graph) -> Selector {
        Selector::new(self.rules.clone(), self.basis, self.choice, graph)
    }

    /// Returns the result, and the selector, which remembers the rules that it has chosen.
    pub fn run(&self, max_nodes: usize) -> Result<(TermBuf, Selector), Error> {
        let mut selector = self.selector(Graph::new(max_nodes));
        Ok((translate(&self.lambda, &self.plan, &mut selector)?, selector))
    }
}
