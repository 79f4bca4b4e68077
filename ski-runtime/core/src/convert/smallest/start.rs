//! Builds the term that the search starts from. Unused definitions are dropped, and those used once are
//! inlined. The others are moved as near to their uses as they can go.

use super::moves::sink;
use crate::lambda::{Indexed, IndexedTerms, Lambda, Prefix, Recursion, prefix};
use crate::term::Id;
use alloc::vec::Vec;

/// Moving a definition rebuilds its whole scope, so after this much work the remaining definitions stay where
/// they are.
const SINKING_BUDGET: u64 = 2_000_000;

/// Returns `None` if even building the term takes too much work.
pub(super) fn start(lambda: &Lambda) -> Option<(IndexedTerms, Id)> {
    let (mut terms, mut done) = (IndexedTerms::new(), Vec::new());
    terms.deadline = 3 * SINKING_BUDGET;
    for item in prefix(lambda).into_iter().rev() {
        let term = match item {
            Prefix::Free(name) => terms.add(Indexed::Free(name)),
            Prefix::Combinator(combinator) => terms.combinator(combinator)?,
            Prefix::Numeral(n) => terms.numeral(n)?,
            Prefix::Variable(index) => terms.var(index),
            Prefix::Named(_) => unreachable!("no definition is named"),
            Prefix::App => terms.app(done.pop()?, done.pop()?),
            Prefix::Lambda(_) => terms.lam(done.pop()?),
            Prefix::Recursive(_) => {
                let functional = terms.lam(done.pop()?);
                terms.tie(Recursion::SelfAfter(0), functional)
            }
            Prefix::Let(_) => {
                let (scope, value) = (terms.lam(done.pop()?), done.pop()?);
                match terms.node(scope) {
                    Indexed::Lam(body) if terms.work < SINKING_BUDGET => {
                        sink(&mut terms, body, value, u32::MAX)
                    }
                    _ => terms.app(scope, value),
                }
            }
        };
        if terms.work > terms.deadline {
            return None;
        }
        done.push(term);
    }
    Some((terms, done.pop()?))
}
