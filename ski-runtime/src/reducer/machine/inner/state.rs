//! The state of the inner loop, and the small helpers that all its parts use.

use crate::reducer::compile::Code;
use crate::reducer::machine::host::Host;
use crate::reducer::machine::layout::{Object, SLACK, Slots, window};
use crate::reducer::machine::loaded::Loaded;
use crate::reducer::machine::registers::{Counter, Registers, Stop};
use crate::reducer::word::{LINK, Word};
use core::cell::Cell;

pub(in crate::reducer::machine) struct InnerLoop<'a, 'o> {
    pub codes: &'a [Code],
    pub heap: &'a [Cell<Word>],
    pub stack: &'a [Cell<Word>],
    pub at: Registers,
    pub outside: &'a mut Outside<'o>,
    /// The window that `object` returns for an atom, which has no object in the heap.
    pub dummy_object: &'a Object,
}

/// The state that the loop seldom needs. It is behind one pointer, so it takes up only one of the processor's
/// registers.
pub(in crate::reducer::machine) struct Outside<'o> {
    pub host: &'o mut dyn Host,
    /// For each free name, how many arguments its bound function takes, if it has one.
    pub arities: &'o [Option<u8>],
    pub counter: &'o mut Counter,
    pub loaded: &'o Loaded,
    pub memory_limit: u64,
    pub has_called_host: bool,
    /// Why the loop has stopped.
    pub reason: Stop,
}

/// Signals that the loop must stop. The reason is in `Outside::reason`.
pub(super) struct Stopped;

/// The outcome of entering a value. `Some` holds the code to run next, and its slots. `None` means that the
/// loop is to enter whatever is now in the value register.
pub(super) type Entered<'a> = Result<Option<(&'a Code, Slots<'a>)>, Stopped>;

/// The most words of an object that `add` can build.
const SHORT_OBJECT: usize = 4;

/// Returns `value`, and tells the Rust compiler that this path is seldom taken, so that it optimises for the
/// other paths.
#[cold]
#[inline(always)]
pub(super) fn rarely<T>(value: T) -> T {
    value
}

impl<'a> InnerLoop<'a, '_> {
    #[inline(always)]
    pub(super) fn stop<T>(&mut self, reason: Stop) -> Result<T, Stopped> {
        self.outside.reason = reason;
        Err(rarely(Stopped))
    }

    /// Returns the header of `word`, and a window onto its object. An atom is its own header.
    #[inline(always)]
    pub(super) fn object(&self, word: Word) -> (Word, &'a Object) {
        let object: Option<&Object> = window(self.heap, word);
        object.map_or((word, self.dummy_object), |object| (object[0].get(), object))
    }

    /// Follows any links from `word`. Returns the word where they end, with its header and its object.
    #[inline(always)]
    pub(super) fn look_up(&self, mut word: Word) -> (Word, Word, &'a Object) {
        loop {
            match self.object(word) {
                (LINK, link) => word = link[1].get(),
                (header, object) => return (word, header, object),
            }
        }
    }

    #[inline(always)]
    pub(super) fn slots_at(&mut self, place: u32) -> Result<Slots<'a>, Stopped> {
        match Slots::at(self.stack, place) {
            Some(slots) => Ok(slots),
            None => self.stop(Stop::Stack(place - self.at.top)),
        }
    }

    /// Returns how many arguments are above the innermost frame.
    #[inline(always)]
    pub(super) fn given(&self) -> u32 {
        self.at.top - self.at.frame
    }

    /// Stops the loop unless the heap has room for `words` more words, in addition to its `SLACK`.
    #[inline(always)]
    pub(super) fn heap_room(&mut self, words: u32) -> Result<(), Stopped> {
        let fits = self.at.used as usize + words as usize + SLACK <= self.heap.len();
        if fits { Ok(()) } else { self.stop(Stop::Heap(words)) }
    }

    #[inline(always)]
    pub(super) fn stack_room(&mut self, words: u32) -> Result<(), Stopped> {
        let fits = self.at.top as usize + words as usize <= self.stack.len();
        if fits { Ok(()) } else { self.stop(Stop::Stack(words)) }
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, steps: u32) -> Result<(), Stopped> {
        let Some(fuel) = self.at.fuel.checked_sub(steps) else { return self.stop(Stop::Fuel) };
        self.at.fuel = fuel;
        Ok(())
    }

    /// Whether `function` is the successor variable of the numeral that is being counted in the current
    /// frame.
    #[inline(always)]
    pub(super) fn is_counted(&self, function: Word) -> bool {
        function == self.outside.counter.variable && self.at.frame == self.outside.counter.frame
    }

    /// Pushes `count` words of the heap from the address `start` on, so that the first ends up on top.
    #[inline(always)]
    pub(super) fn push_words(&mut self, start: Word, count: u32) {
        copy_reversed(&self.heap[start as usize..], &self.stack[self.at.top as usize..], count);
        self.at.top += count;
    }

    #[inline(always)]
    pub(super) fn add<const N: usize>(&mut self, object: [Word; N]) -> Result<Word, Stopped> {
        const { assert!(N <= SHORT_OBJECT) };
        let Some(free) = window::<{ SHORT_OBJECT + SLACK }>(self.heap, self.at.used) else {
            return self.stop(Stop::Heap(SHORT_OBJECT as u32));
        };
        write(free, object);
        self.at.used += N as u32;
        Ok(self.at.used - N as u32)
    }
}

#[inline(always)]
pub(super) fn write<const N: usize>(cells: &[Cell<Word>], words: [Word; N]) {
    for index in 0..N {
        cells[index].set(words[index]);
    }
}

/// Copies the `count` words after an object's header to `slots`. Returns `false` if they do not all fit in
/// the object's window, in which case the caller must copy them.
///
/// It may copy more than `count` words, because copying a fixed amount takes fewer instructions than a loop.
#[inline(always)]
pub(super) fn copy_fields(object: &Object, slots: &[Cell<Word>], count: u32) -> bool {
    // Copy word by word. One wide load would have to wait for the narrow stores that have just built the
    // object.
    let copy = |index: usize| slots[index].set(object[index + 1].get());
    copy(0);
    copy(1);
    if count > 2 {
        copy(2);
        copy(3);
        if count > 4 {
            for index in 4..rarely(SLACK - 1) {
                copy(index);
            }
            return (count as usize) < SLACK;
        }
    }
    true
}

#[inline(never)]
pub(super) fn copy_words(from: &[Cell<Word>], to: &[Cell<Word>], count: u32) {
    for index in 0..count as usize {
        to[index].set(from[index].get());
    }
}

#[inline(never)]
fn copy_reversed(from: &[Cell<Word>], to: &[Cell<Word>], count: u32) {
    for index in 0..count as usize {
        to[index].set(from[count as usize - 1 - index].get());
    }
}
