//! The outer loop: starts the inner one, and sees to whatever makes it stop.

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

impl Machine {
    /// Starts a run, on a machine that is new or has been shrunk.
    #[inline]
    pub fn reset(&mut self, limits: Limits) {
        (self.meter, self.numerals.counter) = (Meter::new(limits), Counter::default());
        self.fill_fuel();
    }

    /// Reduces the term on top to a value, if it is not one yet.
    #[inline]
    pub fn force(&mut self, caller: &mut Caller<'_>) -> Result<Word, Error> {
        let value = self.peek();
        match Kind::of(word::header(&self.memory.heap.words, value)) {
            Kind::Thunk | Kind::Call | Kind::Hole | Kind::Variable => self.reduce(caller, 0..0),
            _ => Ok(value),
        }
    }

    /// Applies the term on top to the variables `arguments`, and reduces it until its head is stuck.
    pub fn reduce(&mut self, caller: &mut Caller<'_>, arguments: Range<Word>) -> Result<Word, Error> {
        self.start(arguments, 0)?;
        self.finish(caller)
    }

    /// The same for a term that nothing else points to. If it is a call, it need not be updated, so its
    /// function gets the variables along with its own arguments.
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

    /// Makes the term on top the value, with `arguments` over a new frame, and room for `more`.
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
        if self.meter.is_idle(self.meter.stats.steps - before, self.memory.heap.words.len()) {
            self.check_steps(caller.host)?;
            self.count_step();
        }
        // The frame has made room. The value must not stay alive when the stack drops it.
        let value = core::mem::replace(&mut self.memory.at.value, ATOM);
        self.push(value).map(|()| value)
    }

    /// In the next `reduce`, each time that the term becomes `variable x` it goes on with `x`.
    pub fn start_counting(&mut self, variable: Word) -> Result<(), Error> {
        let mut outer = core::mem::take(&mut self.numerals.outer);
        self.grow(&mut outer, 1)?;
        outer.push(self.numerals.counter);
        self.numerals.outer = outer;
        self.numerals.counter = Counter { variable, frame: self.memory.at.top - 1 + FRAME, count: 0 };
        Ok(())
    }

    /// How often that was.
    pub fn end_counting(&mut self) -> u128 {
        let count = self.numerals.counter.count;
        self.numerals.counter = self.numerals.outer.pop().expect("it was started");
        count
    }

    /// Gives up a `reduce` that never ends, from a stack of this `height`. Each thunk that it was
    /// inside needs what never ends, so it may stay a hole.
    pub fn abandon(&mut self, height: u32) {
        self.unwatch();
        self.memory.at = Registers { top: height, used: self.memory.at.used, ..Registers::START };
        self.detector = Detector::after(self.meter.stats.steps);
    }

    /// Goes on with what a Rust function has given.
    #[inline]
    pub fn go_on(&mut self, value: Word) {
        self.memory.at.value = value;
    }

    /// Refuses a read-back that meets the `count` terms on top again inside themselves, but for the names of
    /// the variables from `first_binder` on.
    #[inline]
    pub fn look_at_reading(
        &self,
        reading: &mut Reading,
        count: u32,
        first_binder: Word,
    ) -> Result<(), Error> {
        // A Rust function may have state that the machine cannot see.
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
            nothing: &Default::default(),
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

    /// Calls the value, a Rust function. One of no arguments is a constant, and runs once.
    #[inline(always)]
    fn call_bound(&mut self, caller: &mut Caller<'_>) -> Result<(), Error> {
        self.unwatch();
        // Each call is a step, so that no loop is free.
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
        self.fill_fuel();
        Ok(())
    }

    /// Lets the inner loop run until the meter or the detector needs to see it.
    #[inline]
    fn fill_fuel(&mut self) {
        self.memory.at.fuel =
            self.detector.until_next_look(self.meter.stats.steps).min(self.meter.steps_left()) as u32;
    }
}
