//! How the stack and the heap are laid out, and seen.
//!
//! The inner loop sees both through windows of a fixed size. Taking one is the check for room, and
//! indexing it needs no other. Places are `u32`, so that their sums need no check either.

use crate::reducer::compile::{CASE_SLOTS, MAX_ARGUMENTS, MAX_SLOTS, NEW, ORIGIN, Operand, ZERO};
use crate::reducer::word::{ATOM, Shape, Word};
use core::cell::Cell;

/// The words of the heap that stay free, so that every object has a window. Few have more.
pub(super) const SLACK: usize = 9;

/// A window onto the heap: a header, and the words after it, whoever they belong to.
pub(super) type Object = [Cell<Word>; SLACK];

/// The most words that are written from a slot on, with no further check.
const OVERHANG: usize = 32;

/// A byte, and an overhang on top of that, index a window onto the stack.
const WINDOW: usize = 256 + OVERHANG;

/// The words that such a window has from its origin on.
pub(super) const HEADROOM: usize = WINDOW - ORIGIN;

/// The words of a frame.
pub(super) const FRAME: u32 = 3;

const _: () = {
    assert!(MAX_SLOTS <= ORIGIN && Shape::MAX_ARITY as usize <= ORIGIN, "arguments lie below the origin");
    assert!(ORIGIN + MAX_SLOTS + FRAME as usize <= NEW as u8 as usize, "no slot is one of the last two");
    assert!(NEW as u8 == u8::MAX - 1 && ZERO as u8 == u8::MAX, "those two hold the bases of operands");
    assert!(CASE_SLOTS + Shape::MAX_FIELDS <= MAX_SLOTS, "a branch is never wide for its slots");
    assert!(MAX_ARGUMENTS <= OVERHANG && Shape::MAX_FIELDS <= OVERHANG && SLACK <= OVERHANG);
};

#[inline(always)]
pub(super) fn window<const N: usize>(words: &[Cell<Word>], start: u32) -> Option<&[Cell<Word>; N]> {
    let fits = u64::from(start) + N as u64 <= words.len() as u64;
    if fits { words[start as usize..start as usize + N].try_into().ok() } else { None }
}

#[inline(always)]
pub(super) fn cells(words: &mut [Word]) -> &[Cell<Word>] {
    Cell::from_mut(words).as_slice_of_cells()
}

/// A window onto the stack, around a place that is its origin:
///
/// ```text
/// ... | arguments, last first | origin: the code's own object | what that captures | fields of branches
/// ```
#[derive(Clone, Copy)]
pub(super) struct Slots<'a>(&'a [Cell<Word>; WINDOW]);

impl<'a> Slots<'a> {
    /// `None` if the stack ends too soon after `place`.
    #[inline(always)]
    pub fn at(stack: &'a [Cell<Word>], place: u32) -> Option<Self> {
        window(stack, place.wrapping_sub(ORIGIN as u32)).map(Self)
    }

    /// The argument with this `index`, from zero.
    #[inline(always)]
    pub fn argument(self, index: u8) -> &'a Cell<Word> {
        &self.0[usize::from((ORIGIN as u8 - 1).wrapping_sub(index))]
    }

    /// The stack from the last of `count` arguments on. With none, that is from the origin on.
    #[inline(always)]
    pub fn over(self, count: u8) -> &'a [Cell<Word>] {
        self.starting_at((ORIGIN as u8).wrapping_sub(count))
    }

    #[inline(always)]
    pub fn starting_at(self, slot: u8) -> &'a [Cell<Word>] {
        &self.0[usize::from(slot)..]
    }

    #[inline(always)]
    pub fn slot(self, slot: u32) -> &'a Cell<Word> {
        &self.0[usize::from(slot as u8)]
    }

    #[inline(always)]
    pub fn read(self, operand: &Operand) -> Word {
        self.slot(operand.slot).get().wrapping_add(operand.offset)
    }

    /// The innermost frame, where there are no arguments.
    #[inline(always)]
    pub fn frame(self) -> Frame<'a> {
        Frame::starting(self.over(FRAME as u8))
    }
}

/// An update frame, which hides the arguments below it. Its words are pointers or atoms, so the collector
/// need not tell them from others.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    /// What gets the value, or an atom.
    pub thunk: &'a Cell<Word>,
    next: &'a Cell<Word>,
    previous: &'a Cell<Word>,
}

impl<'a> Frame<'a> {
    #[inline(always)]
    pub fn starting(words: &'a [Cell<Word>]) -> Self {
        Self { thunk: &words[0], next: &words[1], previous: &words[2] }
    }

    /// The frame whose arguments start at `place`.
    #[inline]
    pub fn below(stack: &'a [Cell<Word>], place: u32) -> Self {
        Self::starting(&stack[(place - FRAME) as usize..])
    }

    #[inline(always)]
    pub fn write(self, thunk: Word, next: Next, previous: u32) {
        self.thunk.set(thunk);
        self.next.set(next.0);
        self.previous.set(ATOM + previous);
    }

    #[inline(always)]
    pub fn next(self) -> Next {
        Next(self.next.get())
    }

    pub fn replace_next(self, next: Next) -> Next {
        Next(self.next.replace(next.0))
    }

    /// Where the arguments of the frame before start, or zero.
    #[inline(always)]
    pub fn previous(self) -> u32 {
        self.previous.get() - ATOM
    }
}

/// What happens to a value when it reaches a frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Next(Word);

impl Next {
    /// It is applied to the arguments below the frame. This is the code zero, which has no slots and never runs.
    pub const APPLY: Self = Self::resume(0);
    /// It goes to whoever has asked for the reduction.
    pub const HALT: Self = Self(Word::MAX);
    /// The detector of cycles is told, which knows what was here.
    pub const WATCHED: Self = Self(Word::MAX - 1);
    /// It is an argument of the Rust function below the frame, which is tried again.
    pub const RETRY: Self = Self(Word::MAX - 2);

    /// It is the head of this code, whose slots are below the frame.
    #[inline(always)]
    pub const fn resume(code: u32) -> Self {
        Self(ATOM + code)
    }

    /// The index of that code. For the other three it is past the end of all codes.
    #[inline(always)]
    pub const fn code(self) -> usize {
        (self.0 - ATOM) as usize
    }
}
