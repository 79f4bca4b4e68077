//! Lambda lifting, for the reducer alone: each run of lambdas becomes one rule of its own, which
//! does in a step what takes fixed combinators many.
//!
//! ```text
//! \x y. M[P, Q]  =  R P Q    where  R p q x y = M[p, q]
//! ```
//!
//! `P` and `Q` are the largest parts of the body without `x` and `y`, so they are reduced once for
//! all calls. Only beta is used, so the normal form is exact.

use crate::error::Error;
use crate::syntax::{Expr, ExprId, Lambda};
use crate::term::{EVERY_COMBINATOR, Graph, Id, Level, Node, TermBuf, numeral};
use alloc::{vec, vec::Vec};

/// A program that only the reducer can use: it has `Node::Rule` and `Node::Fix` in it.
pub(crate) fn lift(lambda: &Lambda, max_nodes: usize) -> Result<TermBuf, Error> {
    let mut lifter = Lifter { graph: Graph::new(max_nodes), copies: Vec::new() };
    let mut terms: Vec<Id> = Vec::with_capacity(lambda.exprs().len());
    // How many lambdas have ended in a row.
    let mut binders = 0;
    for (index, (expr, uses)) in lambda.exprs().iter().zip(lambda.uses()).enumerate() {
        let of = |id: ExprId| terms[id.index()];
        let graph = &mut lifter.graph;
        let term = match *expr {
            _ if uses == 0 => 0,
            Expr::Free(name) => graph.add(Node::Free(name)),
            Expr::Combinator(combinator) => graph.combinator(combinator),
            Expr::Numeral(n) => numeral(graph, n, EVERY_COMBINATOR)?,
            Expr::Bound(level) | Expr::Recur(level) => graph.add(Node::Bound(level)),
            Expr::App(f, x) => graph.app(of(f), of(x)),
            // A definition is one node, and so one cell of the rule that owns its variables.
            Expr::Definition { value: inner, .. } | Expr::Let { body: inner, .. } => of(inner),
            Expr::Lambda { body, .. } if is_body(lambda, index) => {
                binders += 1;
                of(body)
            }
            Expr::Lambda { level, body, .. } => {
                lifter.rule(level, core::mem::take(&mut binders) + 1, of(body))?
            }
            Expr::Recursive { level, body, .. } => {
                let functional = lifter.rule(level, core::mem::take(&mut binders) + 1, of(body))?;
                let fix = lifter.graph.add(Node::Fix);
                lifter.graph.app(fix, functional)
            }
        };
        lifter.graph.check()?;
        terms.push(term);
    }
    Ok(lifter.graph.finish(terms[lambda.root().index()], |name| lambda.name(name)))
}

/// Whether the expression at `index` is the whole body of a binder.
fn is_body(lambda: &Lambda, index: usize) -> bool {
    matches!(lambda.exprs().get(index + 1), Some(Expr::Lambda { body, .. } | Expr::Recursive { body, .. }) if body.index() == index)
}

struct Lifter {
    graph: Graph,
    /// By node, what it has become in the rule under way.
    copies: Vec<Option<Id>>,
}

impl Lifter {
    /// Abstracts the `count` variables from level `first` on.
    fn rule(&mut self, first: Level, count: u32, body: Id) -> Result<Id, Error> {
        let (own, mut captured) = self.split(first, body);
        self.graph.spend(own.len() + captured.len())?;
        // With the outermost first, `R P` can in turn be one part for a lambda further out.
        captured.sort_unstable_by_key(|&part| (self.graph.innermost(part), part));
        for (index, &part) in captured.iter().enumerate() {
            self.copies[part as usize] = Some(self.graph.add(Node::Parameter(index as u32)));
        }
        for &part in &own {
            let copy = |part: Id| self.copies[part as usize].unwrap_or(part);
            self.copies[part as usize] = Some(self.graph.add(match self.graph.node(part) {
                Node::App(f, x) => Node::App(copy(f), copy(x)),
                Node::Bound(level) => Node::Parameter(captured.len() as u32 + level - first),
                _ => unreachable!("other leaves have no bound variable"),
            }));
        }
        let body = self.copies[body as usize].unwrap_or(body);
        own.iter().chain(&captured).for_each(|&part| self.copies[part as usize] = None);
        let arity = self.graph.add(Node::Rule(captured.len() as u32 + count));
        let rule = self.graph.app(arity, body);
        Ok(captured.into_iter().fold(rule, |f, x| self.graph.app(f, x)))
    }

    /// The parts of `body` that have the rule's variables, children first, and the largest parts
    /// that do not. Atoms are in neither list: a rule may hold them, as the collector moves none.
    fn split(&mut self, first: Level, body: Id) -> (Vec<Id>, Vec<Id>) {
        self.copies.resize(self.graph.len(), None);
        let (mut own, mut captured) = (Vec::new(), Vec::new());
        let mut parts = vec![body];
        while let Some(part) = parts.pop() {
            let is_atom = match self.graph.node(part) {
                Node::App(f, _) => matches!(self.graph.node(f), Node::Rule(_)),
                leaf => !matches!(leaf, Node::Bound(_)),
            };
            if is_atom || self.copies[part as usize].replace(part).is_some() {
                continue;
            }
            if !self.graph.mentions(part, first) {
                captured.push(part);
                continue;
            }
            own.push(part);
            if let Node::App(f, x) = self.graph.node(part) {
                parts.extend([f, x]);
            }
        }
        own.sort_unstable();
        (own, captured)
    }
}
