//! Defines each combinator by simpler ones, for an algorithm whose output may not contain it.

use super::{Combinator, Combinator::*, Graph, Id};
use crate::error::Error;

/// A test of whether an algorithm may output a combinator. Every basis has `S` and `K`.
pub type Basis = fn(Combinator) -> bool;

pub const EVERY_COMBINATOR: Basis = |_| true;

/// Builds a term that is beta-equal to `combinator`, and uses only the combinators of `basis`.
pub(crate) fn spell(graph: &mut Graph, combinator: Combinator, basis: Basis) -> Result<Id, Error> {
    if basis(combinator) {
        return Ok(graph.combinator(combinator));
    }
    let (s, k) = (graph.combinator(S), graph.combinator(K));
    let mut part = |combinator| spell(graph, combinator, basis);
    Ok(match combinator {
        S => s,
        K => k,
        // I = S K K
        I => graph.call(S, &[k, k]),
        // B = S (K S) K
        B => {
            let ks = graph.app(k, s);
            graph.call(S, &[ks, k])
        }
        // C = S (S (K B) S) (K K)
        C => {
            let b = part(B)?;
            let (kb, kk) = (graph.app(k, b), graph.app(k, k));
            let first = graph.call(S, &[kb, s]);
            graph.call(S, &[first, kk])
        }
        // W = S S (S K)
        W => {
            let sk = graph.app(s, k);
            graph.call(S, &[s, sk])
        }
        // B' = B B
        BPrime => {
            let b = part(B)?;
            graph.app(b, b)
        }
        // S' = B (B S) B        C' = B (B C) B
        SPrime | CPrime => {
            let (b, base) = (part(B)?, part(if combinator == SPrime { S } else { C })?);
            let inner = graph.app(b, base);
            let outer = graph.app(b, inner);
            graph.app(outer, b)
        }
        // S(n+1) = S' Sn        B(n+1) = B' Bn        C(n+1) = C' Cn
        Sn(n) | Bn(n) | Cn(n) => {
            let prime = part(match combinator {
                Sn(_) => SPrime,
                Bn(_) => BPrime,
                _ => CPrime,
            })?;
            let mut term = part(combinator.bulk(1))?;
            graph.spend(n as usize)?;
            for _ in 1..n {
                term = graph.app(prime, term);
            }
            term
        }
    })
}
