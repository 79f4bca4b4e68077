//! What recovery knows of each vertex of the graph.

use super::numerals::{Role, role_of_call, role_of_combinator};
use crate::reducer::dag::{Dag, NONE, Vertex};
use alloc::vec::Vec;
use ski_core::collections::reserved;
use ski_core::term::{Id, Reduction};

#[derive(Clone, Copy)]
pub(super) struct Note {
    /// How many more arguments would make a combinator at the head a redex, or zero.
    pub lacks: u32,
    /// The leaves of the unfolded applications, saturating.
    pub leaves: u16,
    pub role: Role,
    /// The vertex with its lambdas recovered, or `NONE` before that.
    pub recovered: Id,
    /// Whether a call of this function has been replaced by its body.
    pub is_unfolded: bool,
    /// What this redex is replaced by: itself if it stays, and `NONE` until that is decided.
    pub contracted: Id,
    /// The last argument that was passed to it, and the result.
    pub passed: (Id, Id),
}

/// They last as long as the graph, so a term that comes again is not recovered again.
#[derive(Default)]
pub(crate) struct Notes(Vec<Note>);

impl Notes {
    pub fn bytes(&self) -> usize {
        reserved(&self.0)
    }

    #[inline]
    pub(super) fn of(&mut self, dag: &mut Dag, id: Id) -> &mut Note {
        while self.0.len() <= id as usize {
            self.add(dag);
        }
        &mut self.0[id as usize]
    }

    /// Makes the note of the first vertex that has none.
    fn add(&mut self, dag: &mut Dag) {
        let id = self.0.len() as Id;
        let (lacks, leaves, role, recovered) = match dag.vertex(id) {
            Vertex::Combinator(c) => (c.arity() as u32, 1, role_of_combinator(c), NONE),
            Vertex::App(f, x) => {
                let (f, x) = (self.0[f as usize], self.0[x as usize]);
                let role = role_of_call(f.role, x.role);
                let recovered = if let Role::Number(n) = role { dag.integer(n) } else { NONE };
                (f.lacks.saturating_sub(1), f.leaves.saturating_add(x.leaves), role, recovered)
            }
            _ => (0, 1, Role::None, id),
        };
        let (is_unfolded, contracted, passed) = (false, NONE, (NONE, NONE));
        self.0.push(Note { lacks, leaves, role, recovered, is_unfolded, contracted, passed });
    }
}
