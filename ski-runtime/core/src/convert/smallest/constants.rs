//! Turns combinators and numerals into lambda terms, so that the search can simplify them with the rest of
//! the term.

use super::code::{self, Symbol};
use super::numerals;
use crate::error::Error;
use crate::lambda::{Indexed, IndexedTerms};
use crate::term::{Basis, Combinator, Graph, Id, Node, numeral, spell};
use alloc::vec::Vec;

/// A constant of more nodes than this is not worth searching.
const MAX_NODES: usize = 100_000;

impl IndexedTerms {
    pub fn combinator(&mut self, combinator: Combinator) -> Option<Id> {
        self.constant(|graph| spell(graph, combinator, Basis::WITHOUT_COUNT.and_bulk_up_to(6)))
    }

    /// Builds a short term for the numeral `n`. The numerals below 4 are built from lambdas, which is just as
    /// short and lets the search inline calls to them. Larger numerals are fixed terms of `S` and `K`.
    pub fn numeral(&mut self, n: u64) -> Option<Id> {
        if n < 4 {
            return self.constant(|graph| numeral(graph, n, Basis::WRITTEN));
        }
        self.work += 200;
        Some(code::read(&numerals::numeral(n), &mut |symbol| match symbol {
            Symbol::App(f, x) => self.app(f, x),
            Symbol::S => self.add(Indexed::S),
            Symbol::K | Symbol::Hole(_) => self.add(Indexed::K),
        }))
    }

    /// If `term` has the form `\f x. f (... (f x))`, returns the number that it stands for.
    pub fn numeral_value(&mut self, term: Id) -> Option<u64> {
        let Indexed::Lam(inner) = self.node(term) else { return None };
        let Indexed::Lam(mut rest) = self.node(inner) else { return None };
        let mut count = 0;
        while let Indexed::App(f, x) = self.node(rest) {
            if !matches!(self.node(f), Indexed::Var(1)) {
                return None;
            }
            (rest, count, self.work) = (x, count + 1, self.work + 1);
        }
        matches!(self.node(rest), Indexed::Var(0)).then_some(count)
    }

    /// Builds a combinator term with `build`, and replaces each combinator with its lambda term. Returns
    /// `None` if the term is too large.
    fn constant(&mut self, build: impl FnOnce(&mut Graph) -> Result<Id, Error>) -> Option<Id> {
        let mut graph = Graph::new(MAX_NODES);
        let root = build(&mut graph).ok()?;
        let mut ids: Vec<Id> = Vec::new();
        for id in 0..=root {
            ids.push(match graph.node(id) {
                Node::App(f, x) => self.app(ids[f as usize], ids[x as usize]),
                Node::Combinator(combinator) => self.rule(combinator),
                _ => unreachable!("a constant has only combinators"),
            });
        }
        ids.pop()
    }
}
