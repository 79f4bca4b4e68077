//! Which terms are known to be equal: a union-find with congruence closure.

use alloc::vec::Vec;
use ski_core::collections::Interner;
use ski_core::lambda::{Indexed, IndexedTerms};
use ski_core::term::Id;

#[derive(Default)]
pub(super) struct Classes {
    /// By term, an earlier one of its class, or itself.
    parents: Vec<Id>,
}

impl Classes {
    /// The first term of the class of `term`.
    pub fn find(&mut self, mut term: Id) -> Id {
        self.parents.extend(self.parents.len() as Id..=term);
        while self.parents[term as usize] != term {
            let grandparent = self.parents[self.parents[term as usize] as usize];
            self.parents[term as usize] = grandparent;
            term = grandparent;
        }
        term
    }

    /// Tells whether they were apart.
    pub fn unite(&mut self, a: Id, b: Id) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// Unites the terms whose parts are equal, until there are no more or the work runs out.
    pub fn close(&mut self, terms: &mut IndexedTerms) {
        while self.unite_congruent(terms) && terms.work <= terms.deadline {}
    }

    /// Tells whether any were apart.
    fn unite_congruent(&mut self, terms: &mut IndexedTerms) -> bool {
        // By the classes of its parts, the first term that has them.
        let (mut signatures, mut firsts) = (Interner::default(), Vec::new());
        let mut has_united = false;
        for term in 0..terms.len() as Id {
            let (first, second) = match terms.node(term) {
                Indexed::App(f, x) => (self.find(f), self.find(x)),
                Indexed::Lam(body) => (Id::MAX, self.find(body)),
                _ => continue,
            };
            match firsts.get(signatures.intern(u64::from(first) << 32 | u64::from(second), None) as usize) {
                Some(&earlier) => has_united |= self.unite(earlier, term),
                None => firsts.push(term),
            }
        }
        terms.work += terms.len() as u64;
        has_united
    }
}
