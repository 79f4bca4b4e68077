//! John Tromp's abstraction rules for `S` and `K`. Here a term is "closed" if it has no bound variable.
//!
//! The rules for closed subterms save nothing by themselves. They gather several closed subterms into one, so
//! that each lambda further out needs only a single `K` for all of them.

use crate::convert::bracket::{Bracket, Pending, Rules};
use crate::term::{Basis, Combinator::*, Id, Node};

pub(super) const RULES: Rules = Rules { basis: Basis::of(&[S, K]), rule };

fn rule(x: &mut Bracket, term: Id) -> Result<Id, Pending> {
    let (s, k) = (x.graph.combinator(S), x.graph.combinator(K));
    let Node::App(left, right) = x.graph.node(term) else {
        // [x]x = S K K        [x]M = K M, for x not in M
        return if x.occurs(term) { x.identity() } else { x.call(K, &[term]) };
    };
    let (left_node, right_node) = (x.graph.node(left), x.graph.node(right));
    let closed = |term| !x.graph.mentions(term, 0);
    let equal = match (left_node, right_node) {
        // [x](S K M) = S K
        (Node::App(f, g), _) if f == s && g == k => return Ok(left),
        // [x]M = K M, for x not in M
        _ if !x.occurs(term) => return x.call(K, &[term]),
        // [x](M x) = M, for x not in M
        _ if !x.occurs(left) && x.is(right) => return Ok(left),
        // [x](L M L) = [x](S S K L M)
        (Node::App(l, m), _) if l == right => x.graph.call(S, &[s, k, l, m]),
        // [x](M (N L)) = [x](S ([x]M) N L), for closed M and N
        (_, Node::App(n, l)) if closed(left) && closed(n) => {
            let m = x.of(left)?;
            x.graph.call(S, &[m, n, l])
        }
        // [x](M N L) = [x](S M ([x]L) N), for closed M and L
        (Node::App(m, n), _) if closed(m) && closed(right) => {
            let l = x.of(right)?;
            x.graph.call(S, &[m, l, n])
        }
        // [x](M L (N L)) = [x](S M N L), for closed M and N
        (Node::App(m, l), Node::App(n, same)) if l == same && closed(m) && closed(n) => {
            x.graph.call(S, &[m, n, l])
        }
        // [x](M N) = S [x]M [x]N
        _ => return x.call(S, &[x.of(left)?, x.of(right)?]),
    };
    x.of(equal)
}
