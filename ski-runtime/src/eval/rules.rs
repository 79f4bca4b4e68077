//! The inner loop: reduces the head of a term in place until it stops.
//!
//! All state is in the graph. So the loop may give up at any point before a rule's update, and
//! start again from the same root when there is room.

use super::cell::*;

/// An application on the way from the root to the head, and its argument.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub cell: Ref,
    pub argument: Ref,
}

pub(super) enum Stop {
    /// The head is a variable, or a combinator with too few arguments.
    Head(Ref),
    /// A rule needs this many cells.
    Heap(usize),
    Spine,
    Fuel,
}

pub(super) struct Reducer<'a> {
    pub cells: &'a mut [Cell],
    pub used: usize,
    pub spine: &'a mut [Frame],
    pub depth: usize,
    /// How many more rules may fire.
    pub fuel: u64,
}

impl Reducer<'_> {
    #[inline(always)]
    pub fn run(&mut self, root: Ref) -> Stop {
        let mut head = root;
        loop {
            match self.step(head) {
                Ok(next) => head = next,
                Err(stop) => return stop,
            }
        }
    }

    /// Finds the head below `term` and fires its rule. Gives the next term to look below.
    #[inline(always)]
    fn step(&mut self, mut head: Ref) -> Result<Ref, Stop> {
        while let Some(&[f, argument]) = self.cells.get(head as usize) {
            if f == LINK {
                head = argument;
                continue;
            }
            *self.spine.get_mut(self.depth).ok_or(Stop::Spine)? = Frame { cell: head, argument };
            self.depth += 1;
            head = f;
        }
        Ok(match head {
            // S f g x = f x (g x)
            S => {
                let (root, [f, g, x]) = self.take(head)?;
                let gx = self.new_cell(g, x)?;
                self.update_twice(root, f, x, gx)?
            }
            // K x y = x
            K => {
                let (root, [x, _]) = self.take(head)?;
                self.link(root, x)
            }
            // I x = x
            I => {
                let (root, [x]) = self.take(head)?;
                self.link(root, x)
            }
            // B f g x = f (g x)
            B => {
                let (root, [f, g, x]) = self.take(head)?;
                let gx = self.new_cell(g, x)?;
                self.update(root, f, gx)
            }
            // C f g x = f x g
            C => {
                let (root, [f, g, x]) = self.take(head)?;
                self.update_twice(root, f, x, g)?
            }
            // W f x = f x x
            W => {
                let (root, [f, x]) = self.take(head)?;
                self.update_twice(root, f, x, x)?
            }
            // S' c f g x = c (f x) (g x)
            S_PRIME => {
                let (root, [c, f, g, x]) = self.take(head)?;
                let (fx, gx) = (self.new_cell(f, x)?, self.new_cell(g, x)?);
                self.update_twice(root, c, fx, gx)?
            }
            // B' c f g x = c f (g x)
            B_PRIME => {
                let (root, [c, f, g, x]) = self.take(head)?;
                let gx = self.new_cell(g, x)?;
                self.update_twice(root, c, f, gx)?
            }
            // C' c f g x = c (f x) g
            C_PRIME => {
                let (root, [c, f, g, x]) = self.take(head)?;
                let fx = self.new_cell(f, x)?;
                self.update_twice(root, c, fx, g)?
            }
            // Fix f = f (Fix f), where the argument is the very cell
            FIX => {
                let (root, [f]) = self.take(head)?;
                self.update(root, f, root)
            }
            SN..VARIABLE => self.bulk(head)?,
            _ => return Err(Stop::Head(head)),
        })
    }

    /// `Sn f g xs = f xs (g xs)`, `Bn f g xs = f (g xs)` and `Cn f g xs = f xs g`.
    #[inline(always)]
    fn bulk(&mut self, head: Ref) -> Result<Ref, Stop> {
        let (family, n) = (head & !COUNT, (head & COUNT) as usize);
        let base = self.depth.checked_sub(n + 2).ok_or(Stop::Head(head))?;
        if self.fuel == 0 {
            return Err(Stop::Fuel);
        }
        if self.cells.len() - self.used < 2 * n {
            return Err(Stop::Heap(2 * n));
        }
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

    /// Pops a redex: its root, and its arguments from the first.
    #[inline(always)]
    fn take<const N: usize>(&mut self, head: Ref) -> Result<(Ref, [Ref; N]), Stop> {
        let frames: &[Frame; N] = self.spine[..self.depth].last_chunk().ok_or(Stop::Head(head))?;
        if self.fuel == 0 {
            return Err(Stop::Fuel);
        }
        self.depth -= N;
        Ok((frames[0].cell, core::array::from_fn(|index| frames[N - 1 - index].argument)))
    }

    #[inline(always)]
    fn new_cell(&mut self, f: Ref, x: Ref) -> Result<Ref, Stop> {
        *self.cells.get_mut(self.used).ok_or(Stop::Heap(3))? = [f, x];
        self.used += 1;
        Ok(self.used as Ref - 1)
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

    /// Makes `root` into `f x y`.
    #[inline(always)]
    fn update_twice(&mut self, root: Ref, f: Ref, x: Ref, y: Ref) -> Result<Ref, Stop> {
        let fx = self.new_cell(f, x)?;
        self.update(root, fx, y);
        self.push(fx, x);
        Ok(f)
    }

    /// Makes `root` stand for `term`. One that stands for itself stays a redex, and burns fuel.
    #[inline(always)]
    fn link(&mut self, root: Ref, term: Ref) -> Ref {
        self.fuel -= 1;
        let term = resolve(self.cells, term);
        if term != root {
            self.cells[root as usize] = [LINK, term];
        }
        term
    }
}
