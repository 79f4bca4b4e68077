//! Simplifies a source that has only combinators. Such a source may be mostly redexes, as Jot and Iota
//! programs are. These redexes are contracted:
//!
//! ```text
//! I x = x      K a x = a      S a b x = a x (b x)    where that copies no more than a leaf
//! ```

use crate::lambda::{Expr, ExprId, Lambda};
use crate::term::{Combinator::*, Graph, Id, Node};
use alloc::vec::Vec;

/// These limits bound the depth of the recursion, and the work spent on a term that has no normal form.
const DEEPEST: u32 = 200;
const WORK_PER_NODE: usize = 16;
const MOST_WORK: usize = 1 << 21;

/// Returns `lambda` with the cheap redexes contracted, or `None` if it has anything but combinators and free
/// variables.
pub(super) fn contracted(lambda: &Lambda) -> Option<Lambda> {
    let mut contraction = Contraction {
        graph: Graph::new(usize::MAX),
        work: MOST_WORK.min(WORK_PER_NODE * lambda.exprs.len()),
    };
    let mut ids: Vec<Id> = Vec::with_capacity(lambda.exprs.len());
    for expr in &lambda.exprs {
        ids.push(match *expr {
            Expr::App(f, x) => contraction.apply(ids[f.index()], ids[x.index()], 0),
            Expr::Combinator(combinator) => contraction.graph.combinator(combinator),
            Expr::Free(name) => contraction.graph.add(Node::Free(name)),
            _ => return None,
        });
    }
    let (root, mut result) =
        (ids[lambda.root.index()], Lambda { names: lambda.names.clone(), ..Lambda::new() });
    let mut exprs: Vec<ExprId> = Vec::new();
    for id in 0..=root {
        exprs.push(match contraction.graph.node(id) {
            Node::App(f, x) => result.app(exprs[f as usize], exprs[x as usize]),
            Node::Combinator(combinator) => result.combinator(combinator),
            Node::Free(name) => result.push(Expr::Free(name)),
        });
    }
    Some(Lambda { root: exprs[root as usize], ..result })
}

struct Contraction {
    graph: Graph,
    work: usize,
}

impl Contraction {
    fn apply(&mut self, f: Id, x: Id, depth: u32) -> Id {
        if self.graph.node(f) == Node::Combinator(I) {
            return x;
        }
        if let Some(constant) = self.constant(f) {
            return constant;
        }
        match self.substitution(f).filter(|_| depth < DEEPEST && self.work > 0) {
            // S K b x = x
            Some((a, _)) if self.graph.node(a) == Node::Combinator(K) => x,
            Some((a, b)) if self.is_leaf(x) || self.constant(a).or(self.constant(b)).is_some() => {
                self.work -= 1;
                let (left, right) = (self.apply(a, x, depth + 1), self.apply(b, x, depth + 1));
                self.apply(left, right, depth + 1)
            }
            _ => self.graph.app(f, x),
        }
    }

    fn is_leaf(&self, term: Id) -> bool {
        !matches!(self.graph.node(term), Node::App(..))
    }

    /// If `term` is `K a`, returns `a`.
    fn constant(&self, term: Id) -> Option<Id> {
        let Node::App(k, a) = self.graph.node(term) else { return None };
        (self.graph.node(k) == Node::Combinator(K)).then_some(a)
    }

    /// If `term` is `S a b`, returns `a` and `b`.
    fn substitution(&self, term: Id) -> Option<(Id, Id)> {
        let Node::App(f, b) = self.graph.node(term) else { return None };
        let Node::App(s, a) = self.graph.node(f) else { return None };
        (self.graph.node(s) == Node::Combinator(S)).then_some((a, b))
    }
}
