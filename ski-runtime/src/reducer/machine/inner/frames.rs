//! Pushes and pops update frames. Entering a thunk leaves a frame on the stack, and the value that comes back
//! to that frame is stored in the thunk.

use super::state::{Entered, InnerLoop, Stopped, write};
use crate::reducer::compile::Code;
use crate::reducer::machine::layout::{FRAME, Frame, Next, Object, Slots, window};
use crate::reducer::machine::registers::Stop;
use crate::reducer::word::{ATOM, HOLE, Kind, LINK, Word};
use core::cell::Cell;

/// A dummy value that needs no reduction. Code that has to stop for memory or for the compiler waits for this
/// value, which comes back at once when the loop continues, and so restarts the code.
pub(super) const ANY_VALUE: Word = Kind::Integer.with(0);

impl<'a> InnerLoop<'a, '_> {
    /// Pushes a frame. `free` must be the part of the stack that starts at its top.
    #[inline(always)]
    pub(super) fn push_frame(&mut self, free: &[Cell<Word>], thunk: Word, next: Next) {
        Frame::starting(free).write(thunk, next, self.at.frame);
        self.at.top += FRAME;
        self.at.frame = self.at.top;
    }

    /// Blackholes `thunk`, which is the current value, and arranges for it to be updated with its result.
    ///
    /// If there are no arguments above the innermost frame, the thunk has the same result as that frame is
    /// waiting for. It then shares the frame, so a tail call needs no stack.
    #[inline(always)]
    pub(super) fn push_update(&mut self, thunk: &Object, top: Slots<'_>) {
        thunk[0].set(HOLE);
        if self.given() > 0 {
            self.push_frame(top.over(0), self.at.value, Next::APPLY);
        } else if let earlier @ ..ATOM = top.frame().thunk.get() {
            write(thunk, [LINK, earlier]);
        } else {
            top.frame().thunk.set(self.at.value);
        }
    }

    /// Suspends `code` and continues with `value`. The code runs again when `value` has been reduced. `free`
    /// must be the part of the stack that follows the code's slots.
    #[inline(always)]
    pub(super) fn wait(&mut self, code: &Code, free: &[Cell<Word>], value: Word) {
        self.at.top += code.above;
        self.push_frame(free, ATOM, Next::resume(code.index));
        self.at.value = value;
    }

    /// Stores the value in the innermost frame's thunk and pops the frame. Returns what the frame says is to
    /// happen next.
    #[inline(always)]
    pub(super) fn update(&mut self, top: Slots<'_>) -> Result<Next, Stopped> {
        let (thunk, next, previous) = (top.frame().thunk.get(), top.frame().next(), top.frame().previous());
        if next == Next::WATCHED {
            return self.stop(Stop::Watched);
        }
        if let Some(thunk) = window::<2>(self.heap, thunk) {
            write(thunk, [LINK, self.at.value]);
        }
        (self.at.top, self.at.frame) = (self.at.top - FRAME, previous);
        Ok(next)
    }

    /// Returns the value, which has no arguments, to the innermost frame.
    #[inline(always)]
    pub(super) fn give_back(&mut self) -> Entered<'a> {
        let top = Slots::at(self.stack, self.at.top).expect("it has had a window");
        match self.update(top)? {
            Next::APPLY => Ok(None),
            next => self.come_back(next, top),
        }
    }

    /// Resumes whatever was waiting under the frame that `update` has just popped. `next` is the result of
    /// `update`, and `top` is the window that was passed to it.
    #[inline(always)]
    pub(super) fn come_back(&mut self, next: Next, top: Slots<'_>) -> Entered<'a> {
        let Some(code) = self.codes.get(next.code()) else {
            if next != Next::RETRY {
                return self.stop(Stop::Halt);
            }
            (self.at.top, self.at.value) = (self.at.top - 1, top.argument(FRAME as u8).get());
            return Ok(None);
        };
        self.at.top -= code.above;
        let slots = Slots::at(self.stack, self.at.top).expect("the code has had this window");
        if self.at.value != ANY_VALUE {
            slots.slot(code.head.slot).set(self.at.value);
        }
        Ok(Some((code, slots)))
    }
}
