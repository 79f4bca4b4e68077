//! A two-space heap with Cheney's copying collector, which needs no stack.

use super::cell::{ATOM, Cell, LINK, MOVED, Ref};
use alloc::{vec, vec::Vec};

/// A heap starts small, so that a short run touches little memory, and doubles at each collection
/// up to a size that still fits the processor's cache. Past that only live data makes it grow.
const FIRST_CELLS: usize = 1 << 10;
const CACHED_CELLS: usize = 1 << 16;

/// What a heap of one cell takes, in both spaces.
const BYTES_PER_CELL: u64 = 2 * size_of::<Cell>() as u64;

#[derive(Default)]
pub(super) struct Heap {
    pub cells: Vec<Cell>,
    /// The cells from here on are free.
    pub used: usize,
    /// Where the next collection copies to.
    spare: Vec<Cell>,
}

impl Heap {
    pub fn free(&self) -> usize {
        self.cells.len() - self.used
    }

    /// The caller has made room.
    pub fn add(&mut self, cell: Cell) -> Ref {
        self.cells[self.used] = cell;
        self.used += 1;
        self.used as Ref - 1
    }

    pub fn bytes(&self) -> u64 {
        self.cells.len() as u64 * BYTES_PER_CELL
    }

    /// How many cells suit those in use and `needed` more, if they fit in `room` bytes.
    pub fn next_size(&self, needed: usize, room: u64) -> Option<usize> {
        let (live, size) = (self.used + needed, self.cells.len());
        let most = (room / BYTES_PER_CELL).min(u64::from(ATOM)) as usize;
        let roomy = live.saturating_mul(if live < 4 * CACHED_CELLS { 8 } else { 3 });
        let wanted = if roomy > size { roomy.max(size + size / 2) } else { size };
        // A fuller heap would spend its time collecting.
        (live + live / 4 < most).then(|| wanted.max((2 * size).clamp(FIRST_CELLS, CACHED_CELLS)).min(most))
    }

    pub fn resize(&mut self, cells: usize) {
        if cells == self.cells.len() {
            return;
        }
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
        let mut collector = Collector { from: &mut self.cells, to: &mut self.spare, used: 0 };
        for root in roots {
            *root = collector.moved(*root);
        }
        let mut scanned = 0;
        while scanned < collector.used {
            let [f, x] = collector.to[scanned];
            collector.to[scanned] = [collector.moved(f), collector.moved(x)];
            scanned += 1;
        }
        self.used = scanned;
        core::mem::swap(&mut self.cells, &mut self.spare);
    }
}

struct Collector<'a> {
    from: &'a mut [Cell],
    to: &'a mut [Cell],
    used: usize,
}

impl Collector<'_> {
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
