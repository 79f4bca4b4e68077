//! One rule of abstraction, such as `[v](P N) = B P [v]N`.

use crate::term::{Graph, Id, Level, Node};
use alloc::vec::Vec;

/// The most parameters that a combinator of a user's basis may have. There is a letter for each.
pub(in crate::convert) const MOST_PARAMETERS: usize = 26;

/// One symbol of a term in prefix notation. A *hole* stands for a part of the term, and is named by a letter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::convert) enum Piece {
    /// An application of the next term to the one after it.
    App,
    /// An application without `v` that the rule takes apart, such as `P Q` in `[v](P Q N) = B' P Q [v]N`. The result
    /// computes `P Q` again in each call. So this piece never matches a closed term, which may be a shared definition.
    Rebuilt,
    /// `v`, the variable that is being abstracted.
    Variable,
    /// A hole for a term that does not have `v`.
    Constant(u8),
    /// In a pattern, a hole for any term `M`. In a result, `[v]M`.
    Abstracted(u8),
    Leaf(Node),
}

#[derive(Clone)]
pub(in crate::convert) struct Rule {
    pub pattern: Vec<Piece>,
    pub result: Vec<Piece>,
    /// How many combinators the rule adds to the term. Each costs one reduction when it is reached.
    pub cost: i64,
    /// Whether the rule is skipped if its hole `M` is just `v`, because the eta rule then does better.
    pub yields_to_eta: bool,
    /// Whether the result waits for further arguments before it passes `v` on, as `S2 [v]M [v]N` does. It then passes
    /// `v` again in each call.
    pub is_delayed: bool,
}

/// The term in each hole.
#[derive(Clone, Copy)]
pub(in crate::convert) struct Holes([Id; 32]);

impl Holes {
    const EMPTY: Id = Id::MAX;

    pub fn new() -> Self {
        Self([Self::EMPTY; 32])
    }

    #[inline(always)]
    pub fn get(&self, letter: u8) -> Id {
        self.0[(letter % 32) as usize]
    }

    /// Returns `false` if the hole already has another term.
    #[inline(always)]
    pub fn fill(&mut self, letter: u8, term: Id) -> bool {
        let hole = &mut self.0[(letter % 32) as usize];
        if *hole == Self::EMPTY {
            *hole = term;
        }
        *hole == term
    }
}

impl Rule {
    pub fn new(pattern: Vec<Piece>, result: Vec<Piece>) -> Self {
        let leaves = |pieces: &[Piece]| pieces.iter().filter(|piece| matches!(piece, Piece::Leaf(_))).count();
        let cost = leaves(&result) as i64 - leaves(&pattern) as i64;
        Self { pattern, result, cost, yields_to_eta: false, is_delayed: false }
    }

    /// Matches the pattern against `term`, where `v` is the variable at `level`.
    pub fn bind(&self, graph: &Graph, term: Id, level: Level) -> Option<Holes> {
        let mut matcher = Matcher { rest: &self.pattern, graph, level, holes: Holes::new() };
        let fits = matcher.matches(term);
        let yields = fits && self.yields_to_eta && graph.is_variable(matcher.holes.get(b'M'), level);
        if fits && !yields { Some(matcher.holes) } else { None }
    }

    /// Returns the terms whose abstractions the result needs, from left to right.
    pub fn parts(&self, holes: &Holes) -> Vec<Id> {
        let mut parts = Vec::new();
        for &piece in &self.result {
            if let Piece::Abstracted(letter) = piece {
                parts.push(holes.get(letter));
            }
        }
        parts
    }
}

struct Matcher<'a> {
    rest: &'a [Piece],
    graph: &'a Graph,
    level: Level,
    holes: Holes,
}

impl Matcher<'_> {
    /// Matches `term` against the next term of the pattern. Patterns are short, so the recursion is shallow.
    fn matches(&mut self, term: Id) -> bool {
        let [piece, rest @ ..] = self.rest else { return false };
        self.rest = rest;
        match *piece {
            Piece::Rebuilt if !self.graph.mentions(term, 0) => false,
            Piece::App | Piece::Rebuilt => {
                matches!(self.graph.node(term), Node::App(f, x) if self.matches(f) && self.matches(x))
            }
            Piece::Variable => self.graph.is_variable(term, self.level),
            Piece::Constant(letter) => {
                !self.graph.mentions(term, self.level) && self.holes.fill(letter, term)
            }
            Piece::Abstracted(letter) => self.holes.fill(letter, term),
            Piece::Leaf(leaf) => self.graph.node(term) == leaf,
        }
    }
}

/// Builds the term of `pieces`. `abstractions` has the term for each `Piece::Abstracted`, from left to right.
pub(in crate::convert) fn build(
    graph: &mut Graph,
    pieces: &[Piece],
    holes: &Holes,
    mut abstractions: Vec<Id>,
) -> Id {
    let mut terms = Vec::new();
    for &piece in pieces.iter().rev() {
        let term = match piece {
            Piece::App | Piece::Rebuilt => terms.pop().zip(terms.pop()).map(|(f, x)| graph.app(f, x)),
            Piece::Constant(letter) => Some(holes.get(letter)),
            Piece::Abstracted(_) => abstractions.pop(),
            Piece::Leaf(leaf) => Some(graph.add(leaf)),
            Piece::Variable => None,
        };
        terms.push(term.expect("a result is a whole term, and does not have `v`"));
    }
    terms[0]
}
