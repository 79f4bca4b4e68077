//! Update frames. A thunk that is entered leaves one, and gets the value that comes back to it.

use super::state::{Entered, InnerLoop, Stopped, write};
use crate::reducer::compile::Code;
use crate::reducer::machine::layout::{FRAME, Frame, Next, Object, Slots, window};
use crate::reducer::machine::registers::Stop;
use crate::reducer::word::{ATOM, HOLE, Kind, LINK, Word};
use core::cell::Cell;

/// A value that needs no reduction, with which code that had to stop is started again.
pub(super) const ANY_VALUE: Word = Kind::Integer.with(0);

impl<'a> InnerLoop<'a, '_> {
    /// Writes a frame to `free`, the stack from its top on.
    #[inline(always)]
    pub(super) fn push_frame(&mut self, free: &[Cell<Word>], thunk: Word, next: Next) {
        Frame::starting(free).write(thunk, next, self.at.frame);
        self.at.top += FRAME;
        self.at.frame = self.at.top;
    }

    /// Blackholes the value, a thunk, and arranges for it to get the next value that is returned. With no
    /// arguments in between it shares the innermost frame, so a tail call needs no stack.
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

    /// Goes on with `value`, and comes back to `code` when it is reduced. `free` follows its slots.
    #[inline(always)]
    pub(super) fn wait(&mut self, code: &Code, free: &[Cell<Word>], value: Word) {
        self.at.top += code.above;
        self.push_frame(free, ATOM, Next::resume(code.index));
        self.at.value = value;
    }

    /// Gives the value to the innermost frame's thunk, drops the frame, and tells what is next.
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

    /// Goes on with what has waited under the frame that `update` has dropped from `top`.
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
