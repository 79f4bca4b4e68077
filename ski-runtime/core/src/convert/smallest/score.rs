//! Translates a lambda term to `S` and `K`, and measures the result. Translations are cached, so after a move
//! only the path from the changed subterm to the root is translated again.

use super::peephole::Peephole;
use super::polish::{Measure, Sizes};
use super::tromp;
use crate::convert::bracket::Bracket;
use crate::convert::translate::Translation;
use crate::error::Error;
use crate::lambda::{Indexed, IndexedTerms};
use crate::term::{Combinator, Graph, Id, Level, Node};
use alloc::vec::Vec;

pub(super) struct Scorer<'a> {
    bracket: Bracket,
    max_nodes: usize,
    /// For each lambda term, its latest translation and the depth that this was made for. The depth is stored
    /// as `depth + 1`, so that zero can mean that there is no translation yet.
    codes: Vec<(Level, Id)>,
    measure: Measure,
    sizes: Sizes,
    peephole: &'a Peephole,
    /// For each node of the graph, what the peephole rules make of it. That is stored as `id + 1`, so that zero
    /// can mean that it is not known yet.
    shortened: Vec<Id>,
}

impl<'a> Scorer<'a> {
    pub fn new(measure: Measure, peephole: &'a Peephole, max_nodes: usize) -> Self {
        let bracket = Bracket::new(tromp::RULES, Graph::new(max_nodes));
        Self {
            bracket,
            max_nodes,
            codes: Vec::new(),
            measure,
            sizes: Sizes::new(measure),
            peephole,
            shortened: Vec::new(),
        }
    }

    pub fn graph(&self) -> &Graph {
        &self.bracket.graph
    }

    pub fn forget(&mut self) {
        self.bracket = Bracket::new(tromp::RULES, Graph::new(self.max_nodes));
        (self.codes, self.sizes, self.shortened) = (Vec::new(), Sizes::new(self.measure), Vec::new());
    }

    /// Returns the size of the translation of `term`, which is under `depth` binders. Any of those binders'
    /// variables that `term` uses are abstracted first. A term that passes the node limit gets the size
    /// `u32::MAX`.
    pub fn leaves(&mut self, terms: &mut IndexedTerms, term: Id, depth: Level) -> u32 {
        let before = self.graph().len();
        let leaves = self.count(terms, term, depth);
        terms.work += 2 * (self.graph().len() - before) as u64;
        leaves.unwrap_or_else(|_| {
            self.forget();
            u32::MAX
        })
    }

    fn count(&mut self, terms: &mut IndexedTerms, term: Id, depth: Level) -> Result<u32, Error> {
        let mut code = self.code(terms, term, depth)?;
        while let Some(level) = self.bracket.graph.innermost(code) {
            code = self.lambda(level, code)?;
        }
        Ok(self.sizes.of(&self.bracket.graph, code))
    }

    /// Abstracts the variable at `level` from `body`, and shortens the result by the peephole rules.
    fn lambda(&mut self, level: Level, body: Id) -> Result<Id, Error> {
        let code = self.bracket.lambda(level, body)?;
        let graph = &mut self.bracket.graph;
        let mut waiting = Vec::from([code]);
        while let Some(&term) = waiting.last() {
            self.shortened.resize(graph.len(), 0);
            let of = |id: Id| self.shortened[id as usize].checked_sub(1).ok_or(id);
            let mut short = match graph.node(term) {
                _ if of(term).is_ok() => {
                    waiting.pop();
                    continue;
                }
                Node::App(f, x) => match (of(f), of(x)) {
                    (Ok(f), Ok(x)) => graph.app(f, x),
                    (Err(part), _) | (_, Err(part)) => {
                        waiting.push(part);
                        continue;
                    }
                },
                _ => term,
            };
            while let Some(shorter) = self.peephole.rewrite(graph, short) {
                short = shorter;
            }
            self.shortened[term as usize] = short + 1;
        }
        Ok(self.shortened[code as usize] - 1)
    }

    pub fn code(&mut self, terms: &mut IndexedTerms, term: Id, depth: Level) -> Result<Id, Error> {
        self.codes.resize(terms.len(), (0, 0));
        let mut frames: Vec<Unfinished> = Vec::new();
        let (mut term, mut depth) = (term, depth);
        loop {
            terms.work += 1;
            let info = terms.info(term);
            // A closed term has the same translation at any depth.
            let own_depth = if info.reach == 0 { 0 } else { depth };
            let known = self.codes[term as usize];
            let mut code = match info.node {
                _ if known.0 == own_depth + 1 => known.1,
                Indexed::Var(index) => self.bracket.variable(depth - 1 - index),
                Indexed::Free(name) => self.bracket.graph.add(Node::Free(name)),
                Indexed::S => self.bracket.graph.combinator(Combinator::S),
                Indexed::K => self.bracket.graph.combinator(Combinator::K),
                Indexed::Fix(form) => {
                    frames.push(Unfinished { term, depth: 0, rest: Remainder::Same });
                    term = terms.fix_combinator(form);
                    self.codes.resize(terms.len(), (0, 0));
                    continue;
                }
                Indexed::App(f, x) => {
                    frames.push(Unfinished { term, depth: own_depth, rest: Remainder::Argument(x) });
                    (term, depth) = (f, own_depth);
                    continue;
                }
                Indexed::Lam(body) => {
                    frames.push(Unfinished { term, depth: own_depth, rest: Remainder::Abstract });
                    (term, depth) = (body, own_depth + 1);
                    continue;
                }
            };
            (term, depth) = loop {
                let Some(frame) = frames.pop() else { return Ok(code) };
                code = match frame.rest {
                    Remainder::Argument(x) => {
                        frames.push(Unfinished { rest: Remainder::Apply(code), ..frame });
                        break (x, frame.depth);
                    }
                    Remainder::Apply(f) => self.bracket.graph.app(f, code),
                    Remainder::Abstract => self.lambda(frame.depth, code)?,
                    Remainder::Same => code,
                };
                self.codes[frame.term as usize] = (frame.depth + 1, code);
            };
        }
    }
}

#[derive(Clone, Copy)]
struct Unfinished {
    term: Id,
    depth: Level,
    rest: Remainder,
}

/// What is left to do for a term once its current part is translated.
#[derive(Clone, Copy)]
enum Remainder {
    Argument(Id),
    Apply(Id),
    Abstract,
    Same,
}
