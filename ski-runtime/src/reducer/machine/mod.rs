//! Runs the inner loop within the limits: compiles, collects, grows and counts.
//!
//! Whoever reads a result keeps its terms on the machine's stack, where the collector sees them.

#[path = "registers.rs"]
mod cursor;
#[path = "inner/execute.rs"]
mod execute;
mod handles;
mod heap;
mod memory;
#[path = "inner/enter.rs"]
mod reducer;
#[path = "cycles.rs"]
mod repeat;
#[path = "inner/rules.rs"]
mod rules;
mod stack;

pub(crate) use repeat::Reading;

use super::compile::{Compiler, ORIGIN};
use super::limits::{Limits, Stats};
use super::word::{self, ATOM, FIRST_FRESH, Kind, Word, payload};
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;
use cursor::{Cursor, Stop, Tally};
use handles::Handles;
use heap::Heap;
use reducer::{FRAME, HALT, Reducer};
use repeat::Lookout;
use ski_core::collections::{Map, Names};
use ski_core::error::{Error, repetition};

/// How many steps pass between two reports.
const REPORT_EVERY: u64 = 1 << 22;

/// How many terms read-back may see for each step. Few results have more.
const TERMS_PER_STEP: u64 = 16;

const START: Cursor = Cursor { value: ATOM, used: 0, top: ORIGIN as u32, frame: 0, fuel: 0 };

/// What a run needs from whoever has started it.
pub(crate) trait Host {
    /// An error ends the run.
    fn report(&mut self, _: Stats) -> Result<(), Error> {
        Ok(())
    }

    /// Calls the Rust function with the number `name` on the arguments on the stack, and goes on
    /// with its result. It may leave a `reduce` unfinished instead, and `resume` when that ends.
    fn call(&mut self, _: &mut Machine, name: u32) -> Result<(), Error> {
        unreachable!("the name {name} has an arity, and so a function")
    }

    fn resume(&mut self, _: &mut Machine) -> Result<(), Error> {
        unreachable!("no call is unfinished")
    }
}

pub(crate) struct Machine {
    pub compiler: Compiler,
    pub notes: super::recover::Notes,
    pub names: Names,
    /// By free name, how many arguments its Rust function takes.
    pub arities: Vec<Option<u8>>,
    /// The nodes of the terms that the run starts from, and of all that it has recovered.
    pub source_nodes: usize,
    pub loaded_nodes: usize,
    /// How many binders the read-backs that wait have open.
    pub open_binders: usize,
    /// How many of the terms below the top one are its arguments, until the first `reduce`.
    pub applied: u32,
    /// Whether the innermost `reduce` may be left unfinished.
    pub may_yield: bool,
    pub limits: Limits,
    pub stats: Stats,
    heap: Heap,
    stack: Vec<Word>,
    at: Cursor,
    tally: Tally,
    /// Those that wait for it.
    tallies: Vec<Tally>,
    next_fresh: u32,
    /// The atoms that are known to be numerals.
    numerals: Map,
    lookout: Lookout,
    /// The terms that this run was given, to be read back as they were.
    handles: Handles,
    /// The name and the result of each Rust function of no arguments that has been called.
    constants: Vec<(u32, Word)>,
    /// The bytes that readers hold.
    kept: usize,
    /// What the compiler and the names took when they were last counted.
    code_bytes: usize,
    /// How many terms have been read that no step has paid for.
    idle: u64,
    next_report: u64,
}

impl Machine {
    pub fn new(limits: Limits) -> Self {
        Self {
            compiler: Compiler::new(),
            notes: Default::default(),
            names: Names::default(),
            arities: Vec::new(),
            source_nodes: 0,
            loaded_nodes: 0,
            open_binders: 0,
            handles: Handles::default(),
            constants: Vec::new(),
            applied: 0,
            may_yield: false,
            tallies: Vec::new(),
            next_fresh: FIRST_FRESH,
            numerals: Map::default(),
            kept: 0,
            limits,
            stats: Stats::default(),
            heap: Heap::default(),
            stack: alloc::vec![ATOM; memory::FIRST_STACK],
            at: START,
            tally: Tally::default(),
            lookout: Lookout::new(),
            code_bytes: 0,
            idle: 0,
            next_report: REPORT_EVERY,
        }
    }

