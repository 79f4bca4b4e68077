//! The last pass over a term of `S` and `K`, and the measure of size that every pass tries to reduce.

use super::code;
use super::normal::Normaliser;
use super::peephole::Peephole;
use super::shortest::{Expansion, shorter};
use crate::term::{Combinator::*, Graph, Id, Node};
use alloc::vec::Vec;

/// The most leaves that a subterm may have to be looked up in the table of closed terms.
const MOST_PART_LEAVES: usize = 48;
/// The most leaves that the whole term may have to be looked up in that table.
const MOST_WHOLE_LEAVES: usize = 2000;

/// The most subterms of one term that are looked up.
const MOST_LOOKUPS: usize = 4000;

/// The measure of size that the search minimises.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Measure {
    Leaves,
    /// The bytes of the term in the format `lazyk`, where `S K K` can be written as the single byte `I`.
    Bytes,
}

impl Measure {
    /// Returns the size of `node`. `earlier` must give the node and the size for the id of any of its
    /// subterms.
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
            // `with_identity` will replace `S K x` with `I`.
            (Node::App(s, k), _) if is(s, S) && is(k, K) => 1,
            (_, Node::App(inner, _)) if right > 1 => {
                sum.saturating_add(if earlier(inner).1 > 1 { 2 } else { 1 })
            }
            _ => sum,
        }
    }
}

/// A cache of the sizes of a graph's nodes, filled up to the highest id that has been asked for.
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

/// Returns the term at `root`, with each subterm replaced by a shorter equal term where the tables have one.
/// This visits every node up to `root`, so `graph` should hold no other term.
pub(super) fn polish(graph: &mut Graph, root: Id, peephole: &Peephole, measure: Measure) -> Id {
    let (mut sizes, mut normaliser, mut lookups) = (Sizes::new(measure), Normaliser::default(), MOST_LOOKUPS);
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
        let (most, expansion) = if id == root {
            (MOST_WHOLE_LEAVES, Expansion::Any)
        } else {
            (MOST_PART_LEAVES, Expansion::None)
        };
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

/// Prepares the term at `root` for Lazy K. Each `S K x` becomes `I`. Any other `S K` becomes `I S K`, which
/// Jot writes as the single byte `0`.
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
