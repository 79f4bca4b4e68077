//! Runs a piece of code on the slots around the top of the stack.

use super::cursor::{HEADROOM, SLACK, Stop, Stopped, Window, rarely, window};
use super::reducer::{Reducer, copy_words};
use crate::reducer::compile::{CHUNK, Code, Form, MAX_ARGUMENTS, NEW, ORIGIN, Operand, ZERO};
use crate::reducer::word::{ATOM, Kind, Shape, Word};
use alloc::vec::Vec;
use core::cell::Cell;

/// A value that needs no reduction, with which code that had to stop is started again.
pub(super) const ANY_VALUE: Word = Kind::Integer.with(0);

impl<'a> Reducer<'a> {
    /// Follows the branches that constructors choose, and then builds the call where they end.
    #[inline(always)]
    pub fn execute(&mut self, mut code: &'a Code, slots: &Window) -> Result<(), Stopped> {
        while code.form != Form::Call {
            if code.form != Form::Case {
                return self.execute_rare(rarely(code));
            }
            let (head, header, object) = self.look_up(slots[code.head.index()].get());
            let (shape, fields) = Shape::of(header);
            let free = &slots[usize::from(code.end)..];
            match code.branches.iter().find(|branch| branch.header == header) {
                Some(branch) => {
                    if !self.copy_fields(object, free, fields as u32) {
                        copy_words(&self.heap[head as usize + 1..], free, rarely(fields as u32));
                    }
                    code = self.code(branch.code);
                }
                _ if Kind::is_unreduced(header) => {
                    self.wait(code, free, head);
                    return Ok(());
                }
                _ if Kind::Constructor.is(header)
                    && !code.is_closed
                    && usize::from(shape.arity) <= code.arguments.len() =>
                {
                    self.wait(code, free, head);
                    return self.stop(Stop::Branch(code.index));
                }
                _ => break,
            }
        }
        slots[ZERO as u8 as usize].set(0);
        if !code.objects.is_empty() {
            slots[NEW as u8 as usize].set(self.at.used);
            let mut place = self.at.used;
            for operands in &code.objects {
                let Some(free) = window::<{ CHUNK + SLACK }>(self.heap, place) else {
                    self.wait(code, &slots[usize::from(code.end)..], ANY_VALUE);
                    return self.stop(Stop::Heap(code.words + CHUNK as u32));
                };
                (0..CHUNK).for_each(|index| free[index].set(read(&operands[index], slots)));
                place += CHUNK as u32;
            }
            self.at.used += code.words;
        }
        self.at.value = read(&code.head, slots);
        let base = &slots[usize::from(code.start)..];
        let read = |operand| read(operand, slots);
        match &*code.arguments {
            [] => {}
            [a] => replace(base, [read(a)]),
            [a, b] => replace(base, [read(a), read(b)]),
            [a, b, c] => replace(base, [read(a), read(b), read(c)]),
            [a, b, c, d] => replace(base, [read(a), read(b), read(c), read(d)]),
            [a, b, c, d, e] => replace(base, [read(a), read(b), read(c), read(d), read(e)]),
            several => {
                let mut values = [0; MAX_ARGUMENTS];
                values.iter_mut().zip(rarely(several)).for_each(|(value, operand)| *value = read(operand));
                replace(base, values);
            }
        }
        self.at.top = self.at.top.wrapping_add_signed(code.growth);
        Ok(())
    }

    /// For code that is wide, or not compiled.
    #[inline(always)]
    fn execute_rare(&mut self, code: &Code) -> Result<(), Stopped> {
        let is_compiled = if code.form == Form::Wide { Ok(()) } else { self.stop(Stop::Code(code.index)) };
        let stack = (code.arguments.len() + HEADROOM) as u32;
        if let Err(stop) =
            is_compiled.and_then(|()| self.heap_room(code.words)).and_then(|()| self.stack_room(stack))
        {
            self.wait(code, &self.stack[(self.at.top + code.above) as usize..], ANY_VALUE);
            return Err(stop);
        }
        self.at.value =
            wide(code, &self.stack[(self.at.top - code.arity) as usize..], self.heap, self.at.used);
        (self.at.used, self.at.top) =
            (self.at.used + code.words, self.at.top.wrapping_add_signed(code.growth));
        Ok(())
    }

    /// Goes on with `value`, and comes back to `code` when it is reduced. `free` follows its slots.
    #[inline(always)]
    fn wait(&mut self, code: &Code, free: &[Cell<Word>], value: Word) {
        self.at.top += code.above;
        self.push_frame(free, ATOM, ATOM + code.index);
        self.at.value = value;
    }
}

#[inline(always)]
fn read(operand: &Operand, slots: &Window) -> Word {
    slots[operand.index()].get().wrapping_add(operand.offset)
}

#[inline(always)]
fn replace<const N: usize>(slots: &[Cell<Word>], values: [Word; N]) {
    (0..N).for_each(|index| slots[index].set(values[index]));
}

/// Builds the objects from the word `used` on, replaces the slots by the arguments, and gives the head.
#[inline(never)]
fn wide(code: &Code, slots: &[Cell<Word>], heap: &[Cell<Word>], used: u32) -> Word {
    let read = |operand: &Operand| match operand.slot {
        ZERO => operand.offset,
        NEW => used + operand.offset,
        slot => slots[slot.wrapping_add(code.arity).wrapping_sub(ORIGIN as u32) as usize].get(),
    };
    heap[used as usize..]
        .iter()
        .zip(code.objects.as_flattened())
        .for_each(|(word, operand)| word.set(read(operand)));
    let (head, arguments): (Word, Vec<Word>) = (read(&code.head), code.arguments.iter().map(read).collect());
    slots.iter().zip(arguments).for_each(|(slot, argument)| slot.set(argument));
    head
}