    /// Forgets the last run, and keeps the code.
    #[inline]
    pub fn reset(&mut self) {
        self.shrink();
        (self.tally, self.stats) = (Tally::default(), Stats::default());
        (self.open_binders, self.idle, self.next_report, self.may_yield) = (0, 0, REPORT_EVERY, false);
        (self.applied, self.at.fuel) = (0, self.lookout.patience(0).min(self.limits.steps) as u32);
    }

    /// Reduces the term on top to a value, if it is not one yet.
    #[inline]
    pub fn force(&mut self, host: &mut dyn Host) -> Result<Word, Error> {
        let value = self.peek();
        match Kind::of(word::header(&self.heap.words, value)) {
            Kind::Thunk | Kind::Call | Kind::Hole | Kind::Variable => self.reduce(host, 0..0),
            _ if self.applied > 0 => self.reduce(host, 0..0),
            _ => Ok(value),
        }
    }

    /// Applies the term on top to the variables `arguments`, and reduces it until its head is stuck.
    pub fn reduce(&mut self, host: &mut dyn Host, arguments: Range<Word>) -> Result<Word, Error> {
        self.reserve_stack(FRAME as usize + arguments.len())?;
        self.at.value = self.pop();
        let (applied, count) = (core::mem::take(&mut self.applied), arguments.len() as u32);
        let frame = self.at.top - applied + FRAME;
        for place in (self.at.top - applied..self.at.top).rev() {
            self.stack[(place + FRAME + count) as usize] = self.stack[place as usize];
        }
        self.stack[(frame - FRAME) as usize..frame as usize].copy_from_slice(&[
            ATOM,
            HALT,
            ATOM + self.at.frame,
        ]);
        for index in 0..count {
            self.stack[(frame + index) as usize] = arguments.end - 1 - index;
        }
        (self.at.top, self.at.frame) = (frame + count + applied, frame);
        let before = self.stats.steps;
        self.resume(host, frame - FRAME)?;
        self.count_idle(host, before)?;
        // The frame has made room. The value must not stay alive when the stack drops it.
        let value = core::mem::replace(&mut self.at.value, ATOM);
        self.push(value).map(|()| value)
    }

    /// In the next `reduce`, each time that the term becomes `variable x` it goes on with `x`.
    pub fn start_tally(&mut self, variable: Word) -> Result<(), Error> {
        let mut tallies = core::mem::take(&mut self.tallies);
        self.grow(&mut tallies, 1)?;
        let tally = Tally { variable, frame: self.at.top - 1 - self.applied + FRAME, count: 0 };
        tallies.push(core::mem::replace(&mut self.tally, tally));
        self.tallies = tallies;
        Ok(())
    }

    /// How often that was.
    pub fn end_tally(&mut self) -> u128 {
        core::mem::replace(&mut self.tally, self.tallies.pop().expect("it was started")).count
    }

    /// Gives up a `reduce` that never ends, from a stack of this `height`. Each thunk that it was
    /// inside needs what never ends, so it may stay a hole.
    pub fn abandon(&mut self, height: u32) {
        self.unwatch();
        (self.at.top, self.at.frame, self.at.value) = (height, START.frame, ATOM);
        (self.lookout, self.at.fuel) = (Lookout::after(self.stats.steps), 0);
    }

    /// Goes on with what a Rust function has given.
    #[inline]
    pub fn go_on(&mut self, value: Word) {
        self.at.value = value;
    }

