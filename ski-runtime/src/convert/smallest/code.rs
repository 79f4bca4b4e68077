//! Terms in the prefix code of the tables.

use crate::term::{Combinator, Graph, Id, Node};
use alloc::{vec, vec::Vec};

/// The term of `code`, with `holes` for its letters.
pub(super) fn build(graph: &mut Graph, code: &[u8], holes: &[Id]) -> Id {
    let mut terms = Vec::with_capacity(code.len());
    for &token in code.iter().rev() {
        let term = match (token, &terms[..]) {
            (b'`', &[.., x, f]) => {
                terms.truncate(terms.len() - 2);
                graph.app(f, x)
            }
            (b'S', _) => graph.combinator(Combinator::S),
            (b'K', _) => graph.combinator(Combinator::K),
            (hole, _) => holes[usize::from(hole - b'a')],
        };
        terms.push(term);
    }
    terms[0]
}

/// The code of `term`, if it has only `S` and `K`, and at most `leaves` of them.
pub(super) fn spell(graph: &Graph, term: Id, leaves: usize) -> Option<Vec<u8>> {
    let (mut code, mut waiting) = (Vec::new(), vec![term]);
    while let Some(term) = waiting.pop() {
        (code.len() < 2 * leaves).then_some(())?;
        code.push(match graph.node(term) {
            Node::App(f, x) => {
                waiting.extend([x, f]);
                b'`'
            }
            Node::Combinator(Combinator::S) => b'S',
            Node::Combinator(Combinator::K) => b'K',
            _ => return None,
        });
    }
    Some(code)
}
