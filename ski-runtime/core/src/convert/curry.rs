//! Curry's rules. Unlike the plain rules, they keep a subterm whole if the variable is not in it, and they
//! eta-reduce.

use super::bracket::{Bracket, Pending, Rules};
use crate::term::{Basis, Combinator::*, Graph, Id, Node};

pub(super) const RULES: Rules = Rules { basis: Basis::of(&[S, K, I]), rule };

impl Bracket {
    /// Uses Curry's rules, but keeps every combinator of the source instead of rewriting it in `S`, `K` and
    /// `I`.
    pub fn curry(graph: Graph) -> Self {
        Self::new(Rules { basis: Basis::WRITTEN, ..RULES }, graph)
    }
}

fn rule(x: &mut Bracket, term: Id) -> Result<Id, Pending> {
    match x.graph.node(term) {
        // [x]M = K M, for x not in M
        _ if !x.occurs(term) => x.call(K, &[term]),
        // [x](M x) = M, for x not in M
        Node::App(m, n) if !x.occurs(m) && x.is(n) => Ok(m),
        // [x](M N) = S [x]M [x]N
        Node::App(m, n) => x.call(S, &[x.of(m)?, x.of(n)?]),
        // [x]x = I
        _ => x.identity(),
    }
}
