//! Keeps the heap and the stack within the memory limit.

use super::Machine;
use super::cursor::SLACK;
use super::reducer::{APPLY, FRAME};
use crate::error::Error;
use crate::eval::limits::Stats;
use crate::eval::word::{ATOM, Word};

/// The stack starts with this many words, which do not count, so that a tiny limit fits a tiny run.
pub(super) const FIRST_STACK: usize = 384;
const UNCOUNTED: u64 = (FIRST_STACK * size_of::<Word>()) as u64;

impl Machine {
    #[inline]
    pub fn reserve_heap(&mut self, words: usize) -> Result<(), Error> {
        if self.at.used as usize + words + SLACK <= self.heap.words.len() {
            Ok(())
        } else {
            self.make_room(words)
        }
    }

    #[inline]
    pub(super) fn reserve_stack(&mut self, words: usize) -> Result<(), Error> {
        if self.at.top as usize + words <= self.stack.len() { Ok(()) } else { self.grow_stack(words) }
    }

    /// Counts `bytes` of read-back's own against the memory limit, in place of the last figure.
    #[inline]
    pub fn hold(&mut self, bytes: usize) -> Result<(), Error> {
        self.held = bytes;
        if self.bytes() > self.limits.memory { self.make_room(0) } else { Ok(()) }
    }

    /// Counts `bytes` more that the run holds outside the machine, until it ends or releases them.
    #[inline]
    pub fn keep(&mut self, bytes: usize) -> Result<(), Error> {
        self.kept += bytes;
        self.hold(self.held)
    }

    #[inline]
    pub fn release(&mut self, bytes: usize) {
        self.kept -= bytes;
    }

    /// Gives back what a large run has taken, which would count against the next.
    #[inline]
    pub(super) fn shrink(&mut self) {
        if self.stack.len() > FIRST_STACK {
            self.stack.truncate(FIRST_STACK);
            self.stack.shrink_to(64 * FIRST_STACK);
        }
        if self.heap.is_large() || self.bytes() > self.limits.memory / 2 {
            self.heap = Default::default();
        }
    }

    /// The figures so far.
    pub fn figures(&self) -> Stats {
        Stats { peak_heap: self.stats.peak_heap.max(self.bytes().min(self.limits.memory)), ..self.stats }
    }

    pub fn collect(&mut self) {
        self.clear_dead_slots();
        let roots = self.stack[..self.at.top as usize].iter_mut().chain([&mut self.at.value]);
        self.at.used = self.heap.collect(&self.compiler.sizes, roots) as u32;
        self.stats.collections += 1;
    }

    /// Code that waits must not keep alive what it will never read.
    fn clear_dead_slots(&mut self) {
        let mut frame = self.at.frame as usize;
        while let Some(start) = frame.checked_sub(FRAME as usize) {
            if let Some(code) = self.compiler.codes.get((self.stack[start + 1] - APPLY) as usize) {
                let mut dead = code.dead;
                while dead != 0 {
                    self.stack[start - code.slots.len() + dead.trailing_zeros() as usize] = ATOM;
                    dead &= dead - 1;
                }
            }
            frame = (self.stack[start + 2] - ATOM) as usize;
        }
    }

    fn bytes_beside_heap(&self) -> u64 {
        (self.stack.len() * size_of::<Word>() + self.held + self.kept) as u64
    }

    fn bytes(&self) -> u64 {
        (self.bytes_beside_heap() + self.heap.bytes()).saturating_sub(UNCOUNTED)
    }

    #[cold]
    fn make_room(&mut self, needed: usize) -> Result<(), Error> {
        self.stats = self.figures();
        if self.at.used > 0 {
            self.collect();
        }
        // A sixteenth stays free for the stack, so that its growth does not collect each time.
        let room =
            self.limits.memory.saturating_add(UNCOUNTED).saturating_sub(self.bytes_beside_heap()) / 16 * 15;
        let words = self.heap.next_size(self.at.used as usize + needed + SLACK, self.at.top as usize, room);
        self.heap.resize(words.ok_or_else(|| self.limits.too_much_memory())?);
        Ok(())
    }

    #[cold]
    fn grow_stack(&mut self, needed: usize) -> Result<(), Error> {
        let more = (self.stack.len() / 4).max(self.at.top as usize + needed - self.stack.len());
        // A frame holds the place of the one before it in an atom.
        if self.stack.len() + more >= ATOM as usize / 2 {
            return Err(self.limits.too_much_memory());
        }
        let held = self.held;
        self.hold(held + more * size_of::<Word>())?;
        self.held = held;
        self.stack.reserve_exact(more);
        self.stack.resize(self.stack.len() + more, ATOM);
        Ok(())
    }
}
