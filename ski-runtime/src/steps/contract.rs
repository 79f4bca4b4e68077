//! Makes one reduction step on a combinator term, at its leftmost outermost redex.
//!
//! A redex is a combinator with all the arguments that its rule needs. Only one occurrence of the redex is
//! rewritten, as on paper, even if the term's table shares that node.

use alloc::vec::Vec;
use ski_core::term::{Combinator, Graph, Id, MAX_NODES, Node, TermBuf, reduction, table_of};

/// Returns the combinator whose rule applies next, and the term after that step. Returns `None` for a term in
/// normal form.
pub(super) fn step(term: &TermBuf) -> Option<(Combinator, TermBuf)> {
    let table = table_of(term);
    // The graph merges equal nodes, but a table has none, so each node keeps its id.
    let mut graph = Graph::new(MAX_NODES);
    let mut redexes: Vec<Redexes> = Vec::with_capacity(table.len());
    for node in table.nodes() {
        graph.add(node);
        redexes.push(match node {
            Node::App(f, x) => {
                let (f, x) = (redexes[f as usize], redexes[x as usize]);
                let missing = f.missing.and_then(|missing| missing.checked_sub(1));
                Redexes { missing, has_redex: missing == Some(0) || f.has_redex || x.has_redex }
            }
            Node::Combinator(combinator) => Redexes { missing: Some(combinator.arity()), has_redex: false },
            Node::Free(_) => Redexes { missing: None, has_redex: false },
        });
    }

    let mut path = Vec::new();
    let mut redex = table.root();
    while redexes[redex as usize].missing != Some(0) {
        let Node::App(f, x) = table.node(redex) else { return None };
        path.push((f, x));
        redex = if redexes[f as usize].has_redex { f } else { x };
    }

    let mut arguments = Vec::new();
    let combinator = loop {
        match table.node(redex) {
            Node::App(f, x) => {
                arguments.push(x);
                redex = f;
            }
            Node::Combinator(combinator) => break combinator,
            Node::Free(_) => return None,
        }
    };
    arguments.reverse();
    let mut result = contract(&mut graph, combinator, &arguments);
    for (f, x) in path.into_iter().rev() {
        result = if redexes[f as usize].has_redex { graph.app(result, x) } else { graph.app(f, result) };
    }
    Some((combinator, graph.finish(result, |name| table.name(name))))
}

fn contract(graph: &mut Graph, combinator: Combinator, arguments: &[Id]) -> Id {
    let again = match combinator {
        Combinator::Y => combinator,
        Combinator::Numeral(0) => return arguments[1],
        Combinator::Numeral(n) => Combinator::Numeral(n - 1),
        _ => return reduction::contract(combinator, arguments, &mut |f, x| graph.app(f, x)),
    };
    let rest = graph.call(again, arguments);
    graph.app(arguments[0], rest)
}

#[derive(Clone, Copy)]
struct Redexes {
    /// How many more arguments would make the node a redex. `None` if its head is a variable, or if it
    /// already has too many.
    missing: Option<usize>,
    has_redex: bool,
}
