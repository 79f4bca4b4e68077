//! Builds a Church numeral from combinators. Its size grows with the number of digits, not with the value.

use super::{Basis, Combinator, Graph, Id, spell};
use crate::error::Error;
use Combinator::{B, I, K, Numeral, S};

/// Builds a term in `basis` that is beta-equal to `\f x. f (f ... x)` with `n` uses of `f`.
pub fn numeral(graph: &mut Graph, n: u64, basis: Basis) -> Result<Id, Error> {
    if basis.has(Numeral(n)) {
        return Ok(graph.combinator(Numeral(n)));
    }
    // Building a large numeral takes time even when all its nodes already exist.
    graph.spend((n >> 8).checked_ilog2().unwrap_or(0) as usize)?;
    let (identity, compose) = (spell(graph, I, basis)?, spell(graph, B, basis)?);
    let (share, constant) = (spell(graph, S, basis)?, spell(graph, K, basis)?);
    let successor = graph.app(share, compose);
    Ok(match n {
        0 => graph.app(constant, identity),
        // `I` alone equals the numeral 1 only by eta, and the result must be beta-equal.
        1 => graph.app(compose, identity),
        _ => at_least_one(graph, n, identity, successor),
    })
}

/// Builds `n` as a square plus a remainder. Each recursive call takes about a square root, so the recursion
/// stays shallow.
fn at_least_one(graph: &mut Graph, n: u64, one: Id, successor: Id) -> Id {
    let root = n.isqrt();
    // The numeral 2 squares a numeral: 2 q = q * q
    let square = if root == 1 {
        one
    } else {
        let two = graph.app(successor, one);
        let root = at_least_one(graph, root, one, successor);
        graph.app(two, root)
    };
    match n - root * root {
        few @ ..8 => (0..few).fold(square, |sum, _| graph.app(successor, sum)),
        // Applying the successor r times adds r: r successor m = r + m
        many => {
            let many = at_least_one(graph, many, one, successor);
            let add = graph.app(many, successor);
            graph.app(add, square)
        }
    }
}
