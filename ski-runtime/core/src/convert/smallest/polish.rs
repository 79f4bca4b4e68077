//! The last pass over a term of S and K, and the measure that all passes aim at.

use super::code;
use super::normal::Normaliser;
use super::peephole::Peephole;
use super::shortest::{Expansion, shorter};
use crate::term::{Combinator::*, Graph, Id, Node};
use alloc::vec::Vec;

/// A closed part of more leaves than this is not looked up, unless it is the whole.
const PART: usize = 48;
const WHOLE: usize = 2000;

/// How many parts of one term are looked up.
const LOOKUPS: usize = 4000;

/// What is to be small.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    Leaves,
    /// The bytes of the format `lazyk`, in which `I` is one.
    Bytes,
}

impl Measure {
    /// The size of `node`, given that of each earlier one.
    #[inline]
    pub(super) fn of(self, node: Node, earlier: impl Fn(Id) -> (Node, u32)) -> u32 {
        let Node::App(f, x) = node else { return 1 };
        let ((function, left), (argument, right)) = (earlier(f), earlier(x));
        let sum = left.saturating_add(right);
        if self == Self::Leaves {
            return sum;
        }
        let is = |id: Id, combinator| earlier(id).0 == Node::Combinator(combinator);
        match (function, argument) {
            // It will be `I`.
            (Node::App(s, k), _) if is(s, S) && is(k, K) => 1,
            (_, Node::App(inner, _)) if right > 1 => {
                sum.saturating_add(if earlier(inner).1 > 1 { 2 } else { 1 })
            }
            _ => sum,
        }
    }
}

/// The sizes of a graph's nodes, as far as they have been asked for.
pub(super) struct Sizes {
    measure: Measure,
    known: Vec<u32>,
}

impl Sizes {
    pub fn new(measure: Measure) -> Self {
        Self { measure, known: Vec::new() }
    }

    #[inline]
    pub fn of(&mut self, graph: &Graph, term: Id) -> u32 {
        for id in self.known.len() as Id..=term {
            let known = self.known.as_slice();
            let size = match graph.node(id) {
                Node::App(f, x) if self.measure == Measure::Leaves => {
                    known[f as usize].saturating_add(known[x as usize])
                }
                node => self.measure.of(node, |id| (graph.node(id), known[id as usize])),
            };
            self.known.push(size);
        }
        self.known[term as usize]
    }
}

/// The term at `root`, which holds all of `graph`, with each part replaced by a shorter equal
/// where the tables have one.
pub(super) fn polish(graph: &mut Graph, root: Id, peephole: &Peephole, measure: Measure) -> Id {
    let (mut sizes, mut normaliser, mut lookups) = (Sizes::new(measure), Normaliser::default(), LOOKUPS);
    let mut new: Vec<Id> = Vec::with_capacity(root as usize + 1);
    for id in 0..=root {
        let Node::App(f, x) = graph.node(id) else {
            new.push(id);
            continue;
        };
        let mut term = graph.app(new[f as usize], new[x as usize]);
        while let Some(better) =
            peephole.rewrite(graph, term).filter(|&better| sizes.of(graph, better) < sizes.of(graph, term))
        {
            term = better;
        }
        let (most, expansion) = if id == root { (WHOLE, Expansion::Any) } else { (PART, Expansion::None) };
        let spelled = if lookups > 0 || id == root { code::spell(graph, term, most) } else { None };
        lookups = lookups.saturating_sub(usize::from(spelled.is_some()));
        if let Some(better) = spelled.and_then(|spelled| shorter(&mut normaliser, &spelled, expansion)) {
            let better = code::build(graph, &better, &[]);
            if sizes.of(graph, better) < sizes.of(graph, term) {
                term = better;
            }
        }
        new.push(term);
    }
    new[root as usize]
}

/// The term at `root` with `I` for each `S K x`, and for any other `S K` the `I S K` that Jot writes as `0`.
pub(super) fn with_identity(graph: &mut Graph, root: Id) -> Id {
    let (s, k) = (graph.combinator(S), graph.combinator(K));
    let (second, identity) = (graph.call(S, &[k]), graph.combinator(I));
    let mut new: Vec<Id> = Vec::with_capacity(root as usize + 1);
    for id in 0..=root {
        new.push(match graph.node(id) {
            _ if id == second => graph.call(I, &[s, k]),
            Node::App(f, _) if f == second => identity,
            Node::App(f, x) => graph.app(new[f as usize], new[x as usize]),
            _ => id,
        });
    }
    new[root as usize]
}
