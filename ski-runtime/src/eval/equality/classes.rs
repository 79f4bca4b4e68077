//! Records which terms are known to be equal, as classes in a union-find structure.
//!
//! It also computes the congruence closure: if `f` equals `g` and `x` equals `y`, then `f x` equals `g y`.
//! Likewise, two lambdas are equal if their bodies are.

use alloc::vec::Vec;
use ski_core::collections::Interner;
use ski_core::lambda::{Indexed, IndexedTerms};
use ski_core::term::Id;

#[derive(Default)]
pub(super) struct Classes {
    /// For each term, a term of the same class with a smaller id. The first term of a class is its own
    /// parent.
    parents: Vec<Id>,
}

impl Classes {
    /// Returns the term that represents the class of `term`, which is the member with the smallest id.
    pub fn find(&mut self, mut term: Id) -> Id {
        self.parents.extend(self.parents.len() as Id..=term);
        while self.parents[term as usize] != term {
            let grandparent = self.parents[self.parents[term as usize] as usize];
            self.parents[term as usize] = grandparent;
            term = grandparent;
        }
        term
    }

    /// Merges the classes of `a` and `b`. Returns `true` if they were different classes.
    pub fn unite(&mut self, a: Id, b: Id) -> bool {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// Merges the classes of terms whose parts are equal. One merge can lead to another, so this repeats
    /// until nothing changes or the work budget runs out.
    pub fn close(&mut self, terms: &mut IndexedTerms) {
        while self.unite_congruent(terms) && terms.work <= terms.deadline {}
    }

    /// Makes one pass of `close` over all the terms. Returns `true` if any classes were merged.
    fn unite_congruent(&mut self, terms: &mut IndexedTerms) -> bool {
        // A term's signature is the pair of the classes of its parts. `firsts` holds the first term that was
        // seen with each signature.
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
