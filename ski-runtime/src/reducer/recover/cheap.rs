//! Contracts the redexes that copy nothing but a combinator, as a term is loaded. Jot and Iota
//! spell even `S` and `K` as such redexes, which would hide the lambdas.

use super::Recovery;
use super::graph::Node;
use super::numbers::Role;
use ski_core::term::{Combinator, Id};

/// The contractions that each node of the term pays for, and how deep they may nest.
const CREDIT: usize = 4;
const DEPTH: u8 = 8;

impl Recovery<'_> {
    /// `f x`, for parts that are settled.
    #[inline]
    pub(super) fn settle(&mut self, f: Id, x: Id) -> Id {
        self.credit += CREDIT;
        if self.graph.lacks(f) == 1 { self.settle_within(f, x, DEPTH) } else { self.graph.app(f, x) }
    }

    fn settle_within(&mut self, mut f: Id, mut x: Id, depth: u8) -> Id {
        loop {
            let call = self.graph.app(f, x);
            if self.graph.lacks(f) != 1
                || self.credit == 0
                || depth == 0
                || self.graph.entries[call as usize].role != Role::None
            {
                return call;
            }
            self.credit -= 1;
            let (head, b) = match self.graph.node(f) {
                Node::App(head, b) => (head, b),
                // I x = x
                _ => return x,
            };
            let a = match self.graph.node(head) {
                // K b x = b
                Node::Combinator(Combinator::K) => return b,
                Node::App(s, a) if self.graph.node(s) == Node::Combinator(Combinator::S) => a,
                _ => return call,
            };
            // S a b x = a x (b x)
            let is_atom = matches!(self.graph.node(x), Node::Combinator(_));
            if !is_atom
                && !self.ignores(a)
                && !self.ignores(b)
                && self.graph.node(a) != Node::Combinator(Combinator::K)
            {
                return call;
            }
            (f, x) = (self.settle_within(a, x, depth - 1), self.settle_within(b, x, depth - 1));
        }
    }

    /// Whether `function` is `K a`.
    fn ignores(&self, function: Id) -> bool {
        self.only_selects(function) && matches!(self.graph.node(function), Node::App(..))
    }
}
