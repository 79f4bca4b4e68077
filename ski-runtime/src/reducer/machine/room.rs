//! Keeps the heap and the stack within the memory limit.

use super::cycles::Detector;
use super::handles::Held;
use super::layout::SLACK;
use super::memory::FIRST_STACK;
use super::state::Machine;
use crate::reducer::limits::Stats;
use crate::reducer::sealed::Sealed;
use crate::reducer::word::{ATOM, Word};
use alloc::{string::String, vec::Vec};
use ski_core::error::Error;

/// The first stack does not count, so that a tiny limit fits a tiny run.
const UNCOUNTED: u64 = (FIRST_STACK * size_of::<Word>()) as u64;

/// The counters that stay allocated between runs. Numerals seldom nest deeper.
const KEPT_COUNTERS: usize = 4;

impl Machine {
    #[inline]
    pub fn reserve_heap(&mut self, words: usize) -> Result<(), Error> {
        if self.memory.at.used as usize + words + SLACK <= self.memory.heap.words.len() {
            Ok(())
        } else {
            self.make_room(words)
        }
    }

    #[inline]
    pub(super) fn reserve_stack(&mut self, words: usize) -> Result<(), Error> {
        if self.memory.at.top as usize + words <= self.memory.stack.len() {
            Ok(())
        } else {
            self.grow_stack(words)
        }
    }

    /// Counts `bytes` more that the run holds outside the machine, until it ends or releases them.
    /// It may collect.
    #[inline]
    pub fn keep(&mut self, bytes: usize) -> Result<(), Error> {
        self.memory.kept = self.memory.kept.saturating_add(bytes);
        if self.bytes() > self.meter.limits.memory { self.make_room(0) } else { Ok(()) }
    }

    #[inline]
    pub fn release(&mut self, bytes: usize) {
        self.meter.stats.peak_heap = self.figures().peak_heap;
        self.memory.kept -= bytes;
    }

    /// Makes room for `more` items in a list outside the machine. Keeps and gives the bytes that this adds.
    #[inline]
    pub fn grow<T>(&mut self, list: &mut Vec<T>, more: usize) -> Result<usize, Error> {
        let added = self.growth(list.len() + more, list.capacity(), size_of::<T>())?;
        if added > 0 {
            list.reserve_exact(list.capacity() + added - list.len());
        }
        Ok(added * size_of::<T>())
    }

    /// The same for a text.
    #[inline]
    pub fn grow_text(&mut self, text: &mut String, more: usize) -> Result<usize, Error> {
        let added = self.growth(text.len() + more, text.capacity(), 1)?;
        if added > 0 {
            text.reserve_exact(text.capacity() + added - text.len());
        }
        Ok(added)
    }

    /// How many items of `size` bytes to add to a `capacity`, so that it holds those `needed`. Keeps them.
    #[inline]
    fn growth(&mut self, needed: usize, capacity: usize, size: usize) -> Result<usize, Error> {
        if needed <= capacity {
            return Ok(0);
        }
        // What is reserved counts, so only a short list doubles.
        let is_short = ((capacity * size) as u64) < self.meter.limits.memory / 64;
        let added = (needed - capacity).max(if is_short { capacity.max(16 / size) } else { capacity / 8 });
        self.keep(added.saturating_mul(size)).map(|()| added)
    }

    /// Counts the code anew, after it has grown. It may collect.
    pub fn count_code(&mut self) -> Result<(), Error> {
        self.loaded.count();
        self.keep(0)
    }

    /// Pushes a word that stands for `held`.
    pub fn push_handle(&mut self, held: Held) -> Result<(), Error> {
        if self.memory.handles.is_sweep_due(self.memory.heap.bytes()) {
            self.meter.stats = self.figures();
            self.collect();
        }
        let handle = self.memory.handles.add(held).ok_or_else(|| self.meter.limits.too_much_memory())?;
        self.push(handle)?;
        self.keep(0)
    }

    /// What `word` stands for, if it is a handle.
    pub fn handled(&self, word: Word) -> Option<&Held> {
        self.memory.handles.get(word)
    }

    pub fn sealed(&self, word: Word) -> Option<&Sealed> {
        if let Held::Sealed(sealed) = self.handled(word)? { Some(sealed) } else { None }
    }

    /// Gives back what a run has taken, but for what a small one needs.
    #[inline]
    pub fn shrink(&mut self) {
        self.meter.stats = self.figures();
        self.memory.clear();
        self.detector = Detector::after(0);
        self.numerals.outer.clear();
        self.numerals.outer.shrink_to(KEPT_COUNTERS);
        if self.memory.heap.is_large() || self.bytes() > self.meter.limits.memory / 2 {
            self.memory.heap = Default::default();
        }
    }

    /// Collects for the last time, and frees all of the heap that is not live. Gives the bytes that
    /// are then left of the limit.
    pub fn compact(&mut self) -> u64 {
        self.meter.stats = self.figures();
        self.collect();
        self.memory.heap.resize(self.memory.at.used as usize);
        // There is no second space any more.
        let bytes = self.bytes_beside_heap() + self.memory.heap.bytes() / 2;
        self.meter.limits.memory.saturating_add(UNCOUNTED).saturating_sub(bytes)
    }

    /// The figures so far.
    pub fn figures(&self) -> Stats {
        Stats {
            peak_heap: self.meter.stats.peak_heap.max(self.bytes().min(self.meter.limits.memory)),
            is_slowed: self.loaded.notes.ran_out_of_room,
            ..self.meter.stats
        }
    }

    fn collect(&mut self) {
        self.memory.collect(&self.loaded.compiler);
        self.meter.stats.collections += 1;
    }

    fn bytes_beside_heap(&self) -> u64 {
        self.memory.bytes_beside_heap().saturating_add(self.loaded.excess() as u64)
    }

    fn bytes(&self) -> u64 {
        self.bytes_beside_heap().saturating_add(self.memory.heap.bytes()).saturating_sub(UNCOUNTED)
    }

    #[cold]
    fn make_room(&mut self, needed: usize) -> Result<(), Error> {
        self.meter.stats = self.figures();
        if self.memory.at.used > 0 {
            self.collect();
        }
        // A sixteenth stays free for the stack, so that its growth does not collect each time.
        let room =
            self.meter.limits.memory.saturating_add(UNCOUNTED).saturating_sub(self.bytes_beside_heap()) / 16
                * 15;
        let words = self.memory.heap.next_size(
            self.memory.at.used as usize + needed + SLACK,
            self.memory.at.top as usize,
            room,
        );
        self.memory.heap.resize(words.ok_or_else(|| self.meter.limits.too_much_memory())?);
        Ok(())
    }

    #[cold]
    fn grow_stack(&mut self, needed: usize) -> Result<(), Error> {
        let more =
            (self.memory.stack.len() / 4).max(self.memory.at.top as usize + needed - self.memory.stack.len());
        // A frame holds the place of the one before it in an atom.
        if self.memory.stack.len() + more >= ATOM as usize / 2 {
            return Err(self.meter.limits.too_much_memory());
        }
        self.keep(more * size_of::<Word>())?;
        self.release(more * size_of::<Word>());
        self.memory.stack.reserve_exact(more);
        self.memory.stack.resize(self.memory.stack.len() + more, ATOM);
        Ok(())
    }
}
