//! Shifts indices, substitutes a value for a variable, and extracts a value into a variable. These walk a
//! term with a stack of their own, so a deep term cannot overflow the call stack.

use super::indexed::{Indexed, IndexedTerms};
use crate::term::Id;
use alloc::vec::Vec;

/// Substituting a lambda can create new redexes, and reducing those can create more. This is the number of
/// such rounds that a substitution goes on to reduce.
pub type Generations = u8;

enum Ancestor {
    Function { f: Id, x: Id },
    Argument { f: Id, new_f: Id },
    Body,
}

impl IndexedTerms {
    /// Rebuilds `term` from the top down. `replace` gets each subterm and the number of binders above it. It
    /// returns a replacement, or `None` to have the subterm's children visited.
    fn rewrite(
        &mut self,
        mut term: Id,
        generations: Generations,
        replace: &mut dyn FnMut(&mut Self, Id, u32) -> Option<Id>,
    ) -> Id {
        let mut frames = Vec::new();
        let mut depth = 0;
        while self.work <= self.deadline {
            self.work += 1;
            let mut new = match (replace(self, term, depth), self.node(term)) {
                (Some(new), _) => new,
                (None, Indexed::App(f, x)) => {
                    frames.push(Ancestor::Function { f, x });
                    term = f;
                    continue;
                }
                (None, Indexed::Lam(body)) => {
                    frames.push(Ancestor::Body);
                    (term, depth) = (body, depth + 1);
                    continue;
                }
                (None, _) => term,
            };
            term = loop {
                new = match frames.pop() {
                    None => return new,
                    Some(Ancestor::Function { f, x }) => {
                        frames.push(Ancestor::Argument { f, new_f: new });
                        break x;
                    }
                    Some(Ancestor::Argument { f, new_f })
                        if generations == 0 || matches!(self.node(f), Indexed::Lam(_)) =>
                    {
                        self.app(new_f, new)
                    }
                    Some(Ancestor::Argument { new_f, .. }) => self.call_within(new_f, new, generations - 1),
                    Some(Ancestor::Body) => {
                        depth -= 1;
                        self.lam(new)
                    }
                }
            };
        }
        term
    }

    /// Adds `by` to every loose index.
    pub fn shift(&mut self, term: Id, by: i32) -> Id {
        if by == 0 || self.info(term).reach == 0 {
            return term;
        }
        self.rewrite(term, 0, &mut |terms, term, depth| match terms.node(term) {
            _ if terms.info(term).reach <= depth => Some(term),
            Indexed::Var(index) => Some(terms.var(index.saturating_add_signed(by).min(u32::MAX / 2))),
            _ => None,
        })
    }

    /// Beta-reduces `(\x. body) value`, where `x` is the index 0 in `body`.
    pub fn substitute(&mut self, body: Id, value: Id, generations: Generations) -> Id {
        self.rewrite(body, generations, &mut |terms, term, depth| match terms.node(term) {
            _ if terms.info(term).reach <= depth => Some(term),
            Indexed::Var(index) if index == depth => Some(terms.shift(value, depth as i32)),
            Indexed::Var(index) => Some(terms.var(index - 1)),
            _ => None,
        })
    }

    /// Undoes `substitute`. Returns the body of a new lambda, which is `term` with the lambda's variable in
    /// place of each occurrence of `value`.
    pub fn extract(&mut self, term: Id, value: Id) -> Id {
        let size = self.info(value).size;
        self.rewrite(term, 0, &mut |terms, term, depth| {
            let info = *terms.info(term);
            match info.node {
                _ if info.size == size && term == terms.shift(value, depth as i32) => Some(terms.var(depth)),
                _ if info.size <= size && info.reach <= depth => Some(term),
                Indexed::Var(index) => Some(terms.var(index + 1)),
                _ => None,
            }
        })
    }

    /// Applies `f` to `x`. The result is beta-reduced if `x` is a leaf, or if `f` uses its parameter at most
    /// once, because the term cannot grow then.
    pub fn call(&mut self, f: Id, x: Id) -> Id {
        self.call_within(f, x, 2)
    }

    fn call_within(&mut self, f: Id, x: Id, generations: Generations) -> Id {
        match self.node(f) {
            Indexed::Lam(body) if self.info(body).twice & 1 == 0 || self.info(x).size == 1 => {
                self.substitute(body, x, generations)
            }
            _ => self.app(f, x),
        }
    }

    /// Applies `f` to `x`, and beta-reduces the result even if that copies `x` many times.
    pub fn force(&mut self, f: Id, x: Id) -> Id {
        match self.node(f) {
            Indexed::Lam(body) => self.substitute(body, x, 3),
            _ => self.app(f, x),
        }
    }

    /// Uses `call` to apply `f` to the variable of each of `indices` in turn.
    pub fn call_on(&mut self, f: Id, indices: impl IntoIterator<Item = u32>) -> Id {
        indices.into_iter().fold(f, |f, index| {
            let x = self.var(index);
            self.call(f, x)
        })
    }
}
