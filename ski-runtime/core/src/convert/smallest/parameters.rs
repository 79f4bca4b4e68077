//! The moves that change a function's parameters, and change its calls to match.

use super::moves::Mover;
use crate::lambda::Recursion;
use crate::term::Id;
use alloc::vec::Vec;

/// Moves a function's parameter from the position `from` to the position `to`.
#[derive(Clone, Copy)]
struct Reorder {
    from: u32,
    to: u32,
}

impl Mover<'_> {
    /// Reorders the parameters of a defined function, and the arguments of its calls.
    pub fn reorder_definition(&mut self, body: Id, value: Id) -> Option<()> {
        let (reorder, value) = match self.terms.untie(value) {
            Some((form, functional)) => {
                let reorder = self.pick_reorder(self.terms.parameters(functional).saturating_sub(1))?;
                let functional = self.reordered_functional(functional, reorder);
                let form = self.pick_form(form);
                (reorder, self.terms.tie(form, functional))
            }
            None => {
                let reorder = self.pick_reorder(self.terms.parameters(value))?;
                (reorder, self.reordered(value, reorder))
            }
        };
        let scope = self.terms.lam(body);
        let body = self.called_on_reordered(scope, reorder);
        self.zipper.focus = self.bind(body, value);
        Some(())
    }

    /// Changes the recursive function at the focus. It may get another form of `Recursion`, another order of
    /// parameters, or one parameter more or fewer.
    pub fn recursion(&mut self) -> Option<()> {
        let (form, mut functional) = self.terms.untie(self.zipper.focus)?;
        let form = self.pick_form(form);
        let parameters = self.terms.parameters(functional).saturating_sub(1);
        let reorder = if self.random.below(2) == 0 { self.pick_reorder(parameters) } else { None };
        if let Some(reorder) = reorder {
            functional = self.reordered_functional(functional, reorder);
        }
        let hoisted =
            if self.random.below(3) > 0 { self.hoist_first_parameter(form, functional) } else { None };
        let mut function = match hoisted {
            Some(function) => function,
            None if self.random.below(6) == 0 => self.pass_variable(form, functional)?,
            None => self.terms.tie(form, functional),
        };
        if let Some(Reorder { from, to }) = reorder {
            function = self.reordered(function, Reorder { from: to, to: from });
        }
        self.zipper.focus = function;
        self.zipper.call_arguments(self.terms);
        Some(())
    }

    /// Takes a first parameter that never changes out of the recursion:
    /// `fix (\f a. M[f a]) = \a. fix (\g. M[g])`. This applies only if every use of `f` is `f a`.
    fn hoist_first_parameter(&mut self, form: Recursion, functional: Id) -> Option<Id> {
        if self.terms.parameters(functional) <= 1 {
            return None;
        }
        let functional = self.terms.shift(functional, 2);
        let body = self.terms.call_on(functional, [1, 0]);
        let f = self.terms.var(1);
        let call = self.terms.call_on(f, [0]);
        let body = self.terms.extract(body, call);
        if self.terms.uses(body, 2) {
            return None;
        }
        let inner = self.terms.lam(body);
        let fixed = self.terms.tie(form, inner);
        let with_unused_f = self.terms.lam(fixed);
        Some(self.terms.shift(with_unused_f, -1))
    }

    /// Undoes `hoist_first_parameter`, by passing an outer variable `v` as a new parameter: `fix (\g. M[g,
    /// v]) = fix (\f a. M[f a, a]) v`.
    fn pass_variable(&mut self, form: Recursion, functional: Id) -> Option<Id> {
        let loose: Vec<u32> = (0..32).filter(|&index| self.terms.uses(functional, index)).collect();
        let variable = self.terms.var(*loose.get(self.random.below(loose.len() as u32) as usize)?);
        let general = self.terms.extract(functional, variable);
        let general = self.terms.lam(general);
        let general = self.terms.shift(general, 2);
        let (f, special) = (self.terms.var(1), self.terms.call_on(general, [0]));
        let call = self.terms.call_on(f, [0]);
        let body = self.terms.force(special, call);
        let functional = self.terms.lams(2, body);
        let fixed = self.terms.tie(form, functional);
        Some(self.terms.app(fixed, variable))
    }

    fn pick_form(&mut self, old: Recursion) -> Recursion {
        match self.random.below(8) {
            0 => Recursion::Y,
            1 => Recursion::SelfAfter(0),
            2 | 3 => Recursion::SelfAfter(1),
            4 => Recursion::SelfAfter(2 + u8::from(self.random.below(4) == 0)),
            _ => old,
        }
    }

    fn pick_reorder(&mut self, count: u32) -> Option<Reorder> {
        let from = self.random.below(count);
        (count > 1).then(|| Reorder { from, to: (from + 1 + self.random.below(count - 1)) % count })
    }

    /// Returns a function that does what `function` does, but takes its parameters in the new order.
    fn reordered(&mut self, function: Id, Reorder { from, to }: Reorder) -> Id {
        let count = from.max(to) + 1;
        let mut indices: Vec<u32> = (0..count).rev().collect();
        let moved = indices.remove(to as usize);
        indices.insert(from as usize, moved);
        let function = self.terms.shift(function, count as i32);
        let body = self.terms.call_on(function, indices);
        self.terms.lams(count, body)
    }

    /// Adapts the code that calls a reordered function. Returns the body of `\new. user old`, where `old` is
    /// `new` with its parameters put back in their old order.
    fn called_on_reordered(&mut self, user: Id, Reorder { from, to }: Reorder) -> Id {
        let new = self.terms.var(0);
        let old = self.reordered(new, Reorder { from: to, to: from });
        let user = self.terms.shift(user, 1);
        self.terms.force(user, old)
    }

    /// Reorders the parameters of the recursive function `\f. M`, both in `M` itself and in the calls to `f`.
    fn reordered_functional(&mut self, functional: Id, reorder: Reorder) -> Id {
        let body = self.called_on_reordered(functional, reorder);
        let body = self.reordered(body, reorder);
        self.terms.lam(body)
    }
}
