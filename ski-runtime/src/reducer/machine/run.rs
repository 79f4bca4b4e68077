//! The outer loop, which starts the inner loop and provides whatever it stops for.

use super::cycles::{Detector, Reading};
use super::host::{Caller, Host};
use super::inner::{InnerLoop, Outside};
use super::layout::{FRAME, HEADROOM, Next, cells};
use super::meter::Meter;
use super::registers::{Counter, Registers, Stop};
use super::state::Machine;
use crate::reducer::limits::Limits;
use crate::reducer::word::{self, ATOM, Kind, Word, payload};
use core::ops::Range;
use ski_core::error::{Endless, Error, repetition};

/// After this many steps, a run is long enough to pay for `Host::look_for_hidden_loop`.
const LONG_RUN: u64 = 1 << 16;

impl Machine {
    /// Prepares for a new run. The machine must be new, or `shrink` must have been called since its last run.
    #[inline]
    pub fn reset(&mut self, limits: Limits) {
        (self.meter, self.numerals.counter) = (Meter::new(limits), Counter::default());
        self.fill_fuel();
    }

    /// Reduces the term on top to a value, if it is not one yet. Returns the value, which also stays on the
    /// stack.
    #[inline]
    pub fn force(&mut self, caller: &mut Caller<'_>) -> Result<Word, Error> {
        let value = self.peek();
        match Kind::of(word::header(&self.memory.heap.words, value)) {
            Kind::Thunk | Kind::Call | Kind::Hole | Kind::Variable => self.reduce(caller, 0..0),
            _ => Ok(value),
        }
    }

    /// Applies the term on top to the variables in `arguments`, and reduces the result to a value. The value
    /// replaces the term on the stack, and is also returned. Pass `0..0` for no arguments.
    pub fn reduce(&mut self, caller: &mut Caller<'_>, arguments: Range<Word>) -> Result<Word, Error> {
        self.start(arguments, 0)?;
        self.finish(caller)
    }

    /// Like `reduce`, for a term that nothing else points to. If the term is a call, it need not be updated
    /// with its value. Its function then gets the variables together with the call's own arguments, and no
    /// partial application is built in between.
    pub fn reduce_unshared(
        &mut self,
        caller: &mut Caller<'_>,
        arguments: Range<Word>,
    ) -> Result<Word, Error> {
        let header = word::header(&self.memory.heap.words, self.peek());
        let words = if Kind::Call.is(header) { payload(header) as usize + 1 } else { 0 };
        self.start(arguments, words)?;
        if words > 0 {
            self.push(self.memory.at.value)?;
            self.unpack(words)?;
            self.memory.at.value = self.pop();
        }
        self.finish(caller)
    }

    /// Pops the term on top into the value register, and pushes a `HALT` frame and then the `arguments`. It
    /// also reserves `more` words of stack.
    #[inline(always)]
    fn start(&mut self, arguments: Range<Word>, more: usize) -> Result<(), Error> {
        self.reserve_stack(FRAME as usize + arguments.len() + more)?;
        self.memory.at.value = self.pop();
        let (place, previous) = (self.memory.at.top + FRAME, self.memory.at.frame);
        self.memory.frame_below(place).write(ATOM, Next::HALT, previous);
        (self.memory.at.frame, self.memory.at.top) = (place, place);
        arguments.rev().try_for_each(|variable| self.push(variable))
    }

    fn finish(&mut self, caller: &mut Caller<'_>) -> Result<Word, Error> {
        let base = self.memory.at.frame - FRAME;
        let before = self.meter.stats.steps;
        self.run_to(caller, base)?;
        if self.meter.charge_term(self.meter.stats.steps - before, self.memory.heap.words.len()) {
            self.check_steps(caller.host)?;
            self.count_step();
        }
        // The popped frame has left room for this push, so nothing is collected. The register is cleared so
        // that it does not keep the value alive after the reader has popped it.
        let value = core::mem::replace(&mut self.memory.at.value, ATOM);
        self.push(value).map(|()| value)
    }

    /// Makes the next `reduce` count a numeral whose successor is `variable`. Each time that the term becomes
    /// `variable x`, the machine counts one and continues with `x`.
    pub fn start_counting(&mut self, variable: Word) -> Result<(), Error> {
        let mut outer = core::mem::take(&mut self.numerals.outer);
        self.grow(&mut outer, 1)?;
        outer.push(self.numerals.counter);
        self.numerals.outer = outer;
        self.numerals.counter = Counter { variable, frame: self.memory.at.top - 1 + FRAME, count: 0 };
        Ok(())
    }

    /// Ends the count that `start_counting` began, and returns how many successors it met.
    pub fn end_counting(&mut self) -> u128 {
        let count = self.numerals.counter.count;
        self.numerals.counter = self.numerals.outer.pop().expect("it was started");
        count
    }

    /// Gives up a `reduce` that is known never to end, and cuts the stack back to `height`.
    ///
    /// The thunks that were being evaluated stay holes. That is correct, because each of them needs the
    /// result that never comes.
    pub fn abandon(&mut self, height: u32) {
        self.unwatch();
        self.memory.at = Registers { top: height, used: self.memory.at.used, ..Registers::START };
        self.detector = Detector::after(self.meter.stats.steps);
    }

    /// Makes `value`, the result of a bound function, the value with which the inner loop continues.
    #[inline]
    pub fn go_on(&mut self, value: Word) {
        self.memory.at.value = value;
    }

