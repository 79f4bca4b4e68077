//! Hands operations and arithmetic objects to `reducer::arithmetic`. When that has to pause, for
//! example to have an operand reduced, this file does what it asks for.

use super::state::{Entered, InnerLoop, write};
use crate::reducer::arithmetic::{Counting, Objects, Pause, compute};
use crate::reducer::machine::layout::{Next, SLACK, Slots};
use crate::reducer::machine::loaded::Loaded;
use crate::reducer::machine::registers::{Registers, Stop};
use crate::reducer::operation::Operation;
use crate::reducer::word::{ATOM, FALSE, Kind, LINK, TRUE, Word, payload};
use core::cell::Cell;

const PRED: Word = Operation::Pred.atom();
const SUB: Word = Operation::Sub.atom();
const DIV: Word = Operation::Div.atom();
const MOD: Word = Operation::Mod.atom();

impl<'a> InnerLoop<'a, '_> {
    #[inline(always)]
    pub(super) fn enter_arithmetic(&mut self, header: Word, top: Slots<'a>) -> Entered<'a> {
        // Each operation gets a test of its own, so that its arity and its rule are compile-time constants.
        macro_rules! compute_if {
            ($($operation:ident)*) => {$(
                if header == Operation::$operation.atom() {
                    if let Some(number) = self.compute(Operation::$operation, top) {
                        return self.go_on_with(Operation::$operation, number, top);
                    }
                }
            )*};
        }
        if header != Operation::Resume.atom() {
            compute_if!(IsZero Leq Sub Pred Div Mod);
            let operation = Operation::of(header);
            let arity = if Kind::Operation.is(header) { operation.arity() } else { operation.object_arity() };
            if self.given() < arity {
                return self.stuck(top, arity);
            }
        }
        // `step` is not inlined. Giving it a copy lets the loop keep `self.at` in the processor's registers.
        let mut at = self.at;
        let outcome = step(&mut at, self.heap, self.stack, self.outside.loaded, self.outside.memory_limit);
        (self.at.value, self.at.used, self.at.top, self.at.fuel) = (at.value, at.used, at.top, at.fuel);
        match outcome {
            Ok(()) => Ok(None),
            Err(Pause::Reduce(thunk)) => {
                let free = &self.stack[self.at.top as usize..];
                free[0].set(self.at.value);
                self.at.top += 1;
                self.push_frame(&free[1..], ATOM, Next::RETRY);
                self.at.value = thunk;
                Ok(None)
            }
            Err(Pause::Shape(code)) => self.stop(Stop::Shape(code)),
            Err(Pause::Heap(words)) => self.stop(Stop::Heap(words)),
            Err(Pause::Stack(words)) => self.stop(Stop::Stack(words)),
            Err(Pause::Fuel) => self.stop(Stop::Fuel),
        }
    }

    /// Returns the result of `operation`, if its arguments are there and are small integers.
    #[inline(always)]
    fn compute(&self, operation: Operation, top: Slots<'_>) -> Option<u32> {
        if self.given() < operation.arity() {
            return None;
        }
        let n = match operation {
            Operation::Pred => 1,
            Operation::IsZero => 0,
            _ => self.operand(top.argument(1).get())?,
        };
        Some(compute(operation, self.operand(top.argument(0).get())?.into(), n.into())? as u32)
    }

    /// Returns the value of `word`, if it is a small integer or a call such as `sub n 1` on those.
    #[inline(always)]
    fn operand(&self, word: Word) -> Option<u32> {
        let (_, header, call) = self.look_up(word);
        if let Some(number) = small_integer(header) {
            return Some(number);
        }
        let argument = |index: usize| small_integer(self.look_up(call[2 + index].get()).1).map(u64::from);
        let number = match (Kind::Call.payload_or_more(header), call[1].get()) {
            (1, PRED) => compute(Operation::Pred, argument(0)?, 1),
            (2, SUB) => compute(Operation::Sub, argument(0)?, argument(1)?),
            (2, DIV) => compute(Operation::Div, argument(0)?, argument(1)?),
            (2, MOD) => compute(Operation::Mod, argument(0)?, argument(1)?),
            _ => None,
        }? as u32;
        write(call, [LINK, Kind::Integer.with(number)]);
        Some(number)
    }

    #[inline(always)]
    fn go_on_with(&mut self, operation: Operation, number: u32, top: Slots<'a>) -> Entered<'a> {
        self.spend(1)?;
        self.at.top -= operation.arity();
        let is_test = matches!(operation, Operation::IsZero | Operation::Leq);
        if is_test && self.given() >= 2 {
            self.at.value = top.argument(operation.arity() as u8 + u8::from(number > 0)).get();
            self.at.top -= 2;
            return Ok(None);
        }
        self.at.value = if !is_test {
            Kind::Integer.with(number)
        } else if number == 0 {
            TRUE
        } else {
            FALSE
        };
        if self.given() == 0 { self.give_back() } else { Ok(None) }
    }
}

#[inline(never)]
fn step(
    at: &mut Registers,
    heap: &[Cell<Word>],
    stack: &[Cell<Word>],
    loaded: &Loaded,
    memory_limit: u64,
) -> Result<(), Pause> {
    let mut step = Counting {
        heap: Objects { words: heap, used: at.used },
        heap_end: heap.len().saturating_sub(SLACK) as u32,
        stack,
        top: at.top,
        memory_limit,
        value: at.value,
        fuel: at.fuel,
        unmerged: 0,
        compiler: &loaded.compiler,
        shapes: &loaded.shapes,
    };
    let outcome = step.run();
    *at = Registers { value: step.value, used: step.heap.used, top: step.top, fuel: step.fuel, ..*at };
    outcome
}

#[inline(always)]
fn small_integer(header: Word) -> Option<u32> {
    if Kind::Integer.is(header) { Some(payload(header)) } else { (header == FALSE).then_some(0) }
}
