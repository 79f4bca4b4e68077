//! Where the inner loop stands, what it sees, and why it stops.

use crate::reducer::compile::ORIGIN;
use crate::reducer::word::Word;
use core::cell::Cell;

/// The words of the heap that stay free, so that every object has a window.
pub(super) const SLACK: usize = 9;

/// A window onto the heap: a header, and the words after it, whoever they belong to.
pub(super) type Object = [Cell<Word>; SLACK];

/// The words of the stack that a window has from its origin on.
pub(super) const HEADROOM: usize = 256 - ORIGIN + 32;

/// A window onto the stack. A byte, and a small count on top of that, index it with no check.
pub(super) type Window = [Cell<Word>; ORIGIN + HEADROOM];

#[inline(always)]
pub(super) fn window<const N: usize>(words: &[Cell<Word>], start: u32) -> Option<&[Cell<Word>; N]> {
    let fits = u64::from(start) + N as u64 <= words.len() as u64;
    if fits {
        Some(words[start as usize..start as usize + N].try_into().expect("it has that length"))
    } else {
        None
    }
}

/// Tells the compiler that a path is seldom taken, so that the others get the registers.
#[cold]
#[inline(always)]
pub(super) fn rarely<T>(value: T) -> T {
    value
}

#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    pub value: Word,
    /// The words of the heap in use.
    pub used: u32,
    /// The words of the stack in use. While code runs, the place of its own object.
    pub top: u32,
    /// Where the arguments start.
    pub frame: u32,
    /// How many more steps may be taken.
    pub fuel: u32,
}

/// Reads a Church numeral as it runs: `variable x` at the top counts one, and goes on with `x`.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub variable: Word,
    pub frame: u32,
    pub count: u128,
}

pub(super) struct Stopped;

#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// The value has reached a `HALT` frame, which is gone.
    Halt,
    /// It has reached the `WATCHED` frame, which is still there.
    Watched,
    /// It needs this many more words.
    Heap(u32),
    Stack(u32),
    Fuel,
    /// The value is needed to compute itself.
    Hole,
    /// The value is a Rust function, and its arguments are reduced.
    Bound,
    /// This code is not compiled.
    Code(u32),
    /// The function's code has no stage for the arguments at hand.
    Stage(u32),
    /// The code has no branch for the value yet.
    Branch(u32),
}
