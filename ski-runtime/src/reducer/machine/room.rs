//! Grows the heap and the stack, and keeps them and everything else that a run holds within the memory limit.
//!
//! Any method here that takes more memory may run the collector, which moves objects.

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

/// The bytes of the initial stack. They do not count, so that a tiny run fits in a tiny limit.
const UNCOUNTED: u64 = (FIRST_STACK * size_of::<Word>()) as u64;

/// Room for this many numeral counters stays allocated between runs. Numerals seldom nest more deeply.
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

    /// Counts `bytes` that the run holds outside the machine towards the memory limit, until they are passed
    /// to `release` or the run ends. This may run the collector.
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

    /// The bytes that have been kept and not released.
    pub fn kept(&self) -> usize {
        self.memory.kept
    }

    /// Reserves room for `more` items in a list outside the machine. The added bytes are counted as by
    /// `keep`, and are returned so that the caller can release them.
    #[inline]
    pub fn grow<T>(&mut self, list: &mut Vec<T>, more: usize) -> Result<usize, Error> {
        let added = self.growth(list.len() + more, list.capacity(), size_of::<T>())?;
        if added > 0 {
            list.reserve_exact(list.capacity() + added - list.len());
        }
        Ok(added * size_of::<T>())
    }

    /// Like `grow`, for `more` bytes of a string.
    #[inline]
    pub fn grow_text(&mut self, text: &mut String, more: usize) -> Result<usize, Error> {
        let added = self.growth(text.len() + more, text.capacity(), 1)?;
        if added > 0 {
            text.reserve_exact(text.capacity() + added - text.len());
        }
        Ok(added)
    }

    /// Returns how many items to add to a `capacity` so that it holds `needed` items of `size` bytes each.
    /// Their bytes are counted as by `keep`.
    #[inline]
    fn growth(&mut self, needed: usize, capacity: usize, size: usize) -> Result<usize, Error> {
        if needed <= capacity {
            return Ok(0);
        }
        // Unused capacity counts towards the limit too. So only a short list doubles, and a long list grows
        // by an eighth.
        let is_short = ((capacity * size) as u64) < self.meter.limits.memory / 64;
        let added = (needed - capacity).max(if is_short { capacity.max(16 / size) } else { capacity / 8 });
        self.keep(added.saturating_mul(size)).map(|()| added)
    }

    /// Measures the graph and the code again after they have grown, and checks the memory limit. This may run
    /// the collector.
    pub fn count_code(&mut self) -> Result<(), Error> {
        self.loaded.count();
        self.keep(0)
    }

    /// Stores `held` outside the heap, and pushes its handle.
    pub fn push_handle(&mut self, held: Held) -> Result<(), Error> {
        if self.memory.handles.is_sweep_due(self.memory.heap.bytes()) {
            self.meter.stats = self.figures();
            self.collect();
        }
        let handle = self.memory.handles.add(held).ok_or_else(|| self.meter.limits.too_much_memory())?;
        self.push(handle)?;
        self.keep(0)
    }

    /// Returns what `word` stands for, if it is a handle.
    pub fn handled(&self, word: Word) -> Option<&Held> {
        self.memory.handles.get(word)
    }

    pub fn sealed(&self, word: Word) -> Option<&Sealed> {
        if let Held::Sealed(sealed) = self.handled(word)? { Some(sealed) } else { None }
    }

    /// Ends a run and frees its memory, except for the little that a small run would need again.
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

    /// Collects for the last time in a run, and shrinks the heap to its live objects. Returns how many bytes
    /// of the memory limit are then free.
    pub fn compact(&mut self) -> u64 {
        self.meter.stats = self.figures();
        self.collect();
        self.memory.heap.resize(self.memory.at.used as usize);
        // `Heap::bytes` counts two spaces, but the second is no longer needed.
        let bytes = self.bytes_beside_heap() + self.memory.heap.bytes() / 2;
        self.meter.limits.memory.saturating_add(UNCOUNTED).saturating_sub(bytes)
    }

    /// Returns the statistics of the run so far, with the peak memory brought up to date.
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

    pub(super) fn bytes(&self) -> u64 {
        self.bytes_beside_heap().saturating_add(self.memory.heap.bytes()).saturating_sub(UNCOUNTED)
    }

    #[cold]
    fn make_room(&mut self, needed: usize) -> Result<(), Error> {
        self.meter.stats = self.figures();
        if self.memory.at.used > 0 {
            self.collect();
        }
        // A sixteenth of the room stays free for the stack, so that it can grow without causing a collection
        // each time.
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
        // A frame stores the place of the previous frame in an atom, so every place must fit in one.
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
