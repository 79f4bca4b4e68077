//! The five rules of Bob Walton's contest problem "Combinators", with no shortcut.

use super::bracket::{Bracket, Pending, Rules};
use crate::term::{Basis, Combinator::*, Id, Node};

pub(super) const RULES: Rules = Rules { basis: Basis::of(&[S, K]), rule };

fn rule(v: &mut Bracket, term: Id) -> Result<Id, Pending> {
    match v.graph.node(term) {
        // (\v.(MN)) => ((S(\v.M))(\v.N))
        Node::App(m, n) => v.call(S, &[v.of(m)?, v.of(n)?]),
        // (\v.v) => ((SK)K)
        _ if v.is(term) => v.identity(),
        // (\v.w) => (Kw)        (\v.K) => (KK)        (\v.S) => (KS)
        _ => v.call(K, &[term]),
    }
}
