//! Contracts redexes while a term is loaded, if they copy nothing larger than a single combinator.
//!
//! Jot and Iota spell even `S` and `K` as such redexes. If the redexes stayed, they would hide the lambdas
//! from the search.

use super::numerals::Role;
use super::state::Recovery;
use crate::reducer::dag::Vertex;
use ski_core::term::{Combinator::*, Id};

/// Each application in the term pays for `CREDIT` contractions, and contractions may nest `DEPTH` deep. That
/// is enough for Iota's spelling of `S`, and bounds both the time and the recursion.
const CREDIT: usize = 4;
const DEPTH: u8 = 8;

#[derive(Default)]
pub(super) struct CheapRedexes {
    /// How many more contractions may be made.
    credit: usize,
}

impl CheapRedexes {
    /// Returns `f x` with its cheap redexes contracted. `f` and `x` must already have been through this
    /// function.
    #[inline]
    pub fn apply(&mut self, state: &mut Recovery<'_>, f: Id, x: Id) -> Id {
        self.credit += CREDIT;
        self.contract(state, f, x, DEPTH)
    }

    fn contract(&mut self, state: &mut Recovery<'_>, mut f: Id, mut x: Id, depth: u8) -> Id {
        loop {
            let call = state.dag.app(f, x);
            if state.note(f).lacks != 1 || self.credit == 0 || depth == 0 || state.role(call) != Role::None {
                return call;
            }
            self.credit -= 1;
            // I x = x
            let Vertex::App(head, b) = state.dag.vertex(f) else { return x };
            let a = match state.dag.vertex(head) {
                // K b x = b
                Vertex::Combinator(K) => return b,
                Vertex::App(s, a) if state.is(s, S) => a,
                _ => return call,
            };
            // S a b x = a x (b x)
            let is_atom = matches!(state.dag.vertex(x), Vertex::Combinator(_));
            if !(is_atom || state.ignores(a) || state.ignores(b) || state.is(a, K)) {
                return call;
            }
            (f, x) = (self.contract(state, a, x, depth - 1), self.contract(state, b, x, depth - 1));
        }
    }
}
