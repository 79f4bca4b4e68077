//! The state that all steps of one term's recovery share, and the bounds on their work.

use super::notes::{Note, Notes};
use super::numerals::Role;
use crate::reducer::arithmetic::recognise;
use crate::reducer::dag::{Dag, Sharing, Vertex};
use crate::reducer::inline::Inliner;
use crate::reducer::tuning::Tuning;
use ski_core::term::{Combinator, Id, MAX_NODES};

/// A term gets `FUEL` units of fuel for contractions, plus `FUEL_PER_NODE` for each of its nodes.
///
/// Undoing an abstraction takes a unit for each leaf that the abstraction wrote. A table stores equal
/// subterms only once, so one node may stand for many leaves.
const FUEL: usize = 1 << 16;
const FUEL_PER_NODE: usize = 64;

/// The most vertices that may be visited to find the parts of all the binders of one term. Only a term that
/// carries variables through thousands of nested lambdas comes near this limit.
pub(crate) const MAX_WALK: usize = 4 * MAX_NODES;

pub(crate) struct Recovery<'a> {
    pub(super) dag: &'a mut Dag,
    notes: &'a mut Notes,
    pub(super) inliner: Inliner,
    pub(super) fuel: usize,
    max_walk: usize,
    /// The most bytes that the graph and its notes may take. Contractions stop when half of this is used.
    room: usize,
    tuning: Tuning,
}

impl<'a> Recovery<'a> {
    /// Starts the recovery of a term that has this many `nodes`.
    pub fn new(dag: &'a mut Dag, notes: &'a mut Notes, nodes: usize, room: usize, tuning: Tuning) -> Self {
        let fuel = (FUEL + FUEL_PER_NODE * nodes).min(2 * MAX_NODES);
        Self {
            max_walk: dag.walked + MAX_WALK,
            dag,
            notes,
            inliner: Inliner::new(nodes, tuning),
            fuel,
            room,
            tuning,
        }
    }

    pub(super) fn is_too_large(&mut self) -> bool {
        let is_full = self.bytes() > self.room;
        self.notes.ran_out_of_room |= is_full;
        is_full || self.dag.walked > self.max_walk
    }

    pub(super) fn spend(&mut self, fuel: usize) {
        self.fuel = self.fuel.saturating_sub(fuel);
        if self.fuel > 0 && self.bytes() > self.room / 2 {
            self.fuel = 0;
            self.notes.ran_out_of_room = true;
        }
    }

    fn bytes(&self) -> usize {
        self.dag.bytes() + self.notes.bytes()
    }

    /// Makes `\parameters. body`, or the operation that this lambda defines.
    pub(super) fn lambda(&mut self, parameters: &[Id], body: Id, sharing: Sharing) -> Id {
        let lambda = self.dag.joined_lambda(parameters, body, sharing);
        if self.tuning.has_arithmetic() { recognise(self.dag, lambda) } else { lambda }
    }

    pub(super) fn role(&mut self, id: Id) -> Role {
        let note = *self.note(id);
        self.notes.role(note)
    }

    #[inline(always)]
    pub(super) fn note(&mut self, id: Id) -> &mut Note {
        self.notes.of(self.dag, id, self.tuning)
    }

    /// Whether `f` is `I` or `K a`. A call of either returns an existing term, and builds nothing.
    pub(super) fn only_selects(&self, f: Id) -> bool {
        self.ignores(f) || self.is(f, Combinator::I)
    }

    /// Whether `f` is `K a`.
    pub(super) fn ignores(&self, f: Id) -> bool {
        matches!(self.dag.vertex(f), Vertex::App(head, _) if self.is(head, Combinator::K))
    }

    pub(super) fn is(&self, term: Id, combinator: Combinator) -> bool {
        self.dag.vertex(term) == Vertex::Combinator(combinator)
    }
}
