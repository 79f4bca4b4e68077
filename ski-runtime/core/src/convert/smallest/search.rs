//! Searches by simulated annealing for the equal lambda term that gives the smallest result.
//!
//! The search first runs a few short trials from the starting term, and then spends the rest of its budget on
//! the best of them. Each run alternates between annealing the whole term and annealing one small region. A
//! region is cheaper to score, and its best version is kept whatever happens in the rest of the term.
//!
//! The budget is a count of work and never a time, so every build gives the same result.

use super::moves::Mover;
use super::random::Random;
use super::score::Scorer;
use super::zipper::Zipper;
use crate::lambda::{Indexed, IndexedTerms, Vocabulary};
use crate::term::{Id, Level, TermBuf};

/// The most work that the search spends on one term.
const BUDGET: u64 = 8_000_000;
/// A small term gets only this much work times the square of its size.
const BUDGET_PER_SQUARE: u64 = 900;
/// The work that a trial should have for each node of the term. This decides the number of trials.
const TRIAL_PER_NODE: u64 = 6_000;
/// The work that one annealing gets for each node of its region.
const ANNEALING_PER_NODE: u64 = 4_000;
const MOST_TRIALS: u64 = 12;

/// The cost of one leaf of the result. Each node of the lambda term also costs 1, so that moves that leave
/// the result's size alone do not bloat the lambda term.
const LEAF_COST: u32 = 8;

/// After about this many new nodes, the search drops its unused terms and cached translations, so that its
/// data stays in the processor's cache.
const MOST_NEW_NODES: usize = 1 << 16;

pub(super) struct Search<'a> {
    terms: IndexedTerms,
    scorer: Scorer<'a>,
    random: Random,
    start: Id,
    best: Id,
    /// The number of nodes at which the unused terms and cached translations are dropped.
    room: usize,
}

impl<'a> Search<'a> {
    pub fn new(terms: IndexedTerms, start: Id, scorer: Scorer<'a>) -> Self {
        let mut search = Self { terms, scorer, random: Random::new(), start, best: start, room: 0 };
        search.terms.deadline = u64::MAX;
        search.cost(start, 0);
        search.room = MOST_NEW_NODES + 4 * search.nodes();
        search
    }

    /// Runs the search, and returns the translation of the best term. Returns `None` if that translation
    /// passes the node limit.
    pub fn run(mut self, names: &Vocabulary) -> Option<TermBuf> {
        let size = u64::from(self.terms.info(self.start).size);
        let budget = (size * size).saturating_mul(BUDGET_PER_SQUARE).min(BUDGET);
        let trials = (budget / (size * TRIAL_PER_NODE)).clamp(1, MOST_TRIALS);
        for _ in 0..trials {
            self.improve(self.start, budget * 7 / 10 / trials);
        }
        self.improve(self.best, budget * 3 / 10);
        // The cost also counts the lambda term's nodes, so the start may have a higher cost and yet fewer
        // leaves.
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
        u64::from(leaves) * u64::from(LEAF_COST) + u64::from(self.terms.info(term).size)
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

    /// Makes random moves from `term`, and returns the best term that it meets. A move that makes the term
    /// worse may be accepted, but less often as the `effort` is used up.
    fn anneal(&mut self, mut term: Id, depth: Level, effort: u64) -> Id {
        let mut cost = self.cost(term, depth);
        let (mut best, mut lowest) = (term, cost);
        // `half_life` is the loss that is accepted half of the time, in 256ths of a leaf. It falls from
        // `cold + hot` to `cold`.
        let (cold, hot) = (40, u64::from(100 + self.random.below(300)));
        let end = self.terms.work + effort;
        while self.terms.work < end {
            let half_life = cold + (hot * (end - self.terms.work) / effort) as u32;
            let allowed = u64::from(self.random.exponential(LEAF_COST * half_life));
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

    /// Returns `term` after one random move. Returns `None` if the move fails, or if the cost of the changed
    /// subterm alone rises by more than `allowed`, which saves scoring the whole term.
    fn propose(&mut self, term: Id, depth: Level, allowed: u64) -> Option<Id> {
        let mut zipper = self.somewhere(term);
        // Definitions are rare but matter most, so sometimes climb to the nearest one.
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
