//! What recovery knows about each vertex of the graph.

use super::numerals::{Role, role_of_call, role_of_combinator};
use crate::reducer::arithmetic::is_known_fingerprint;
use crate::reducer::dag::{Dag, NONE, Vertex};
use crate::reducer::tuning::Tuning;
use crate::reducer::word::atom;
use alloc::vec::Vec;
use ski_core::collections::reserved;
use ski_core::term::Id;

#[derive(Clone, Copy)]
pub(super) struct Note {
    /// How many more arguments the combinator at the head needs to become a redex. For example, `S K` lacks
    /// two. This is zero if the head is not a combinator or already has enough arguments.
    pub lacks: u32,
    /// A hash of the term, by which the prelude's arithmetic is spotted. It is meaningful only if the term
    /// consists of combinators alone.
    fingerprint: u32,
    /// The true value of `lacks`, for a term whose fingerprint suggests an arithmetic operation such as
    /// `sub`. `lacks` is then set to zero, which keeps the term from being taken apart where it is called.
    pub hidden_lacks: u8,
    /// The size of the term, as the number of leaves that it would have as a tree. The count saturates.
    pub leaves: u16,
    /// An index into `Notes::roles`. A `Role` is large and few vertices have one, so it is not stored here.
    role: u32,
    /// The vertex that is this term with its lambdas recovered, or `NONE` until that is known.
    pub recovered: Id,
    /// Whether a call of this function has been replaced by its body.
    pub is_unfolded: bool,
    /// For a redex, the vertex that replaces it. That is the redex itself if it is to stay, and `NONE` until
    /// this is decided.
    pub contracted: Id,
    /// A cache of the last argument that `pass` gave to this function, and of the result.
    pub passed: (Id, Id),
}

impl Note {
    /// The note of a single leaf about which nothing is known yet.
    const LEAF: Self = Self {
        lacks: 0,
        fingerprint: 0,
        hidden_lacks: 0,
        leaves: 1,
        role: u32::MAX,
        recovered: NONE,
        is_unfolded: false,
        contracted: NONE,
        passed: (NONE, NONE),
    };
}

/// The notes of all vertices. They are kept as long as the graph, so a term that is loaded again need not be
/// recovered again.
#[derive(Default)]
pub(crate) struct Notes {
    notes: Vec<Note>,
    roles: Vec<Role>,
    /// Whether the memory limit has stopped a recovery, so that some of a term runs as bare combinators.
    pub ran_out_of_room: bool,
}

impl Notes {
    pub fn bytes(&self) -> usize {
        reserved(&self.notes) + reserved(&self.roles)
    }

    #[inline(always)]
    pub(super) fn of(&mut self, dag: &mut Dag, id: Id, tuning: Tuning) -> &mut Note {
        while self.notes.len() <= id as usize {
            self.add(dag, tuning);
        }
        &mut self.notes[id as usize]
    }

    pub(super) fn role(&self, note: Note) -> Role {
        self.roles.get(note.role as usize).copied().unwrap_or(Role::None)
    }

    /// Makes the note of the first vertex that has none.
    #[inline(never)]
    fn add(&mut self, dag: &mut Dag, tuning: Tuning) {
        let id = self.notes.len() as Id;
        let (mut note, role) = match dag.vertex(id) {
            Vertex::Combinator(c) => {
                let note = Note { lacks: c.arity() as u32, fingerprint: hash(atom(c).into()), ..Note::LEAF };
                (note, role_of_combinator(c))
            }
            Vertex::App(f, x) => {
                let (f, x) = (self.notes[f as usize], self.notes[x as usize]);
                let note = Note {
                    lacks: f.lacks.saturating_sub(1),
                    fingerprint: hash(u64::from(f.fingerprint) << 32 | u64::from(x.fingerprint)),
                    leaves: f.leaves.saturating_add(x.leaves),
                    ..Note::LEAF
                };
                (note, role_of_call(self.role(f), self.role(x)))
            }
            _ => return self.notes.push(Note { recovered: id, ..Note::LEAF }),
        };
        if let Role::Number(n) = role {
            note.recovered = dag.integer(n);
            // Keep a numeral whole where it is called. Otherwise 7, which is `S B 6`, would turn `7 m` into
            // `B m (6 m)`, and that is no longer seen to be a power. 1 and 2 are also common parts of other functions.
            note.lacks = if n > 2 { 0 } else { note.lacks };
        }
        if role != Role::None {
            note.role = self.roles.len() as u32;
            self.roles.push(role);
        }
        if (1..=3).contains(&note.lacks) && is_known_fingerprint(note.fingerprint) && tuning.has_arithmetic()
        {
            (note.lacks, note.hidden_lacks) = (0, note.lacks as u8);
        }
        self.notes.push(note);
    }
}

fn hash(key: u64) -> u32 {
    ((key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use ski_core::convert::Algorithm::*;
    use ski_core::options::Options;
    use ski_core::term::{Node, table_of};

    fn fingerprint(options: Options, source: &str) -> u32 {
        let (term, mut dag, mut ids) = (options.convert(source).unwrap(), Dag::new(), Vec::new());
        for node in table_of(&term).nodes() {
            ids.push(match node {
                Node::App(f, x) => dag.app(ids[f as usize], ids[x as usize]),
                Node::Combinator(combinator) => dag.combinator(combinator),
                Node::Free(_) => unreachable!("the definitions are closed"),
            });
        }
        Notes::default().of(&mut dag, ids[table_of(&term).root() as usize], Tuning::Usual).fingerprint
    }

    #[test]
    fn the_fingerprints_are_those_of_the_prelude() {
        let fingerprints = ["pred", "iszero", "sub", "leq", "div", "mod"].map(|name| {
            [Plain, Curry, Turner, Kiselyov]
                .map(|algorithm| fingerprint(Options::new().with_prelude().algorithm(algorithm), name))
        });
        let are_known = fingerprints.as_flattened().iter().copied().all(is_known_fingerprint);
        assert!(are_known, "FINGERPRINTS should be {fingerprints:?}");
    }
}
