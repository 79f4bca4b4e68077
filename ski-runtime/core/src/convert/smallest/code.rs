//! Terms in the prefix code of the tables: a backtick applies, `S` and `K` are themselves, and `a` to
//! `d` are holes.

use crate::term::{Combinator, Graph, Id, Node};
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy)]
pub(super) enum Symbol {
    S,
    K,
    Hole(u8),
    App(Id, Id),
}

/// The term of `code`, as `make` builds each part of it.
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

/// The term of `code`, with `holes` for its letters.
pub(super) fn build(graph: &mut Graph, code: &[u8], holes: &[Id]) -> Id {
    read(code, &mut |symbol| match symbol {
        Symbol::S => graph.combinator(Combinator::S),
        Symbol::K => graph.combinator(Combinator::K),
        Symbol::Hole(hole) => holes[usize::from(hole)],
        Symbol::App(f, x) => graph.app(f, x),
    })
}

/// The code of `term`, if it has only `S` and `K`, and at most `leaves` of them.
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