    /// Shows the `count` terms on top to the cycle detector of a read-back. Returns an error if the same
    /// terms have been met again inside themselves, apart from a renaming of the variables from
    /// `first_binder` on.
    #[inline]
    pub fn look_at_reading(
        &self,
        reading: &mut Reading,
        count: u32,
        first_binder: Word,
    ) -> Result<(), Error> {
        // A bound function may have state that the machine cannot see, so a repeated term would prove
        // nothing.
        if self.loaded.compiler.arities.is_empty() && reading.is_looking() {
            let (sizes, limit) = (&self.loaded.compiler.sizes, self.meter.limits.memory);
            return reading.look(&self.memory, sizes, count, first_binder, limit);
        }
        Ok(())
    }

    /// Runs until a value reaches the frame that starts at `base`.
    #[inline(always)]
    fn run_to(&mut self, caller: &mut Caller<'_>, base: u32) -> Result<(), Error> {
        loop {
            match self.run_inner_loop(caller.host) {
                Stop::Halt if self.memory.at.top == base => return Ok(()),
                Stop::Halt => {
                    self.push(self.memory.at.value)?;
                    self.unwatch();
                    caller.host.resume(self, caller.context)?;
                }
                Stop::Bound => self.call_bound(caller)?,
                Stop::Watched => self.unwatch(),
                Stop::Heap(words) => self.reserve_heap(words as usize)?,
                Stop::Stack(words) => self.reserve_stack(words as usize + HEADROOM)?,
                Stop::Fuel => self.refuel(caller.host)?,
                Stop::Hole => return Err(repetition(Endless::Term)),
                Stop::Sealed => {
                    return Err(self
                        .sealed(self.memory.at.value)
                        .expect("a term's handle is dropped")
                        .misused());
                }
                Stop::Code(index) => {
                    self.loaded.compiler.compile(index);
                    self.count_code()?;
                }
                Stop::Stage(index) => {
                    self.loaded.compiler.stage(index, (self.memory.at.top - self.memory.at.frame) as usize);
                    self.count_code()?;
                }
                Stop::Shape(index) => {
                    self.loaded.shapes.add(&mut self.loaded.compiler, index);
                    self.count_code()?;
                }
                Stop::Branch(index) => {
                    let header = word::header(&self.memory.heap.words, self.memory.at.value);
                    self.loaded.compiler.branch(index, header);
                    self.count_code()?;
                }
            }
        }
    }

    #[inline(never)]
    fn run_inner_loop(&mut self, host: &mut dyn Host) -> Stop {
        let (arities, counter) = (&self.loaded.compiler.arities[..], &mut self.numerals.counter);
        let mut outside = Outside {
            host,
            arities,
            counter,
            loaded: &self.loaded,
            memory_limit: self.meter.limits.memory,
            has_called_host: false,
            reason: Stop::Halt,
        };
        let mut inner = InnerLoop {
            codes: &self.loaded.compiler.codes,
            heap: cells(&mut self.memory.heap.words),
            stack: cells(&mut self.memory.stack),
            at: self.memory.at,
            outside: &mut outside,
            dummy_object: &Default::default(),
        };
        inner.run();
        self.meter.stats.steps += u64::from(self.memory.at.fuel - inner.at.fuel);
        self.memory.at = inner.at;
        let Outside { reason, has_called_host, .. } = outside;
        if has_called_host {
            self.unwatch();
        }
        reason
    }

    /// Calls the bound function that is in the value register. A function without arguments is a constant, so
    /// it is called only once and its result is reused.
    #[inline(always)]
    fn call_bound(&mut self, caller: &mut Caller<'_>) -> Result<(), Error> {
        self.unwatch();
        // Each call counts as a step, so that a loop of such calls still meets the step limit.
        if self.memory.at.fuel == 0 {
            self.refuel(caller.host)?;
            self.unwatch();
        }
        self.count_step();
        let name = payload(self.memory.at.value);
        if self.loaded.compiler.arities[name as usize] != Some(0) {
            return caller.host.call(self, name, caller.context);
        }
        match self.memory.constants.iter().find(|&&(known, _)| known == name) {
            Some(&(_, value)) => self.go_on(value),
            None => {
                caller.host.call(self, name, caller.context)?;
                self.memory.constants.push((name, self.memory.at.value));
            }
        }
        Ok(())
    }

    #[inline]
    fn unwatch(&mut self) {
        self.detector.unwatch(&mut self.memory);
    }

    fn count_step(&mut self) {
        self.meter.stats.steps += 1;
        self.memory.at.fuel = self.memory.at.fuel.saturating_sub(1);
    }

    fn check_steps(&mut self, host: &mut dyn Host) -> Result<(), Error> {
        if self.meter.stats.steps >= self.meter.limits.steps {
            return Err(self.meter.limits.too_many_steps());
        }
        if self.meter.take_report() { host.report(self.figures()) } else { Ok(()) }
    }

    #[cold]
    fn refuel(&mut self, host: &mut dyn Host) -> Result<(), Error> {
        self.check_steps(host)?;
        let (steps, limit) = (self.meter.stats.steps, self.meter.limits.memory);
        self.detector.look_at_reduction(&mut self.memory, &self.loaded.compiler.sizes, steps, limit)?;
        if steps >= LONG_RUN && self.loaded.has_arithmetic() {
            host.look_for_hidden_loop(steps, limit.saturating_sub(self.bytes()))?;
        }
        self.fill_fuel();
        Ok(())
    }

    /// Gives the inner loop enough fuel to run until the meter or the cycle detector next needs to check it.
    #[inline]
    fn fill_fuel(&mut self) {
        self.memory.at.fuel =
            self.detector.until_next_look(self.meter.stats.steps).min(self.meter.steps_left()) as u32;
    }
}
