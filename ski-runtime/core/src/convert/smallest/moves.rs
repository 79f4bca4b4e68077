//! The *moves*, which are the changes that the search tries on a lambda term.
//!
//! Each move keeps the term's meaning, and leaves the zipper's focus on a subterm that contains the whole
//! change. A move that does not apply returns `None`. No move eta-expands, so a numeral stays a numeral.
//!
//! A *definition* here is any redex `(\x. M) V`, since that means `let x = V in M`.

use super::random::Random;
use super::zipper::{Edge, Zipper};
use crate::lambda::{Indexed, IndexedTerms};
use crate::term::Id;

pub(super) struct Mover<'a> {
    pub terms: &'a mut IndexedTerms,
    pub random: &'a mut Random,
    pub zipper: &'a mut Zipper,
}

impl Mover<'_> {
    /// Makes a random move that suits the subterm at the focus.
    pub fn any(&mut self) -> Option<()> {
        let focus = self.zipper.focus;
        if let Some(n @ 4..) = self.terms.numeral_value(focus) {
            self.zipper.focus = self.terms.numeral(n)?;
            return Some(());
        }
        let choice = self.random.below(100);
        match self.terms.node(focus) {
            Indexed::App(f, value) => match (self.terms.node(f), choice) {
                (Indexed::Lam(body), ..30) => self.inline(body, value),
                (Indexed::Lam(body), ..70) => self.float(body, value),
                (Indexed::Lam(body), ..90) => self.reorder_definition(body, value),
                (Indexed::Fix(_), _) => self.recursion(),
                _ => self.share(),
            },
            Indexed::Fix(_) => self.zipper.up(self.terms).and_then(|_| self.recursion()),
            _ => self.share(),
        }
    }

    /// Inlines a definition: `(\x. M) V = M[x := V]`.
    fn inline(&mut self, body: Id, value: Id) -> Option<()> {
        let generations = if self.random.below(4) == 0 { 0 } else { 3 };
        self.zipper.focus = self.terms.substitute(body, value, generations);
        if generations > 0 {
            self.zipper.call_arguments(self.terms);
        }
        Some(())
    }

    /// Makes the focus `V` a definition in some enclosing term `C`: `C[V, V] = (\x. C[x, x]) V`.
    fn share(&mut self) -> Option<()> {
        let mut value = self.zipper.focus;
        if self.random.below(4) == 0 {
            self.climb(&mut value, 40);
            let body = self.terms.extract(self.zipper.focus, value);
            if self.terms.info(body).twice & 1 == 0 {
                return None;
            }
            self.zipper.focus = sink(self.terms, body, value, u32::MAX);
        } else {
            let steps = 1 + self.random.below(6);
            self.climb(&mut value, steps);
            let body = self.terms.extract(self.zipper.focus, value);
            self.zipper.focus = self.bind(body, value);
        }
        Some(())
    }

    /// Moves the definition `(\x. M) V` inwards towards the uses of `x`, or outwards towards the root.
    fn float(&mut self, body: Id, mut value: Id) -> Option<()> {
        let steps = 1 + self.random.below(5);
        self.zipper.focus = match self.random.below(3) {
            0 => sink(self.terms, body, value, u32::MAX),
            1 => sink(self.terms, body, value, steps),
            _ => {
                self.zipper.focus = self.terms.substitute(body, value, 0);
                self.climb(&mut value, steps);
                let body = self.terms.extract(self.zipper.focus, value);
                self.bind(body, value)
            }
        };
        Some(())
    }

    /// Moves the focus up by at most `steps`, but never out of the scope of a variable that `value` uses.
    /// Shifts the indices of `value` to suit the new place.
    fn climb(&mut self, value: &mut Id, steps: u32) {
        let room = self.terms.info(*value).loose.trailing_zeros();
        let room = if self.terms.info(*value).reach == 0 { u32::MAX } else { room };
        let mut binders = 0;
        for _ in 0..steps {
            match self.zipper.last_step() {
                Some(Edge::Body) if binders == room => break,
                Some(Edge::Body) => binders += 1,
                Some(_) => {}
                None => break,
            }
            self.zipper.up(self.terms);
        }
        *value = self.terms.shift(*value, -(binders as i32));
    }

    pub fn bind(&mut self, body: Id, value: Id) -> Id {
        let function = self.terms.lam(body);
        self.terms.app(function, value)
    }
}

/// Builds `(\x. body) value`, with the definition moved at most `steps` down towards the uses of `x`.
pub(super) fn sink(terms: &mut IndexedTerms, body: Id, value: Id, steps: u32) -> Id {
    let mut zipper = Zipper::at(terms, body, 0);
    for _ in 0..steps {
        let used = |term| terms.uses(term, zipper.depth);
        match terms.node(zipper.focus) {
            Indexed::Lam(inner) => zipper.down(inner, Edge::Body),
            Indexed::App(f, x) if !used(x) => zipper.down(f, Edge::Function { argument: x }),
            Indexed::App(f, x) if !used(f) => zipper.down(x, Edge::Argument { function: f }),
            _ => break,
        }
    }
    // Bind the uses of `x` to a new lambda here, and apply that lambda to `x`. Only that one `x` is left, so
    // the substitution below puts `value` in the right place.
    let x = terms.var(zipper.depth);
    let rebound = terms.extract(zipper.focus, x);
    let function = terms.lam(rebound);
    zipper.focus = terms.app(function, x);
    let body = zipper.root(terms);
    terms.substitute(body, value, 0)
}
