//! The layout of the stack and the heap, and the windows through which the inner loop sees them.
//!
//! A window is a reference to an array of a fixed size. Taking a window checks once that there is room, and
//! indexing it then needs no bounds check. Places are `u32`, so that adding to them in a wider type needs no
//! overflow check either.

use crate::reducer::compile::{CASE_SLOTS, MAX_ARGUMENTS, MAX_SLOTS, NEW, ORIGIN, Operand, ZERO};
use crate::reducer::word::{ATOM, Variant, Word};
use core::cell::Cell;

/// The size of a window onto the heap. This many words at the end of the heap stay free, so that even the
/// last object has a window. Few objects are longer than this.
pub(super) const SLACK: usize = 9;

/// A window onto the heap. It shows an object's header and the words after it, some of which may belong to
/// later objects.
pub(super) type Object = [Cell<Word>; SLACK];

/// The most words that may be written, starting at any slot, without a further bounds check.
const OVERHANG: usize = 32;

/// The size of a window onto the stack. Any slot number that fits in a byte is within it, even with the
/// overhang added.
const WINDOW: usize = 256 + OVERHANG;

/// How many words of a window onto the stack lie at or above its origin.
pub(super) const HEADROOM: usize = WINDOW - ORIGIN;

/// The size of a frame in words.
pub(super) const FRAME: u32 = 3;

const _: () = {
    assert!(MAX_SLOTS <= ORIGIN && Variant::MAX_ARITY as usize <= ORIGIN, "arguments lie below the origin");
    assert!(ORIGIN + MAX_SLOTS + FRAME as usize <= NEW as u8 as usize, "no slot is one of the last two");
    assert!(NEW as u8 == u8::MAX - 1 && ZERO as u8 == u8::MAX, "those two hold the bases of operands");
    assert!(CASE_SLOTS + Variant::MAX_FIELDS <= MAX_SLOTS, "a branch is never wide for its slots");
    assert!(MAX_ARGUMENTS <= OVERHANG && Variant::MAX_FIELDS <= OVERHANG && SLACK <= OVERHANG);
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

/// A window onto the stack around one place, which is called its origin and has the slot number `ORIGIN`.
///
/// ```text
/// ... | arguments, last first | origin: the code's own object | its captured values | fields of branches
/// ```
#[derive(Clone, Copy)]
pub(super) struct Slots<'a>(&'a [Cell<Word>; WINDOW]);

impl<'a> Slots<'a> {
    /// Returns the window whose origin is `place`, or `None` if the stack ends too soon after `place`.
    #[inline(always)]
    pub fn at(stack: &'a [Cell<Word>], place: u32) -> Option<Self> {
        window(stack, place.wrapping_sub(ORIGIN as u32)).map(Self)
    }

    /// Returns the argument with this `index`. The first argument has the index zero, and lies just below the
    /// origin.
    #[inline(always)]
    pub fn argument(self, index: u8) -> &'a Cell<Word> {
        &self.0[usize::from((ORIGIN as u8 - 1).wrapping_sub(index))]
    }

    /// Returns the part of the window that starts `count` words below the origin. Writing to it overwrites
    /// the first `count` arguments, and `over(0)` starts at the origin itself.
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

    /// Returns the frame just below the origin. This is valid only if there are no arguments above that
    /// frame.
    #[inline(always)]
    pub fn frame(self) -> Frame<'a> {
        Frame::starting(self.over(FRAME as u8))
    }
}

/// An update frame, which hides the arguments below it until a value comes back to it.
///
/// Each of its three words is an address or looks like an atom, so the collector can treat them like any
/// other words of the stack.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    /// The thunk that is to be updated with the value, or an atom if there is none.
    pub thunk: &'a Cell<Word>,
    next: &'a Cell<Word>,
    previous: &'a Cell<Word>,
}

impl<'a> Frame<'a> {
    #[inline(always)]
    pub fn starting(words: &'a [Cell<Word>]) -> Self {
        Self { thunk: &words[0], next: &words[1], previous: &words[2] }
    }

    /// Returns the frame that lies just below `place`, where its arguments start.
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

    /// Returns the place where the arguments of the previous frame start, or zero if this is the outermost
    /// frame.
    #[inline(always)]
    pub fn previous(self) -> u32 {
        self.previous.get() - ATOM
    }
}

/// What happens to a value when it reaches a frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Next(Word);

impl Next {
    /// The value is applied to the arguments below the frame. This is encoded as resuming the code zero,
    /// which has no slots and never runs.
    pub const APPLY: Self = Self::resume(0);
    /// The inner loop stops, and the value goes to whoever asked for the reduction.
    pub const HALT: Self = Self(Word::MAX);
    /// The inner loop stops to tell the cycle detector, which then puts back the frame's real `Next`.
    pub const WATCHED: Self = Self(Word::MAX - 1);
    /// The value is an argument that a bound function or an arithmetic operation needed. That function lies
    /// just below the frame, and is entered again.
    pub const RETRY: Self = Self(Word::MAX - 2);

    /// The value is the head that this `code` was waiting for. The code's slots lie below the frame, and it
    /// runs again.
    #[inline(always)]
    pub const fn resume(code: u32) -> Self {
        Self(ATOM + code)
    }

    /// Returns the index of the code to resume. For `HALT`, `WATCHED` and `RETRY`, the result is past the end
    /// of all codes.
    #[inline(always)]
    pub const fn code(self) -> usize {
        (self.0 - ATOM) as usize
    }
}
