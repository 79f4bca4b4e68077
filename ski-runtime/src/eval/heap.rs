//! A two-space heap with Cheney's copying collector, which needs no stack.

use super::cell::{Cell, LINK, MOVED, Ref};
use alloc::{vec, vec::Vec};

#[derive(Default)]
pub(super) struct Heap {
    pub cells: Vec<Cell>,
    /// The cells from here on are free.
    pub used: usize,
    /// Where the next collection copies to.
    spare: Vec<Cell>,
}

impl Heap {
    /// What a heap of one cell takes, in both spaces.
    pub const BYTES_PER_CELL: usize = 2 * size_of::<Cell>();

    pub fn free(&self) -> usize {
        self.cells.len() - self.used
    }

    /// The caller has made room.
    pub fn add(&mut self, cell: Cell) -> Ref {
        self.cells[self.used] = cell;
        self.used += 1;
        self.used as Ref - 1
    }

    pub fn resize(&mut self, cells: usize) {
        self.spare = Vec::new();
        self.cells.reserve_exact(cells.saturating_sub(self.cells.len()));
        self.cells.resize(cells, [0; 2]);
        self.cells.shrink_to_fit();
    }

    /// Keeps only what `roots` reach, without its links, and updates them.
    pub fn collect(&mut self, roots: &mut [Ref]) {
        if self.spare.is_empty() {
            self.spare = vec![[0; 2]; self.cells.len()];
        }
        let mut copy = Copy { from: &mut self.cells, to: &mut self.spare, used: 0 };
        for root in roots {
            *root = copy.moved(*root);
        }
        let mut scanned = 0;
        while scanned < copy.used {
            let [f, x] = copy.to[scanned];
            copy.to[scanned] = [copy.moved(f), copy.moved(x)];
            scanned += 1;
        }
        self.used = scanned;
        core::mem::swap(&mut self.cells, &mut self.spare);
    }
}

struct Copy<'a> {
    from: &'a mut [Cell],
    to: &'a mut [Cell],
    used: usize,
}

impl Copy<'_> {
    #[inline(always)]
    fn moved(&mut self, start: Ref) -> Ref {
        let mut term = start;
        let new = loop {
            match self.from.get_mut(term as usize) {
                None => break term,
                Some(&mut [MOVED, new]) => break new,
                Some(&mut [LINK, target]) => term = target,
                Some(cell) => {
                    let new = self.used as Ref;
                    self.to[self.used] = core::mem::replace(cell, [MOVED, new]);
                    self.used += 1;
                    break new;
                }
            }
        };
        // Many cells may point into one chain of links, which should be walked only once.
        let mut link = start;
        while link != term {
            link = core::mem::replace(&mut self.from[link as usize], [MOVED, new])[1];
        }
        new
    }
}
