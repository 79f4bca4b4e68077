//! The inner loop: reduces the head of a term in place until it stops.
//!
//! All state is in the graph. So the loop may give up at any point before a rule's update, and
//! start again from the same root when there is room.

use super::cell::*;
use super::template::Template;

/// An application on the way from the root to the head, and its argument.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub cell: Ref,
    pub argument: Ref,
}

pub(super) enum Stop {
    /// The head is a variable, or a combinator with too few arguments.
    Head,
    Heap,
    Spine,
    Fuel,
}

pub(super) struct Reducer<'a> {
    pub templates: &'a [Template],
    pub cells: &'a mut [Cell],
    pub used: usize,
    pub spine: &'a mut [Frame],
    pub depth: usize,
    /// The function of the innermost frame, or the root.
    pub head: Ref,
    /// How many more rules may fire.
    pub fuel: u64,
}

impl Reducer<'_> {
    #[inline(always)]
    pub fn run(&mut self) -> Stop {
        loop {
            if let Err(stop) = self.unwind().and_then(|()| self.fire()) {
                return stop;
            }
        }
    }

    /// Goes down the functions to an atom.
    #[inline(always)]
    fn unwind(&mut self) -> Result<(), Stop> {
        while let Some(&[f, argument]) = self.cells.get(self.head as usize) {
            if f == LINK {
                self.head = argument;
                continue;
            }
            *self.spine.get_mut(self.depth).ok_or(Stop::Spine)? = Frame { cell: self.head, argument };
            self.depth += 1;
            self.head = f;
        }
        Ok(())
    }

    #[inline(always)]
    fn fire(&mut self) -> Result<(), Stop> {
        if let Some(template) = self.templates.get(self.head.wrapping_sub(TEMPLATE) as usize) {
            return self.instantiate(template);
        }
        self.head = match self.head {
            // S f g x = f x (g x)
            S => {
                let (root, [f, g, x]) = self.take()?;
                let gx = self.delay(g, x)?;
                self.update_twice(root, f, x, gx)?
            }
            // K x y = x
            K => {
                let (root, [x, _]) = self.take()?;
                self.link(root, x)
            }
            // I x = x
            I => {
                let (root, [x]) = self.take()?;
                self.link(root, x)
            }
            // B f g x = f (g x)
            B => {
                let (root, [f, g, x]) = self.take()?;
                let gx = self.delay(g, x)?;
                self.update(root, f, gx)
            }
            // C f g x = f x g
            C => {
                let (root, [f, g, x]) = self.take()?;
                self.update_twice(root, f, x, g)?
            }
            // W f x = f x x
            W => {
                let (root, [f, x]) = self.take()?;
                self.update_twice(root, f, x, x)?
            }
            // S' c f g x = c (f x) (g x)
            S_PRIME => {
                let (root, [c, f, g, x]) = self.take()?;
                let (fx, gx) = (self.delay(f, x)?, self.delay(g, x)?);
                self.update_twice(root, c, fx, gx)?
            }
            // B' c f g x = c f (g x)
            B_PRIME => {
                let (root, [c, f, g, x]) = self.take()?;
                let gx = self.delay(g, x)?;
                self.update_twice(root, c, f, gx)?
            }
            // C' c f g x = c (f x) g
            C_PRIME => {
                let (root, [c, f, g, x]) = self.take()?;
                let fx = self.delay(f, x)?;
                self.update_twice(root, c, fx, g)?
            }
            // Fix f = f (Fix f), where the argument is the very cell
            FIX => {
                let (root, [f]) = self.take()?;
                self.update(root, f, root)
            }
            SN..TEMPLATE => self.bulk(self.head)?,
            _ => return Err(Stop::Head),
        };
        Ok(())
    }

    /// `Sn f g xs = f xs (g xs)`, `Bn f g xs = f (g xs)` and `Cn f g xs = f xs g`.
    #[inline(always)]
    fn bulk(&mut self, head: Ref) -> Result<Ref, Stop> {
        let (family, n) = (head & !COUNT, (head & COUNT) as usize);
        let base = self.redex(n + 2)?;
        let (mut f, mut g) = (self.spine[base + n + 1].argument, self.spine[base + n].argument);
        for index in (base..base + n).rev() {
            let x = self.spine[index].argument;
            if family != BN {
                f = self.new_cell(f, x)?;
            }
            if family != CN {
                g = self.new_cell(g, x)?;
            }
        }
        self.depth = base;
        Ok(self.update(self.spine[base].cell, f, g))
    }

    /// The depth of the root, if the head has `arity` arguments and there is fuel for a step.
    #[inline(always)]
    pub fn redex(&self, arity: usize) -> Result<usize, Stop> {
        let base = self.depth.checked_sub(arity).ok_or(Stop::Head)?;
        if self.fuel == 0 { Err(Stop::Fuel) } else { Ok(base) }
    }

    /// Pops a redex: its root, and its arguments from the first.
    #[inline(always)]
    fn take<const N: usize>(&mut self) -> Result<(Ref, [Ref; N]), Stop> {
        self.depth = self.redex(N)?;
        let frames = &self.spine[self.depth..][..N];
        Ok((frames[0].cell, core::array::from_fn(|index| frames[N - 1 - index].argument)))
    }

    #[inline(always)]
    fn new_cell(&mut self, f: Ref, x: Ref) -> Result<Ref, Stop> {
        *self.cells.get_mut(self.used).ok_or(Stop::Heap)? = [f, x];
        self.used += 1;
        Ok(self.used as Ref - 1)
    }

    /// `f x`, to be reduced later. Translations are full of `I`, which is cheaper never to build.
    #[inline(always)]
    fn delay(&mut self, f: Ref, x: Ref) -> Result<Ref, Stop> {
        if f == I { Ok(x) } else { self.new_cell(f, x) }
    }

    #[inline(always)]
    fn push(&mut self, cell: Ref, argument: Ref) {
        self.spine[self.depth] = Frame { cell, argument };
        self.depth += 1;
    }

    /// Makes `root` into `f x`.
    #[inline(always)]
    fn update(&mut self, root: Ref, f: Ref, x: Ref) -> Ref {
        self.fuel -= 1;
        self.cells[root as usize] = [f, x];
        self.push(root, x);
        f
    }

    /// Makes `root` into `f x y`, or `x y` where `f` is `I`.
    #[inline(always)]
    fn update_twice(&mut self, root: Ref, f: Ref, x: Ref, y: Ref) -> Result<Ref, Stop> {
        if f == I {
            return Ok(self.update(root, x, y));
        }
        let fx = self.new_cell(f, x)?;
        self.update(root, fx, y);
        self.push(fx, x);
        Ok(f)
    }

    /// Makes `root` stand for `term`. One that stands for itself stays a redex, and burns fuel.
    #[inline(always)]
    pub fn link(&mut self, root: Ref, term: Ref) -> Ref {
        self.fuel -= 1;
        let term = resolve(self.cells, term);
        if term != root {
            self.cells[root as usize] = [LINK, term];
        }
        term
    }
}
