//! The inner loop: applies a value to the arguments on the stack, until it has too few.
//!
//! A thunk that is entered leaves a frame, which hides the arguments below it:
//!
//! ```text
//! ... | thunk, or an atom | what is next | the frame before | arguments, last first
//! ```
//!
//! Between two values all state is in the heap and the stack. So the loop may stop there to
//! collect or compile, and go on later.
//!
//! Both are reached through windows of a fixed size. Taking one is the check for room, and
//! indexing it needs no other. Places are `u32`, so that their sums need no check either.

use super::cursor::{Cursor, Object, Stop, Stopped, Tally, Window, rarely, window};
use super::execute::ANY_VALUE;
use crate::reducer::compile::{Code, ORIGIN};
use crate::reducer::word::{self, ATOM, ENDLESS, HOLE, Kind, LINK, Shape, VISITED, Word, payload};
use core::cell::Cell;
use ski_core::term::Reduction;

pub(super) const FRAME: u32 = 3;

/// What is next after a frame. Any other word is `ATOM` plus the index of code that waits for its
/// head, and whose slots are below the frame.
pub(super) const APPLY: Word = ATOM;
pub(super) const HALT: Word = Word::MAX;
pub(super) const WATCHED: Word = Word::MAX - 1;
/// Go on with the Rust function below the frame, one of whose arguments is now reduced.
const RETRY: Word = Word::MAX - 2;

pub(super) struct Reducer<'a> {
    pub codes: &'a [Code],
    pub heap: &'a [Cell<Word>],
    pub stack: &'a [Cell<Word>],
    /// What an atom has in place of an object.
    pub nothing: &'a Object,
    /// By free name, how many arguments its Rust function takes.
    pub arities: &'a [Option<u8>],
    pub tally: &'a mut Tally,
    /// Why it has stopped. Returned from each function instead, it would keep two registers busy.
    pub reason: &'a Cell<Stop>,
    pub at: Cursor,
}

impl<'a> Reducer<'a> {
    #[inline(always)]
    pub fn run(&mut self) {
        while self.enter().is_ok() {}
    }

    #[inline(always)]
    pub(super) fn stop<T>(&self, reason: Stop) -> Result<T, Stopped> {
        self.reason.set(reason);
        Err(rarely(Stopped))
    }

    /// Applies the value, up to the next one.
    #[inline(always)]
    fn enter(&mut self) -> Result<(), Stopped> {
        let (value, header, object) = self.look_up(self.at.value);
        self.at.value = value;
        let Some(top) = self.window_at(self.at.top) else { return self.stop(Stop::Stack(0)) };
        let given = self.at.top - self.at.frame;
        if Kind::Function.is(header) {
            let mut code = self.code(payload(header));
            if given < code.arity {
                match code.stages.get(given.wrapping_sub(1) as usize) {
                    Some(0) => return self.stop(Stop::Stage(code.index)),
                    Some(&stage) => code = self.code(stage),
                    None => return self.stuck(top, code.arity),
                }
            }
            self.load(code, object, top, 0)?;
            let Some(fuel) = self.at.fuel.checked_sub(code.steps) else { return self.stop(Stop::Fuel) };
            self.at.fuel = fuel;
            return self.execute(code, top);
        }
        if Kind::Call.is(header) {
            return self.call(object, top, payload(header));
        }
        if Kind::Thunk.is(header) {
            let code = self.code(payload(header));
            let skip = if given > 0 { FRAME } else { 0 };
            let Some(slots) = self.window_at(self.at.top + skip) else {
                return self.stop(Stop::Stack(FRAME));
            };
            self.load(code, object, slots, skip)?;
            self.suspend(object, top);
            return self.execute(code, slots);
        }
        if Kind::Constructor.is(header) {
            return self.enter_constructor(header, object, top);
        }
        if Kind::Variable.is(header) {
            return match self.arities.get(payload(header) as usize) {
                Some(&Some(arity)) if given >= u32::from(arity) => self.reduce_arguments(top, arity),
                _ if given == 1 && self.is_tallied(value) => {
                    self.tally.count += 1;
                    (self.at.top, self.at.value) = (self.at.top - 1, top[ORIGIN - 1].get());
                    Ok(())
                }
                arity => self.stuck(top, arity.copied().flatten().map_or(ENDLESS, u32::from)),
            };
        }
        if Kind::Integer.is(header) && given >= 2 {
            return self.repeat(payload(header).into(), top);
        }
        rarely(());
        let lacks = match Kind::of(header) {
            Kind::Partial if given >= payload(header & !VISITED) => {
                top[ORIGIN].set(object[2].get());
                (self.at.top, self.at.value) = (self.at.top + 1, object[1].get());
                return Ok(());
            }
            Kind::Partial => payload(header & !VISITED),
            Kind::Large if given >= 2 => {
                return self.repeat(word::joined([1, 2, 3].map(|piece| object[piece].get())), top);
            }
            Kind::Integer | Kind::Large => 2,
            Kind::Combinator => match word::combinator(header) {
                combinator if given as usize >= combinator.arity() => return self.contract(combinator, top),
                combinator => combinator.arity() as u32,
            },
            _ => return self.stop(Stop::Hole),
        };
        self.stuck(top, lacks)
    }

