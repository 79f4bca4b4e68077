//! A place in a term, from which the term can be changed.

use crate::lambda::{Shape, Terms};
use crate::term::Id;
use alloc::vec::Vec;

/// The way from a parent to its child, with the other child.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Function { argument: Id },
    Argument { function: Id },
    Body,
}

pub(super) struct Cursor {
    pub focus: Id,
    /// The binders above the focus.
    pub depth: u32,
    /// From the root down: each ancestor as it was when the cursor passed, and the way taken.
    path: Vec<(Id, Step)>,
    /// What the focus was before any change.
    pub original: Id,
}

impl Cursor {
    /// The subterm that comes `position`th in a walk that meets parents first.
    pub fn at(terms: &mut Terms, root: Id, mut position: u32) -> Self {
        let mut cursor = Self { focus: root, depth: 0, path: Vec::with_capacity(64), original: root };
        while position > 0 {
            position -= 1;
            let (child, step) = match terms.shape(cursor.focus) {
                Shape::App(f, x) if position < terms.info(f).size => (f, Step::Function { argument: x }),
                Shape::App(f, x) => {
                    position -= terms.info(f).size;
                    (x, Step::Argument { function: f })
                }
                Shape::Lam(body) => (body, Step::Body),
                _ => break,
            };
            cursor.down(child, step);
        }
        terms.work += 5 + cursor.path.len() as u64;
        cursor
    }

    pub fn down(&mut self, child: Id, step: Step) {
        self.path.push((self.original, step));
        self.depth += u32::from(matches!(step, Step::Body));
        (self.focus, self.original) = (child, child);
    }

    pub fn parent(&self) -> Option<Id> {
        Some(self.path.last()?.0)
    }

    pub fn last_step(&self) -> Option<Step> {
        Some(self.path.last()?.1)
    }

    /// Moves to the parent, rebuilt around the focus. `None` at the root.
    pub fn up(&mut self, terms: &mut Terms) -> Option<Step> {
        self.up_with(terms, Terms::app)
    }

    /// The same, with `apply` to join the focus to its argument.
    fn up_with(&mut self, terms: &mut Terms, apply: fn(&mut Terms, Id, Id) -> Id) -> Option<Step> {
        let (parent, step) = self.path.pop()?;
        self.focus = match step {
            Step::Function { argument } => apply(terms, self.focus, argument),
            Step::Argument { function } => terms.app(function, self.focus),
            Step::Body => {
                self.depth -= 1;
                terms.lam(self.focus)
            }
        };
        self.original = parent;
        Some(step)
    }

    /// Calls the focus on the arguments that it has, for as long as it is a lambda.
    pub fn call_arguments(&mut self, terms: &mut Terms) {
        while let (Shape::Lam(_), Some(Step::Function { .. })) = (terms.shape(self.focus), self.last_step()) {
            self.up_with(terms, Terms::call);
        }
    }

    pub fn root(mut self, terms: &mut Terms) -> Id {
        while self.up(terms).is_some() {}
        self.focus
    }
}
