//! The rule of a lifted lambda, and how the reducer fires it.

use super::cell::Ref;
use super::rules::{Frame, Reducer, Stop};
use alloc::boxed::Box;

/// A right-hand side `head arguments...`, whose arguments may need new inner cells.
pub(super) struct Template {
    pub arity: usize,
    inner: Box<[[Operand; 2]]>,
    head: Operand,
    arguments: Box<[Operand]>,
    shape: Shape,
}

/// The argument of one of the redex's frames, plus an offset. Two more frames above the redex hold
/// the first new cell and zero, so new cells and atoms are read in the same way, with no branch.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    frame: u32,
    offset: u32,
}

impl Operand {
    pub fn parameter(arity: u32, index: u32) -> Self {
        Self { frame: arity - 1 - index, offset: 0 }
    }

    pub fn inner_cell(arity: u32, index: u32) -> Self {
        Self { frame: arity, offset: index }
    }

    pub fn atom(arity: u32, atom: Ref) -> Self {
        Self { frame: arity + 1, offset: atom }
    }
}

/// How many arguments the head has. The common counts get straight-line code.
#[derive(Clone, Copy)]
enum Shape {
    Zero,
    One,
    Two,
    Three,
    Four,
    /// Any other count, or more frames than the window holds.
    Large,
}

/// A byte indexes this many frames with no bounds check.
const WINDOW: usize = 256;

impl Template {
    pub fn new(arity: u32, inner: Box<[[Operand; 2]]>, head: Operand, arguments: Box<[Operand]>) -> Self {
        let arity = arity as usize;
        let shape =
            match [Shape::Zero, Shape::One, Shape::Two, Shape::Three, Shape::Four].get(arguments.len()) {
                Some(&shape) if arity + 2 <= WINDOW => shape,
                _ => Shape::Large,
            };
        Self { arity, inner, head, arguments, shape }
    }

    /// Enough new cells to fire it.
    pub fn cells(&self) -> usize {
        self.inner.len() + self.arguments.len()
    }
}

impl Reducer<'_> {
    #[inline(always)]
    pub fn instantiate(&mut self, template: &Template) -> Result<(), Stop> {
        match template.shape {
            Shape::Zero => self.build::<true>(template, 0),
            Shape::One => self.build::<true>(template, 1),
            Shape::Two => self.build::<true>(template, 2),
            Shape::Three => self.build::<true>(template, 3),
            Shape::Four => self.build::<true>(template, 4),
            Shape::Large => self.build::<false>(template, template.arguments.len()),
        }
    }

    #[inline(always)]
    fn build<const IN_WINDOW: bool>(&mut self, template: &Template, arguments: usize) -> Result<(), Stop> {
        // Known to fit 32 bits, the sums below need no overflow checks.
        let narrow = |n: usize| n as u32 as usize;
        let (base, first) = (narrow(self.redex(template.arity)?), narrow(self.used));
        let len = if IN_WINDOW { WINDOW } else { template.arity + 2 + arguments };
        let frames = self.spine.get_mut(base..base + len).ok_or(Stop::Spine)?;
        let at = |frame: usize| if IN_WINDOW { frame % WINDOW } else { frame };
        frames[at(template.arity)].argument = first as Ref;
        frames[at(template.arity + 1)].argument = 0;
        let value = |operand: &Operand| frames[at(operand.frame as usize)].argument + operand.offset;

        let (root, head) = (frames[0].cell, value(&template.head));
        let Some((last, others)) = template.arguments[..arguments].split_last() else {
            self.depth = base;
            self.head = self.link(root, head);
            return Ok(());
        };
        let outer = first + narrow(template.inner.len());
        let new = self.cells.get_mut(first..outer + others.len()).ok_or(Stop::Heap)?;
        let (inner, applications) = new.split_at_mut(outer - first);
        for (cell, [f, x]) in inner.iter_mut().zip(&template.inner) {
            *cell = [value(f), value(x)];
        }
        let mut f = head;
        for (index, x) in others.iter().enumerate() {
            applications[index] = [f, value(x)];
            f = (outer + index) as Ref;
        }

        // Every operand is read, so the new applications can take the redex's place on the spine.
        let x = value(last);
        for index in 0..others.len() {
            frames[others.len() - index] =
                Frame { cell: (outer + index) as Ref, argument: applications[index][1] };
        }
        frames[0].argument = x;
        self.cells[root as usize] = [f, x];
        self.fuel -= 1;
        (self.used, self.depth, self.head) = (outer + others.len(), base + arguments, head);
        Ok(())
    }
}