    /// Reduces the next argument of a Rust function that needs it, or stops for the call.
    #[inline(always)]
    fn reduce_arguments(&mut self, top: &Window, arity: u8) -> Result<(), Stopped> {
        for below in 1..=usize::from(arity.min(4)) {
            let (argument, header, _) = self.look_up(top[ORIGIN - below].get());
            if Kind::is_unreduced(header) {
                top[ORIGIN].set(self.at.value);
                self.at.top += 1;
                self.push_frame(&top[ORIGIN + 1..], ATOM, RETRY);
                self.at.value = argument;
                return Ok(());
            }
        }
        self.stop(Stop::Bound)
    }

    /// Where the links from `word` end, its header and its object.
    #[inline(always)]
    pub(super) fn look_up(&self, mut word: Word) -> (Word, Word, &'a Object) {
        loop {
            let Some(object): Option<&Object> = window(self.heap, word) else {
                return (word, word, self.nothing);
            };
            match object[0].get() {
                LINK => word = object[1].get(),
                header => return (word, header, object),
            }
        }
    }

    /// For a value that `lacks` more arguments than there are: it keeps the next one, or is returned.
    #[inline(always)]
    fn stuck(&mut self, top: &Window, lacks: u32) -> Result<(), Stopped> {
        if self.at.top == self.at.frame {
            return if self.finish(top)? { Ok(()) } else { self.come_back(top) };
        }
        self.hold_argument(top, lacks)
    }

    #[inline(always)]
    fn hold_argument(&mut self, top: &Window, lacks: u32) -> Result<(), Stopped> {
        let header = Kind::Partial.with(lacks - u32::from(lacks != ENDLESS));
        self.at.value = self.add([header, self.at.value, top[ORIGIN - 1].get()])?;
        self.at.top -= 1;
        Ok(())
    }

    /// A constructor is most often a thunk's value, and applied as soon as it is returned.
    #[inline(always)]
    fn enter_constructor(
        &mut self,
        header: Word,
        object: &Object,
        mut top: &'a Window,
    ) -> Result<(), Stopped> {
        if self.at.top == self.at.frame {
            if !self.finish(top)? {
                return self.come_back(top);
            }
            top = self.window_at(self.at.top).expect("it is further down");
        }
        match (Shape::of(header), self.at.top - self.at.frame) {
            ((shape, fields), given) if given >= u32::from(shape.arity) => {
                self.select(object, top, shape, fields)
            }
            ((shape, fields), _) if shape.tag > 0 => self.narrow(rarely(shape), fields),
            ((shape, _), _) => self.hold_argument(top, u32::from(rarely(shape).arity)),
        }
    }

