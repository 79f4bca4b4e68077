//! Turner's rules of 1979. They pass an argument only to the side of an application that uses it.
//!
//! In the equations `x` occurs in `M` and `N`, and not in `P` and `Q`.

use super::bracket::{Bracket, Pending, Rules};
use crate::term::{Basis, Combinator::*, Id, Node};

pub(super) const RULES: Rules = Rules { basis: Basis::of(&[S, K, I, B, C, SPrime, BPrime, CPrime]), rule };

fn rule(x: &mut Bracket, term: Id) -> Result<Id, Pending> {
    // [x]P = K P
    if !x.occurs(term) {
        return x.call(K, &[term]);
    }
    // [x]x = I
    let Node::App(left, right) = x.graph.node(term) else { return x.identity() };
    // The rules for `S'`, `B'` and `C'` apply when `left` is `P` applied to something. They are skipped when
    // `left` is `P x`, because the eta rule then gives a smaller result.
    let headed = match x.graph.node(left) {
        Node::App(head, rest) if !x.occurs(head) && !x.is(rest) => Some((head, rest)),
        _ => None,
    };
    match (headed, x.occurs(left), x.occurs(right)) {
        // [x](P x) = P
        (_, false, _) if x.is(right) => Ok(left),
        // [x](P Q N) = B' P Q [x]N
        (Some((p, q)), false, _) => x.call(BPrime, &[p, q, x.of(right)?]),
        // [x](P N) = B P [x]N
        (None, false, _) => x.call(B, &[left, x.of(right)?]),
        // [x](P M Q) = C' P [x]M Q
        (Some((p, m)), true, false) => x.call(CPrime, &[p, x.of(m)?, right]),
        // [x](M Q) = C [x]M Q
        (None, true, false) => x.call(C, &[x.of(left)?, right]),
        // [x](P M N) = S' P [x]M [x]N
        (Some((p, m)), true, true) => x.call(SPrime, &[p, x.of(m)?, x.of(right)?]),
        // [x](M N) = S [x]M [x]N
        (None, true, true) => x.call(S, &[x.of(left)?, x.of(right)?]),
    }
}
