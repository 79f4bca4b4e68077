//! One leftmost-outermost step on a term as it is written, with no sharing of work.

use alloc::vec::Vec;
use ski_core::term::{Combinator, Graph, MAX_NODES, Node, Reduction, TermBuf, table_of};

/// The combinator of the first redex and the term after it, unless the term is normal.
pub(super) fn step(term: &TermBuf) -> Option<(Combinator, TermBuf)> {
    let table = table_of(term);
    // A table has no two equal nodes, so they keep their ids in the graph.
    let mut graph = Graph::new(MAX_NODES);
    let mut redexes: Vec<Redexes> = Vec::with_capacity(table.len());
    for node in table.nodes() {
        graph.add(node);
        redexes.push(match node {
            Node::App(f, x) => {
                let (f, x) = (redexes[f as usize], redexes[x as usize]);
                let lacks = f.lacks.and_then(|lacks| lacks.checked_sub(1));
                Redexes { lacks, has_redex: lacks == Some(0) || f.has_redex || x.has_redex }
            }
            Node::Combinator(combinator) => Redexes { lacks: Some(combinator.arity()), has_redex: false },
            Node::Free(_) => Redexes { lacks: None, has_redex: false },
        });
    }

    let mut path = Vec::new();
    let mut redex = table.root();
    while redexes[redex as usize].lacks != Some(0) {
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
    let mut result = combinator.contract(&arguments, &mut |f, x| graph.app(f, x));
    for (f, x) in path.into_iter().rev() {
        result = if redexes[f as usize].has_redex { graph.app(result, x) } else { graph.app(f, result) };
    }
    Some((combinator, graph.finish(result, |name| table.name(name))))
}

#[derive(Clone, Copy)]
struct Redexes {
    /// How many more arguments would make the node a redex, if any number would.
    lacks: Option<usize>,
    has_redex: bool,
}