    /// Gives the value to the innermost frame's thunk, and drops the frame. Tells whether there are
    /// arguments below it, and not code that waits.
    #[inline(always)]
    fn finish(&mut self, top: &Window) -> Result<bool, Stopped> {
        let (thunk, next, frame) = (top[ORIGIN - 3].get(), top[ORIGIN - 2].get(), top[ORIGIN - 1].get());
        if next == WATCHED {
            return self.stop(Stop::Watched);
        }
        if let Some([header, value]) = window(self.heap, thunk) {
            header.set(LINK);
            value.set(self.at.value);
        }
        (self.at.top, self.at.frame) = (self.at.top - FRAME, frame - ATOM);
        Ok(next == APPLY)
    }

    /// Goes on with the code that has waited under the frame at the origin of `top`.
    #[inline(always)]
    fn come_back(&mut self, top: &Window) -> Result<(), Stopped> {
        let Some(code) = self.codes.get((top[ORIGIN - 2].get() - ATOM) as usize) else {
            if top[ORIGIN - 2].get() != RETRY {
                return self.stop(Stop::Halt);
            }
            (self.at.top, self.at.value) = (self.at.top - 1, top[ORIGIN - 4].get());
            return Ok(());
        };
        self.at.top -= code.above;
        let slots = self.window_at(self.at.top).expect("the code has had this window");
        if self.at.value != ANY_VALUE {
            slots[code.head.index()].set(self.at.value);
        }
        self.execute(code, slots)
    }

    /// Makes a call of `count` arguments that was put off.
    #[inline(always)]
    fn call(&mut self, object: &Object, top: &Window, count: u32) -> Result<(), Stopped> {
        let (function, free) = (
            object[1].get(),
            &top[if self.at.top > self.at.frame { ORIGIN + FRAME as usize } else { ORIGIN }..],
        );
        let copy =
            |count: usize| (0..count).for_each(|index| free[index].set(object[1 + count - index].get()));
        match count {
            1 => copy(1),
            2 => copy(2),
            3 => copy(3),
            _ => {
                rarely(());
                self.stack_room(count + FRAME)?;
                self.suspend(object, top);
                self.push_words(self.at.value + 2, count);
                self.at.value = function;
                return Ok(());
            }
        }
        self.suspend(object, top);
        (self.at.top, self.at.value) = (self.at.top + count, function);
        Ok(())
    }

    /// Writes the value and what it captures to `slots`, which start `skip` above the top.
    #[inline(always)]
    fn load(&self, code: &Code, object: &Object, slots: &Window, skip: u32) -> Result<(), Stopped> {
        slots[ORIGIN].set(self.at.value);
        if self.copy_fields(object, &slots[ORIGIN + 1..], code.captured) {
            return Ok(());
        }
        rarely(());
        self.stack_room(skip + code.above + FRAME)?;
        copy_words(
            &self.heap[self.at.value as usize + 1..],
            &self.stack[(self.at.top + skip + 1) as usize..],
            code.captured,
        );
        Ok(())
    }

    /// Copies the `count` words after an object's header, and perhaps some more, if they are few.
    #[inline(always)]
    pub(super) fn copy_fields(&self, object: &Object, slots: &[Cell<Word>], count: u32) -> bool {
        let copy = |range: core::ops::Range<usize>| {
            range.for_each(|index| slots[index].set(object[index + 1].get()))
        };
        copy(0..2);
        if count > 2 {
            copy(2..4);
            if count > 4 {
                rarely(());
                copy(4..object.len() - 1);
                return (count as usize) < object.len();
            }
        }
        true
    }

    /// Arranges for the value, a thunk, to get the next one that is returned. With no arguments in
    /// between it shares the innermost frame, so a tail call needs no stack.
    #[inline(always)]
    fn suspend(&mut self, thunk: &Object, top: &Window) {
        thunk[0].set(HOLE);
        if self.at.top > self.at.frame {
            self.push_frame(&top[ORIGIN..], self.at.value, APPLY);
        } else if let earlier @ ..ATOM = top[ORIGIN - 3].get() {
            thunk[0].set(LINK);
            thunk[1].set(earlier);
        } else {
            top[ORIGIN - 3].set(self.at.value);
        }
    }

