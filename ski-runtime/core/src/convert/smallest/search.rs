//! Simulated annealing over equal terms, scored by their leaves in S and K.
//!
//! A few short trials pick a good shape, and the best is then polished. Each anneals now the whole
//! term and now one region, which is cheaper to score and keeps its own best. Only counted work
//! bounds the search, so the result is the same in every build.

use super::moves::Mover;
use super::random::Random;
use super::score::Scorer;
use super::zipper::Zipper;
use crate::lambda::{Indexed, IndexedTerms, Vocabulary};
use crate::term::{Id, Level, TermBuf};

/// The most work for one term. A small term gets work by the square of its size.
const BUDGET: u64 = 8_000_000;
const BUDGET_PER_SQUARE: u64 = 900;
/// The work for one node of the term in a trial, and in one annealing.
const TRIAL_PER_NODE: u64 = 6_000;
const ANNEALING_PER_NODE: u64 = 4_000;
const MOST_TRIALS: u64 = 12;

/// What a leaf of the result costs. A node of the lambda term costs one, so that moves which change
/// no leaf do not bloat it.
const LEAF: u32 = 8;

/// Past this many new nodes the memos start afresh, so that they stay in the processor's cache.
const CROWDED: usize = 1 << 16;

pub(super) struct Search<'a> {
    terms: IndexedTerms,
    scorer: Scorer<'a>,
    random: Random,
    start: Id,
    best: Id,
    /// How many nodes the memos may hold.
    room: usize,
}

impl<'a> Search<'a> {
    pub fn new(terms: IndexedTerms, start: Id, scorer: Scorer<'a>) -> Self {
        let mut search = Self { terms, scorer, random: Random::new(), start, best: start, room: 0 };
        search.terms.deadline = u64::MAX;
        search.cost(start, 0);
        search.room = CROWDED + 4 * search.nodes();
        search
    }

    /// The best term found.
    pub fn run(mut self, names: &Vocabulary) -> Option<TermBuf> {
        let size = u64::from(self.terms.info(self.start).size);
        let budget = (size * size).saturating_mul(BUDGET_PER_SQUARE).min(BUDGET);
        let trials = (budget / (size * TRIAL_PER_NODE)).clamp(1, MOST_TRIALS);
        for _ in 0..trials {
            self.improve(self.start, budget * 7 / 10 / trials);
        }
        self.improve(self.best, budget * 3 / 10);
        // The cost counts lambda nodes too, so the start may have a leaf fewer.
        let mut leaves = |term| self.scorer.leaves(&mut self.terms, term, 0);
        let best = if leaves(self.best) <= leaves(self.start) { self.best } else { self.start };
        let code = self.scorer.code(&mut self.terms, best, 0).ok()?;
        Some(self.scorer.graph().finish(code, |name| names.get(name)))
    }

    fn nodes(&self) -> usize {
        self.scorer.graph().len() + self.terms.len()
    }

    fn cost(&mut self, term: Id, depth: Level) -> u64 {
        let leaves = self.scorer.leaves(&mut self.terms, term, depth);
        u64::from(leaves) * u64::from(LEAF) + u64::from(self.terms.info(term).size)
    }

    fn improve(&mut self, mut term: Id, budget: u64) {
        let begin = self.terms.work;
        let mut on_whole = 0;
        while self.terms.work - begin < budget {
            let spent = self.terms.work - begin;
            if self.nodes() > self.room {
                self.terms.retain(&mut [&mut term, &mut self.start, &mut self.best]);
                self.scorer.forget();
            }
            let whole = on_whole * 10 <= spent * 3;
            let most = if whole { u32::MAX } else { 20 << self.random.below(4) };
            let mut region = self.somewhere(term);
            while region.parent().is_some_and(|parent| self.terms.info(parent).size <= most) {
                region.up(&mut self.terms);
            }
            let effort = u64::from(self.terms.info(region.focus).size) * ANNEALING_PER_NODE;
            region.focus =
                self.anneal(region.focus, region.depth, effort.min(budget / 3).min(budget - spent));
            let next = region.root(&mut self.terms);
            if self.cost(next, 0) <= self.cost(term, 0) {
                term = next;
            }
            if whole {
                on_whole += self.terms.work - begin - spent;
            }
        }
        if self.cost(term, 0) < self.cost(self.best, 0) {
            self.best = term;
        }
    }

    /// The best term met on a walk from `term` that accepts less and less loss.
    fn anneal(&mut self, mut term: Id, depth: Level, effort: u64) -> Id {
        let mut cost = self.cost(term, depth);
        let (mut best, mut lowest) = (term, cost);
        // In 256ths of a leaf: the loss that is accepted half of the time.
        let (cold, hot) = (40, u64::from(100 + self.random.below(300)));
        let end = self.terms.work + effort;
        while self.terms.work < end {
            let half_life = cold + (hot * (end - self.terms.work) / effort) as u32;
            let allowed = u64::from(self.random.exponential(LEAF * half_life));
            let Some(next) = self.propose(term, depth, allowed) else { continue };
            let next_cost = self.cost(next, depth);
            if next_cost <= cost + allowed {
                (term, cost) = (next, next_cost);
            }
            if cost <= lowest {
                (best, lowest) = (term, cost);
            }
        }
        best
    }

    /// `term` after one move, unless the part that it changed plainly loses more than `allowed`.
    fn propose(&mut self, term: Id, depth: Level, allowed: u64) -> Option<Id> {
        let mut zipper = self.somewhere(term);
        // Definitions are few, and matter most.
        if self.random.below(4) == 0 {
            while !self.is_redex(zipper.focus) && zipper.up(&mut self.terms).is_some() {}
        }
        self.terms.deadline =
            self.terms.work + 10_000 + 50 * u64::from(self.terms.info(term).size).min(BUDGET / 200);
        let moved = Mover { terms: &mut self.terms, random: &mut self.random, zipper: &mut zipper }.any();
        let finished = self.terms.work <= core::mem::replace(&mut self.terms.deadline, u64::MAX);
        if moved.is_none() || !finished || zipper.focus == zipper.original {
            return None;
        }
        zipper.up(&mut self.terms);
        let (old, new, depth) = (zipper.original, zipper.focus, depth + zipper.depth);
        let same_variables = self.terms.info(old).loose == self.terms.info(new).loose;
        if same_variables && self.cost(new, depth) > self.cost(old, depth) + allowed {
            return None;
        }
        Some(zipper.root(&mut self.terms))
    }

    fn somewhere(&mut self, term: Id) -> Zipper {
        let position = self.random.below(self.terms.info(term).size);
        Zipper::at(&mut self.terms, term, position)
    }

    fn is_redex(&self, term: Id) -> bool {
        matches!(self.terms.node(term), Indexed::App(f, _) if matches!(self.terms.node(f), Indexed::Lam(_) | Indexed::Fix(_)))
    }
}
