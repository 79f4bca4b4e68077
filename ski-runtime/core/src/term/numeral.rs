//! Church numerals as combinators, in a size that follows the number of digits.

use super::{Basis, Combinator, Graph, Id, spell};
use crate::error::Error;
use Combinator::{B, I, K, S};

/// A term in `basis` that is beta-equal to `\f x. f (f ... x)` with `n` uses of `f`.
pub fn numeral(graph: &mut Graph, n: u64, basis: Basis) -> Result<Id, Error> {
    // A long numeral takes time to find again, even where it adds no node.
    graph.spend((n >> 8).checked_ilog2().unwrap_or(0) as usize)?;
    let (identity, compose) = (spell(graph, I, basis)?, spell(graph, B, basis)?);
    let successor = graph.call(S, &[compose]);
    Ok(match n {
        0 => graph.call(K, &[identity]),
        // `I` alone is one only up to eta.
        1 => graph.app(compose, identity),
        _ => at_least_one(graph, n, identity, successor),
    })
}

/// Recurses on square roots, so a few levels deep at most.
fn at_least_one(graph: &mut Graph, n: u64, one: Id, successor: Id) -> Id {
    let root = n.isqrt();
    // 2 q = q * q
    let square = if root == 1 {
        one
    } else {
        let two = graph.app(successor, one);
        let root = at_least_one(graph, root, one, successor);
        graph.app(two, root)
    };
    match n - root * root {
        few @ ..8 => (0..few).fold(square, |sum, _| graph.app(successor, sum)),
        // r successor m = r + m
        many => {
            let many = at_least_one(graph, many, one, successor);
            let add = graph.app(many, successor);
            graph.app(add, square)
        }
    }
}
