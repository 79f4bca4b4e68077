//! Builds a recursive function in each form of `Recursion`, and takes it apart again. All the forms unfold to
//! the same infinite tree.
//!
//! In the comments here, `as` is a list of arguments. A *functional* is a term `\f. M` in which `f` stands
//! for the recursive function itself.

use super::indexed::{Indexed, IndexedTerms, Recursion};
use crate::term::Id;

impl IndexedTerms {
    /// Builds the lambda term that `Fix(form)` stands for.
    pub fn fix_combinator(&mut self, form: Recursion) -> Id {
        match form {
            // \x as. x as x
            Recursion::SelfAfter(count) => {
                let caller = self.self_caller(count);
                self.lam(caller)
            }
            // (\x f. x f x) (\f x. f (x f x))
            Recursion::Y => {
                let (f, x) = (self.var(1), self.var(0));
                let again = self.call_on(x, [1, 0]);
                let body = self.app(f, again);
                let (tie, function) = (self.fix_combinator(Recursion::SelfAfter(1)), self.lams(2, body));
                self.app(tie, function)
            }
        }
    }

    /// Builds `\as. x as x` with `count` parameters `as`, where `x` is the loose index 0.
    fn self_caller(&mut self, count: u8) -> Id {
        let count = u32::from(count);
        let x = self.var(count);
        let body = self.call_on(x, (0..count).rev().chain([count]));
        self.lams(count, body)
    }

    /// Builds the fixed point of `functional` in the given `form`.
    pub fn tie(&mut self, form: Recursion, functional: Id) -> Id {
        // `SelfAfter` must not count more arguments than the function takes, as that would eta-expand it.
        let most = self.parameters(functional).saturating_sub(1) as u8;
        let form =
            if let Recursion::SelfAfter(count) = form { Recursion::SelfAfter(count.min(most)) } else { form };
        let function = match form {
            Recursion::Y => functional,
            // \as x. (\f. M) (\as. x as x) as
            Recursion::SelfAfter(count) => {
                let caller = self.self_caller(count);
                let count = u32::from(count);
                let functional = self.shift(functional, count as i32 + 1);
                let unfolded = self.force(functional, caller);
                let body = self.call_on(unfolded, (1..=count).rev());
                self.lams(count + 1, body)
            }
        };
        let fix = self.add(Indexed::Fix(form));
        self.app(fix, function)
    }

    /// Undoes `tie`. If `term` is a fixed point, returns its form and its functional.
    pub fn untie(&mut self, term: Id) -> Option<(Recursion, Id)> {
        let Indexed::App(fix, function) = self.node(term) else { return None };
        let Indexed::Fix(form) = self.node(fix) else { return None };
        let Recursion::SelfAfter(count) = form else { return Some((form, function)) };
        // \f as. function as (\as x. f as)
        let count = u32::from(count);
        let f = self.var(2 * count + 1);
        let ignoring_self = self.call_on(f, (1..=count).rev());
        let ignoring_self = self.lams(count + 1, ignoring_self);
        let function = self.shift(function, count as i32 + 1);
        let applied = self.call_on(function, (0..count).rev());
        let body = self.force(applied, ignoring_self);
        Some((form, self.lams(count + 1, body)))
    }
}