    /// `(\v1 ... vn. vi fields) a1 ... an = ai fields`
    #[inline(always)]
    fn select(&mut self, object: &Object, top: &Window, shape: Shape, fields: usize) -> Result<(), Stopped> {
        self.step()?;
        let (constructor, base) = (self.at.value, usize::from((ORIGIN as u8).wrapping_sub(shape.arity)));
        self.at.value = top[usize::from((ORIGIN as u8 - 1).wrapping_sub(shape.tag))].get();
        self.at.top -= u32::from(shape.arity);
        match fields {
            0 => return Ok(()),
            1 => top[base].set(object[1].get()),
            2 => (0..2).for_each(|index| top[base + index].set(object[2 - index].get())),
            _ => {
                rarely(());
                self.push_words(constructor + 1, fields as u32);
                return Ok(());
            }
        }
        self.at.top += fields as u32;
        Ok(())
    }

    /// `(\v1 v2 ... vn. vi fields) a = \v2 ... vn. vi fields`, for `i > 1`.
    #[inline(always)]
    fn narrow(&mut self, shape: Shape, fields: usize) -> Result<(), Stopped> {
        let (mut value, count) =
            (Shape { arity: shape.arity - 1, tag: shape.tag - 1 }.header(fields), fields as u32);
        if count > 0 {
            self.heap_room(count + 1)?;
            value = self.add([value])?;
            copy_words(&self.heap[self.at.value as usize + 1..], &self.heap[self.at.used as usize..], count);
        }
        (self.at.value, self.at.used, self.at.top) = (value, self.at.used + count, self.at.top - 1);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn is_tallied(&self, function: Word) -> bool {
        function == self.tally.variable && self.at.frame == self.tally.frame
    }

    #[inline(always)]
    pub(super) fn code(&self, index: u32) -> &'a Code {
        &self.codes[index as usize]
    }

    /// The window whose origin is at `place` on the stack.
    #[inline(always)]
    fn window_at(&self, place: u32) -> Option<&'a Window> {
        window(self.stack, place.wrapping_sub(ORIGIN as u32))
    }

    /// Checks for `words` of heap, beside those that let the last object have a window.
    #[inline(always)]
    pub(super) fn heap_room(&self, words: u32) -> Result<(), Stopped> {
        let fits = self.at.used as usize + words as usize + self.nothing.len() <= self.heap.len();
        if fits { Ok(()) } else { self.stop(Stop::Heap(words)) }
    }

    #[inline(always)]
    pub(super) fn stack_room(&self, words: u32) -> Result<(), Stopped> {
        if self.at.top as usize + words as usize <= self.stack.len() {
            Ok(())
        } else {
            self.stop(Stop::Stack(words))
        }
    }

    #[inline(always)]
    pub(super) fn step(&mut self) -> Result<(), Stopped> {
        let Some(fuel) = self.at.fuel.checked_sub(1) else { return self.stop(Stop::Fuel) };
        self.at.fuel = fuel;
        Ok(())
    }

    /// Writes a frame to `free`, the stack from its top on.
    #[inline(always)]
    pub(super) fn push_frame(&mut self, free: &[Cell<Word>], thunk: Word, next: Word) {
        free[0].set(thunk);
        free[1].set(next);
        free[2].set(ATOM + self.at.frame);
        self.at.top += FRAME;
        self.at.frame = self.at.top;
    }

    /// Pushes `count` words of the heap, the first on top.
    #[inline(always)]
    fn push_words(&mut self, start: Word, count: u32) {
        for index in (start..start + count).rev() {
            self.stack[self.at.top as usize].set(self.heap[index as usize].get());
            self.at.top += 1;
        }
    }

    /// Adds an object of up to four words.
    #[inline(always)]
    pub(super) fn add<const N: usize>(&mut self, object: [Word; N]) -> Result<Word, Stopped> {
        let Some(free) = window::<{ 4 + super::cursor::SLACK }>(self.heap, self.at.used) else {
            return self.stop(Stop::Heap(4));
        };
        (0..N).for_each(|index| free[index].set(object[index]));
        self.at.used += N as u32;
        Ok(self.at.used - N as u32)
    }
}

#[inline(never)]
pub(super) fn copy_words(from: &[Cell<Word>], to: &[Cell<Word>], count: u32) {
    from[..count as usize].iter().zip(to).for_each(|(from, to)| to.set(from.get()));
}
