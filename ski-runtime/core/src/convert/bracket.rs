//! Bracket abstraction, which removes the lambdas from a term one at a time, innermost first.
//!
//! `[x]M` is called the abstraction of `x` from `M`. It is a term without `x` that behaves like `\x. M`. Each
//! algorithm supplies its own `Rules` for computing it. In this file, `x` is always the variable that is
//! being abstracted.

use super::translate::Translation;
use crate::collections::reserved;
use crate::error::Error;
use crate::term::{Basis, Combinator, Graph, Id, Level};
use alloc::vec::Vec;

#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// The combinators that the result may contain.
    pub basis: Basis,
    /// Computes `[x]M`. It gets the abstractions of the parts of `M` from `Bracket::of`.
    pub rule: fn(&mut Bracket, Id) -> Result<Id, Pending>,
}

/// A rule returns this when it needs the abstraction of a part that is not known yet. `Bracket` abstracts
/// that part and then calls the rule again, so a deep term cannot overflow the call stack.
pub(super) struct Pending(Id);

pub struct Bracket {
    pub graph: Graph,
    rules: Rules,
    /// The level of `x`.
    level: Level,
    /// A cache of abstractions, indexed by the id of `M`. Each entry is the id of `[x]M` plus one, or zero if
    /// that is not known yet.
    ///
    /// The first entry of a pair is for an `x` that does not occur in `M`, and the second for an `x` that
    /// does. An `x` that occurs is always the innermost variable of `M`, so both entries depend only on `M`
    /// and stay valid for every later lambda.
    known: Vec<[Id; 2]>,
    waiting: Vec<Id>,
}

impl Bracket {
    pub(super) fn new(rules: Rules, graph: Graph) -> Self {
        Self { graph, rules, level: 0, known: Vec::new(), waiting: Vec::new() }
    }

    pub fn bytes(&self) -> usize {
        self.graph.bytes_to_finish() + reserved(&self.known) + reserved(&self.waiting)
    }

    /// Whether `x` occurs in `term`.
    #[inline]
    pub fn occurs(&self, term: Id) -> bool {
        self.graph.mentions(term, self.level)
    }

    /// Whether `term` is `x` itself.
    #[inline]
    pub fn is(&self, term: Id) -> bool {
        self.graph.is_variable(term, self.level)
    }

    /// Returns `[x]term` from the cache, or `Pending` if it has not been computed yet.
    #[inline]
    pub(super) fn of(&self, term: Id) -> Result<Id, Pending> {
        match self.known.get(term as usize).map_or(0, |known| known[usize::from(self.occurs(term))]) {
            0 => Err(Pending(term)),
            result => Ok(result - 1),
        }
    }

    /// Returns `I`, or `S K K` if the rules do not have `I`.
    pub(super) fn identity(&mut self) -> Result<Id, Pending> {
        if self.rules.basis.has(Combinator::I) {
            return self.call(Combinator::I, &[]);
        }
        let k = self.graph.combinator(Combinator::K);
        self.call(Combinator::S, &[k, k])
    }

    #[inline]
    pub(super) fn call(&mut self, combinator: Combinator, args: &[Id]) -> Result<Id, Pending> {
        Ok(self.graph.call(combinator, args))
    }
}

impl Translation for Bracket {
    type Code = Id;

    fn graph(&mut self) -> &mut Graph {
        &mut self.graph
    }

    fn basis(&self) -> Basis {
        self.rules.basis
    }

    fn constant(&self, term: Id) -> Id {
        term
    }

    fn term(&mut self, code: Id) -> Id {
        code
    }

    fn variable(&mut self, level: Level) -> Id {
        self.graph.variable(level)
    }

    fn apply(&mut self, f: Id, x: Id) -> Result<Id, Error> {
        Ok(self.graph.app(f, x))
    }

    fn lambda(&mut self, level: Level, body: Id) -> Result<Id, Error> {
        self.level = level;
        if let Ok(known) = self.of(body) {
            return Ok(known);
        }
        let mut term = body;
        loop {
            match (self.rules.rule)(self, term) {
                Err(Pending(part)) => self.waiting.push(core::mem::replace(&mut term, part)),
                Ok(result) => {
                    self.graph.check()?;
                    let present = usize::from(self.occurs(term));
                    if term as usize >= self.known.len() {
                        self.known.resize(self.graph.len(), [0; 2]);
                    }
                    self.known[term as usize][present] = result + 1;
                    match self.waiting.pop() {
                        Some(whole) => term = whole,
                        None => return Ok(result),
                    }
                }
            }
        }
    }
}
