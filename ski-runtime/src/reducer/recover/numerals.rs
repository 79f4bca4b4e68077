//! Finds the numerals that the converter writes, so that they run as machine integers.

use super::graph::{Graph, Node};
use ski_core::term::{Combinator::*, Id};

/// What a term is to a numeral.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    None,
    S,
    K,
    SK,
    KS,
    /// `S (K S)`
    Sks,
    /// `I` or `S K K`
    Identity,
    /// `B` or `S (K S) K`
    Compose,
    /// `S compose`
    Successor,
    /// `number successor`
    Add,
    /// A numeral from one on, whose recovered form is an integer.
    Number,
}

impl Graph {
    /// Gives the new node `id` its role.
    #[inline]
    pub(super) fn find_role(&mut self, id: Id) {
        let role_of = |id: Id| self.entries[id as usize].role;
        self.entries[id as usize].role = match self.node(id) {
            Node::Combinator(S) => Role::S,
            Node::Combinator(K) => Role::K,
            Node::Combinator(I) => Role::Identity,
            Node::Combinator(B) => Role::Compose,
            Node::App(f, x) => match (role_of(f), role_of(x)) {
                (Role::None, _) | (_, Role::None) => return,
                (Role::S, Role::K) => Role::SK,
                (Role::K, Role::S) => Role::KS,
                (Role::S, Role::KS) => Role::Sks,
                (Role::SK, Role::K) => Role::Identity,
                (Role::Sks, Role::K) => Role::Compose,
                (Role::S, Role::Compose) => Role::Successor,
                (Role::Number, Role::Successor) => Role::Add,
                _ => {
                    let Some(n) = self.value_of_call(f, x) else { return };
                    self.entries[id as usize].recovered = self.integer(n);
                    Role::Number
                }
            },
            _ => return,
        };
    }

    fn value_of_call(&self, f: Id, x: Id) -> Option<u64> {
        let role = self.entries[x as usize].role;
        let argument = if role == Role::Identity { Some(1) } else { self.value(x) };
        match (self.entries[f as usize].role, self.node(f)) {
            // `I` alone is one only up to eta.
            (Role::Compose, _) if role == Role::Identity => Some(1),
            (Role::Successor, _) => argument?.checked_add(1),
            (Role::Add, Node::App(count, _)) => argument?.checked_add(self.value(count)?),
            (Role::Number, _) => self.value(x)?.checked_pow(self.value(f)?.try_into().ok()?),
            _ => None,
        }
    }

    fn value(&self, numeral: Id) -> Option<u64> {
        let entry = &self.entries[numeral as usize];
        (entry.role == Role::Number).then(|| self.integer_value(entry.recovered))
    }
}
