//! A zipper over a lambda term: a subterm called the focus, and the path from the root down to it. To change
//! the term, replace the focus and then move up, which rebuilds each ancestor.

use crate::lambda::{Indexed, IndexedTerms};
use crate::term::Id;
use alloc::vec::Vec;

/// Says which child of a node the path goes to, and holds the other child.
#[derive(Clone, Copy)]
pub(super) enum Edge {
    Function { argument: Id },
    Argument { function: Id },
    Body,
}

pub(super) struct Zipper {
    pub focus: Id,
    /// The number of binders above the focus.
    pub depth: u32,
    /// Each ancestor as it was before any change, from the root down, with the edge that was taken from it.
    path: Vec<(Id, Edge)>,
    /// What the focus was before any change.
    pub original: Id,
}

impl Zipper {
    /// Focuses on the subterm at this `position` in a preorder walk, where the root is 0.
    pub fn at(terms: &mut IndexedTerms, root: Id, mut position: u32) -> Self {
        let mut zipper = Self { focus: root, depth: 0, path: Vec::with_capacity(64), original: root };
        while position > 0 {
            position -= 1;
            let (child, step) = match terms.node(zipper.focus) {
                Indexed::App(f, x) if position < terms.info(f).size => (f, Edge::Function { argument: x }),
                Indexed::App(f, x) => {
                    position -= terms.info(f).size;
                    (x, Edge::Argument { function: f })
                }
                Indexed::Lam(body) => (body, Edge::Body),
                _ => break,
            };
            zipper.down(child, step);
        }
        terms.work += 5 + zipper.path.len() as u64;
        zipper
    }

    pub fn down(&mut self, child: Id, step: Edge) {
        self.path.push((self.original, step));
        self.depth += u32::from(matches!(step, Edge::Body));
        (self.focus, self.original) = (child, child);
    }

    pub fn parent(&self) -> Option<Id> {
        Some(self.path.last()?.0)
    }

    pub fn last_step(&self) -> Option<Edge> {
        Some(self.path.last()?.1)
    }

    /// Moves to the parent, and rebuilds it around the focus. Returns `None` if the focus is the root.
    pub fn up(&mut self, terms: &mut IndexedTerms) -> Option<Edge> {
        self.up_with(terms, IndexedTerms::app)
    }

    /// Like `up`, but if the focus is the function of an application, `apply` joins it to its argument.
    fn up_with(
        &mut self,
        terms: &mut IndexedTerms,
        apply: fn(&mut IndexedTerms, Id, Id) -> Id,
    ) -> Option<Edge> {
        let (parent, step) = self.path.pop()?;
        self.focus = match step {
            Edge::Function { argument } => apply(terms, self.focus, argument),
            Edge::Argument { function } => terms.app(function, self.focus),
            Edge::Body => {
                self.depth -= 1;
                terms.lam(self.focus)
            }
        };
        self.original = parent;
        Some(step)
    }

    /// While the focus is a lambda that has an argument, moves up and applies it with `IndexedTerms::call`.
    pub fn call_arguments(&mut self, terms: &mut IndexedTerms) {
        while let (Indexed::Lam(_), Some(Edge::Function { .. })) = (terms.node(self.focus), self.last_step())
        {
            self.up_with(terms, IndexedTerms::call);
        }
    }

    pub fn root(mut self, terms: &mut IndexedTerms) -> Id {
        while self.up(terms).is_some() {}
        self.focus
    }
}
