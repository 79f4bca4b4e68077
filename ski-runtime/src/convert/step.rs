//! One rule of a bracket abstraction, for derivations.

use super::bracket::Bracket;
use super::definitions::Definitions;
use super::translate::translate;
use super::{Algorithm, curry, plain, turner};
use crate::syntax::Lambda;
use crate::term::{Basis, Combinator, Graph, Id, MAX_NODES, Names, Node, TermBuf};
use alloc::vec::Vec;

/// A part of a rule's result.
pub(crate) enum Part {
    Done(TermBuf),
    /// The abstraction of this term.
    Pending(TermBuf),
}

/// The rules of an algorithm that abstracts one variable at a time, and does not search.
#[derive(Clone, Copy)]
pub(crate) struct Stepper(super::bracket::Rules);

impl Stepper {
    pub fn new(algorithm: Algorithm) -> Option<Self> {
        match algorithm {
            Algorithm::Plain => Some(Self(plain::RULES)),
            Algorithm::Curry => Some(Self(curry::RULES)),
            Algorithm::Turner => Some(Self(turner::RULES)),
            Algorithm::Kiselyov | Algorithm::Smallest => None,
        }
    }

    pub fn basis(self) -> Basis {
        self.0.has
    }

    /// The treatment of definitions by which the algorithm has made `result` of `lambda`.
    pub fn plan(self, lambda: &Lambda, result: &TermBuf) -> Definitions {
        let plan = Definitions::substituted(lambda);
        if translate(lambda, &plan, Bracket::new(self.0, Graph::new(16 * MAX_NODES))).as_ref() == Ok(result) {
            return plan;
        }
        plan.binding_large(lambda).expect("it has tried only those two")
    }

    /// What the first rule that fits makes of `[variable]body`: its combinator and that one's
    /// arguments. Eta gives no combinator, and one part.
    pub fn step(self, variable: &str, body: &TermBuf) -> (Option<Combinator>, Vec<Part>) {
        let (mut graph, mut names, table) = (Graph::new(usize::MAX), Names::default(), body.table());
        let mut ids: Vec<Id> = Vec::with_capacity(table.len());
        for node in table.nodes() {
            ids.push(match node {
                Node::App(f, x) => graph.app(ids[f as usize], ids[x as usize]),
                Node::Free(name) if table.name(name) == variable => graph.variable(0),
                Node::Free(name) => graph.add(Node::Free(names.number(table.name(name)))),
                Node::Combinator(_) => graph.add(node),
            });
        }
        let (root, mut bracket) = (ids[ids.len() - 1], Bracket::new(self.0, graph));
        let (mut result, pending) = bracket.one_rule(root, names.list().len() as u32);
        let graph = &bracket.graph;
        let term = |id: Id| {
            graph.finish(id, |number| names.list().get(number as usize).map_or(variable, |name| name))
        };
        if matches!(graph.node(root), Node::App(f, x) if f == result && graph.is_variable(x, 0) && !graph.mentions(f, 0))
        {
            return (None, [Part::Done(term(result))].into());
        }
        let mut parts = Vec::new();
        loop {
            match graph.node(result) {
                Node::App(f, x) => {
                    let waiting = pending.iter().find(|&&(stand_in, _)| stand_in == x);
                    parts.insert(
                        0,
                        waiting.map_or_else(|| Part::Done(term(x)), |&(_, part)| Part::Pending(term(part))),
                    );
                    result = f;
                }
                Node::Combinator(combinator) => return (Some(combinator), parts),
                Node::Free(_) => unreachable!("a rule gives a combinator"),
            }
        }
    }
}
