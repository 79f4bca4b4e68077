//! Keeps the heap and the stack within the memory limit.

use super::cursor::SLACK;
use super::reducer::{APPLY, FRAME};
use super::repeat::Lookout;
use super::{Machine, START};
use crate::reducer::compile::allowance;
use crate::reducer::limits::Stats;
use crate::reducer::word::{ATOM, Word};
use alloc::{string::String, vec::Vec};
use ski_core::error::Error;
use ski_core::term::TermBuf;

/// The stack starts with this many words, which do not count, so that a tiny limit fits a tiny run.
pub(super) const FIRST_STACK: usize = 384;
/// What stays allocated between runs, so that a warm call of middling depth allocates nothing.
const KEPT_STACK: usize = 64 * FIRST_STACK;
const FEW_TALLIES: usize = 4;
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

    /// Counts `bytes` more that the run holds outside the machine, until it ends or releases them.
    /// It may collect.
    #[inline]
    pub fn keep(&mut self, bytes: usize) -> Result<(), Error> {
        self.kept = self.kept.saturating_add(bytes);
        if self.bytes() > self.limits.memory { self.make_room(0) } else { Ok(()) }
    }

    #[inline]
    pub fn release(&mut self, bytes: usize) {
        self.stats.peak_heap = self.figures().peak_heap;
        self.kept -= bytes;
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
        let is_short = ((capacity * size) as u64) < self.limits.memory / 64;
        let added = (needed - capacity).max(if is_short { capacity.max(16 / size) } else { capacity / 8 });
        self.keep(added.saturating_mul(size)).map(|()| added)
    }

    /// Counts the code anew, after it has grown. It may collect.
    pub fn count_code(&mut self) -> Result<(), Error> {
        self.code_bytes = self.compiler.bytes() + self.notes.bytes() + self.names.bytes();
        self.keep(0)
    }

    /// The bytes of code that count towards the limit.
    #[inline]
    pub fn excess_code(&self) -> usize {
        self.code_bytes.saturating_sub(allowance(self.source_nodes))
    }

    /// Pushes a word that stands for `term`.
    pub fn push_handle(&mut self, term: TermBuf) -> Result<(), Error> {
        if self.handles.is_sweep_due(self.heap.bytes()) {
            self.make_room(0)?;
        }
        let handle = self.handles.add(term).ok_or_else(|| self.limits.too_much_memory())?;
        self.push(handle)?;
        self.keep(0)
    }

    /// What `word` stands for, if it is a handle.
    pub fn handled(&self, word: Word) -> Option<&TermBuf> {
        self.handles.get(word)
    }

    /// Gives back what a run has taken, but for what a small one needs.
    #[inline]
    pub fn shrink(&mut self) {
        self.stats = self.figures();
        (self.at, self.kept, self.lookout) = (START, 0, Lookout::new());
        self.constants.clear();
        self.tallies.clear();
        if self.stack.len() > FIRST_STACK || self.tallies.capacity() > FEW_TALLIES {
            self.stack.truncate(FIRST_STACK);
            self.stack.shrink_to(KEPT_STACK);
            self.tallies.shrink_to(FEW_TALLIES);
        }
        if !self.handles.is_empty() {
            self.handles = Default::default();
        }
        if self.heap.is_large() || self.bytes() > self.limits.memory / 2 {
            self.heap = Default::default();
        }
    }

    /// Collects for the last time, and frees all of the heap that is not live. Gives the bytes that
    /// are then left of the limit.
    pub fn compact(&mut self) -> u64 {
        self.stats = self.figures();
        self.collect();
        self.heap.resize(self.at.used as usize);
        // There is no second space any more.
        let bytes = self.bytes_beside_heap() + self.heap.bytes() / 2;
        self.limits.memory.saturating_add(UNCOUNTED).saturating_sub(bytes)
    }

    /// The figures so far.
    pub fn figures(&self) -> Stats {
        Stats { peak_heap: self.stats.peak_heap.max(self.bytes().min(self.limits.memory)), ..self.stats }
    }

    fn collect(&mut self) {
        self.clear_dead_slots();
        let (stack, constants) = (&mut self.stack[..self.at.top as usize], &mut self.constants);
        let roots =
            stack.iter_mut().chain([&mut self.at.value]).chain(constants.iter_mut().map(|(_, word)| word));
        self.at.used = self.heap.collect(&self.compiler.sizes, roots) as u32;
        if !self.handles.is_empty() {
            self.handles.sweep(&[stack, &[self.at.value], &self.heap.words[..self.at.used as usize]]);
        }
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
        let own = self.stack.len() * size_of::<Word>() + self.handles.bytes() + self.excess_code();
        own.saturating_add(self.kept) as u64
    }

    fn bytes(&self) -> u64 {
        self.bytes_beside_heap().saturating_add(self.heap.bytes()).saturating_sub(UNCOUNTED)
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
        self.keep(more * size_of::<Word>())?;
        self.release(more * size_of::<Word>());
        self.stack.reserve_exact(more);
        self.stack.resize(self.stack.len() + more, ATOM);
        Ok(())
    }
}