    /// Runs until a value reaches the frame that starts at `base`.
    #[inline(always)]
    fn resume(&mut self, host: &mut dyn Host, base: u32) -> Result<(), Error> {
        loop {
            match self.run() {
                Stop::Halt if self.at.top == base => return Ok(()),
                Stop::Halt => {
                    self.push(self.at.value)?;
                    self.unwatch();
                    host.resume(self)?;
                }
                Stop::Bound => {
                    self.unwatch();
                    // Each call is a step, so that no loop is free.
                    if self.at.fuel == 0 {
                        self.refuel(host)?;
                        self.unwatch();
                    }
                    (self.stats.steps, self.at.fuel) = (self.stats.steps + 1, self.at.fuel - 1);
                    self.call(host, payload(self.at.value))?;
                }
                Stop::Watched => self.unwatch(),
                Stop::Heap(words) => self.reserve_heap(words as usize)?,
                Stop::Stack(words) => self.reserve_stack(words as usize + cursor::HEADROOM)?,
                Stop::Fuel => self.refuel(host)?,
                Stop::Hole => return Err(repetition()),
                Stop::Code(index) => {
                    self.compiler.compile(index);
                    self.count_code()?;
                }
                Stop::Stage(index) => {
                    self.compiler.stage(index, (self.at.top - self.at.frame) as usize);
                    self.count_code()?;
                }
                Stop::Branch(index) => {
                    let header = word::header(&self.heap.words, self.at.value);
                    self.compiler.branch(index, header, self.loaded_nodes);
                    self.count_code()?;
                }
            }
        }
    }

    /// Calls a Rust function. One of no arguments is a constant, and runs once.
    #[inline(always)]
    fn call(&mut self, host: &mut dyn Host, name: u32) -> Result<(), Error> {
        if self.arities[name as usize] != Some(0) {
            return host.call(self, name);
        }
        match self.constants.iter().find(|&&(known, _)| known == name) {
            Some(&(_, value)) => self.go_on(value),
            None => {
                host.call(self, name)?;
                self.constants.push((name, self.at.value));
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn run(&mut self) -> Stop {
        let [heap, stack] = [&mut self.heap.words, &mut self.stack]
            .map(|words| Cell::from_mut(&mut words[..]).as_slice_of_cells());
        let (nothing, reason) = (&Default::default(), &Cell::new(Stop::Halt));
        let mut reducer = Reducer {
            codes: &self.compiler.codes,
            heap,
            stack,
            nothing,
            arities: &self.arities,
            reason,
            tally: &mut self.tally,
            at: self.at,
        };
        reducer.run();
        self.stats.steps += u64::from(self.at.fuel - reducer.at.fuel);
        self.at = reducer.at;
        reason.get()
    }

    fn check_steps(&mut self, host: &mut dyn Host) -> Result<(), Error> {
        if self.stats.steps >= self.limits.steps {
            return Err(self.limits.too_many_steps());
        }
        if self.stats.steps >= self.next_report {
            self.next_report = self.stats.steps + REPORT_EVERY;
            host.report(self.figures())?;
        }
        Ok(())
    }

    #[cold]
    fn refuel(&mut self, host: &mut dyn Host) -> Result<(), Error> {
        let steps = self.stats.steps;
        self.check_steps(host)?;
        self.look_at_reduction()?;
        self.at.fuel =
            self.lookout.patience(steps).min(self.limits.steps.min(self.next_report) - steps) as u32;
        Ok(())
    }

    /// Read-back can go round a cycle for ever with few reductions or none. Once it has seen more
    /// terms than those pay for and the heap could hold, each counts as a step.
    #[inline]
    fn count_idle(&mut self, host: &mut dyn Host, steps_before: u64) -> Result<(), Error> {
        self.idle = (self.idle + 1).saturating_sub(TERMS_PER_STEP * (self.stats.steps - steps_before));
        if self.idle > self.heap.words.len().max(1 << 11) as u64 {
            self.idle -= 1;
            self.check_steps(host)?;
            (self.stats.steps, self.at.fuel) = (self.stats.steps + 1, self.at.fuel.saturating_sub(1));
        }
        Ok(())
    }
}
