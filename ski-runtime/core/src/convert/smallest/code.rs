//! Reads and writes the prefix code in which the tables store terms.
//!
//! A backtick starts an application, and `S` and `K` stand for themselves, so ``` ``SKK ``` is `S K K`. The
//! letters `a` to `d` are *holes*, which stand for any subterm.

use crate::term::{Combinator, Graph, Id, Node};
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy)]
pub(super) enum Symbol {
    S,
    K,
    Hole(u8),
    App(Id, Id),
}

/// Parses `code` and calls `make` for each node, children first. Returns the id that `make` gives the root.
pub(super) fn read(code: &[u8], make: &mut dyn FnMut(Symbol) -> Id) -> Id {
    let mut terms = Vec::with_capacity(code.len());
    for &byte in code.iter().rev() {
        let mut part = || terms.pop().expect("the code is whole");
        let symbol = match byte {
            b'`' => Symbol::App(part(), part()),
            b'S' => Symbol::S,
            b'K' => Symbol::K,
            hole => Symbol::Hole(hole - b'a'),
        };
        terms.push(make(symbol));
    }
    terms[0]
}

/// Adds the term of `code` to `graph`, with `holes[0]` in place of `a`, `holes[1]` in place of `b`, and so
/// on.
pub(super) fn build(graph: &mut Graph, code: &[u8], holes: &[Id]) -> Id {
    read(code, &mut |symbol| match symbol {
        Symbol::S => graph.combinator(Combinator::S),
        Symbol::K => graph.combinator(Combinator::K),
        Symbol::Hole(hole) => holes[usize::from(hole)],
        Symbol::App(f, x) => graph.app(f, x),
    })
}

/// Returns the code of `term`, or `None` if the term has anything but `S` and `K`, or has more than `leaves`
/// leaves.
pub(super) fn spell(graph: &Graph, term: Id, leaves: usize) -> Option<Vec<u8>> {
    let (mut code, mut waiting) = (Vec::new(), vec![term]);
    while let Some(term) = waiting.pop() {
        if code.len() >= 2 * leaves {
            return None;
        }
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
