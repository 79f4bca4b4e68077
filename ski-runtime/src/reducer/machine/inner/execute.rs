//! Runs compiled code on the slots around the top of the stack.

use super::frames::ANY_VALUE;
use super::state::{Entered, InnerLoop, Stopped, copy_fields, copy_words, rarely, write};
use crate::reducer::compile::{CHUNK, Code, CodeKind, MAX_ARGUMENTS, NEW, ORIGIN, Operand, ZERO};
use crate::reducer::machine::layout::{HEADROOM, SLACK, Slots, window};
use crate::reducer::machine::registers::Stop;
use crate::reducer::word::{ATOM, HOLE, Kind, Word};
use alloc::vec::Vec;
use core::cell::Cell;

impl<'a> InnerLoop<'a, '_> {
    /// Runs `code`. For as long as the code is a `Case`, this reduces its head and follows the matching
    /// branch. The code where that ends builds its objects, pushes its arguments and makes its head the
    /// current value.
    #[inline(always)]
    pub(super) fn execute(&mut self, mut code: &'a Code, slots: Slots<'a>) -> Entered<'a> {
        while code.kind != CodeKind::Call {
            if code.kind != CodeKind::Case {
                return self.execute_rare(rarely(code)).map(|()| None);
            }
            let (head, header, object) = self.look_up(slots.slot(code.head.slot).get());
            let free = slots.starting_at(code.end);
            if let Some(branch) = code.branches.iter().find(|branch| branch.header == header) {
                code = &self.codes[branch.code as usize];
                if !copy_fields(object, free, code.captured) {
                    copy_words(&self.heap[head as usize + 1..], free, rarely(code.captured));
                }
            } else if Kind::is_unreduced(header) {
                self.wait(code, free, head);
                let Some(thunk) = self.codes.get(Kind::Thunk.payload_or_more(header)) else {
                    return Ok(None);
                };
                let top = self.slots_at(self.at.top)?;
                self.load(thunk, object, top, 0)?;
                self.spend(thunk.steps)?;
                object[0].set(HOLE);
                top.frame().thunk.set(head);
                return Ok(Some((thunk, top)));
            } else if code.wants_branch(header) {
                self.wait(code, free, head);
                return self.stop(Stop::Branch(code.index));
            } else {
                break;
            }
        }
        slots.slot(ZERO).set(0);
        if code.words > 0 {
            self.build(code, slots)?;
        }
        self.at.value = slots.read(&code.head);
        self.at.top = self.at.top.wrapping_add_signed(code.growth);
        if code.is_value {
            return if self.given() > 0 { Ok(None) } else { self.give_back() };
        }
        let (free, [a, b, c, d]) = (slots.starting_at(code.start), &code.first_arguments);
        match code.arguments.len() {
            ..=2 => write(free, [slots.read(a), slots.read(b)]),
            3..=4 => write(free, [slots.read(a), slots.read(b), slots.read(c), slots.read(d)]),
            _ => replace_slots(code, slots),
        }
        let Some(callee) = self.codes.get(code.callee as usize) else { return Ok(None) };
        let top = self.slots_at(self.at.top)?;
        top.over(0)[0].set(ATOM);
        self.spend(callee.steps)?;
        Ok(Some((callee, top)))
    }

    #[inline(always)]
    fn build(&mut self, code: &Code, slots: Slots<'_>) -> Result<(), Stopped> {
        slots.slot(NEW).set(self.at.used);
        let mut place = self.at.used;
        for [a, b, c, d] in &code.objects {
            let Some(free) = window::<{ CHUNK + SLACK }>(self.heap, place) else {
                self.wait(code, slots.starting_at(code.end), ANY_VALUE);
                return self.stop(Stop::Heap(code.words + CHUNK as u32));
            };
            free[0].set(slots.read(a));
            free[1].set(slots.read(b));
            free[2].set(slots.read(c));
            free[3].set(slots.read(d));
            place += CHUNK as u32;
        }
        self.at.used += code.words;
        Ok(())
    }

    /// Runs code of the kind `Wide`. If the code has not been compiled yet, this stops the loop to ask for
    /// that.
    #[inline(always)]
    fn execute_rare(&mut self, code: &Code) -> Result<(), Stopped> {
        let stack = (code.arguments.len() + HEADROOM) as u32;
        let ready = if code.is_compiled {
            self.heap_room(code.words).and_then(|()| self.stack_room(stack))
        } else {
            self.stop(Stop::Code(code.index))
        };
        if ready.is_err() {
            self.wait(code, &self.stack[(self.at.top + code.above) as usize..], ANY_VALUE);
            return ready;
        }
        self.at.value =
            execute_wide(code, &self.stack[(self.at.top - code.arity) as usize..], self.heap, self.at.used);
        self.at.used += code.words;
        self.at.top = self.at.top.wrapping_add_signed(code.growth);
        Ok(())
    }
}

/// Overwrites the slots with the arguments that the code pushes. The arguments are computed from those same
/// slots, so all are read before any is written.
#[inline(always)]
fn replace_slots(code: &Code, slots: Slots<'_>) {
    let mut values = [0; MAX_ARGUMENTS];
    for (value, operand) in values.iter_mut().zip(&code.arguments) {
        *value = slots.read(operand);
    }
    write(slots.starting_at(code.start), values);
}

/// Runs code that does not fit in a window. It builds the objects from the address `used` on, overwrites the
/// slots with the arguments, and returns the head.
#[inline(never)]
fn execute_wide(code: &Code, slots: &[Cell<Word>], heap: &[Cell<Word>], used: u32) -> Word {
    let read = |operand: &Operand| match operand.slot {
        ZERO => operand.offset,
        NEW => used + operand.offset,
        slot => slots[slot.wrapping_add(code.arity).wrapping_sub(ORIGIN as u32) as usize].get(),
    };
    for (word, operand) in heap[used as usize..].iter().zip(code.objects.as_flattened()) {
        word.set(read(operand));
    }
    let (head, arguments): (Word, Vec<Word>) = (read(&code.head), code.arguments.iter().map(read).collect());
    for (slot, argument) in slots.iter().zip(arguments) {
        slot.set(argument);
    }
    head
}
