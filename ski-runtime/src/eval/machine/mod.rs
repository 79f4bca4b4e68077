//! Runs the inner loop within the limits: compiles, collects, grows and counts.
//!
//! Whoever reads a result keeps its terms on the machine's stack, where the collector sees them.

mod cursor;
mod execute;
mod heap;
mod memory;
mod reducer;
mod repeat;
mod rules;

pub(super) use repeat::Reading;

use super::compile::{Compiler, ORIGIN};
use super::limits::{Limits, Stats};
use super::names::Names;
use super::word::{self, ATOM, ENDLESS, Kind, MAX_PAYLOAD, Shape, VISITED, Word, payload, resolve};
use crate::error::Error;
use alloc::vec::Vec;
use core::cell::Cell;
use cursor::{Cursor, Stop, Tally};
use heap::Heap;
use reducer::{FRAME, HALT, Reducer};
use repeat::Lookout;

/// How many steps pass between two reports.
const REPORT_EVERY: u64 = 1 << 22;

/// What a run reports to.
pub(super) trait Host {
    fn report(&mut self, stats: Stats);
}

pub(super) struct Machine {
    pub compiler: Compiler,
    /// The free variables. Read-back numbers its own after them.
    pub names: Names,
    pub limits: Limits,
    pub stats: Stats,
    heap: Heap,
    stack: Vec<Word>,
    at: Cursor,
    tally: Tally,
    lookout: Lookout,
    /// The bytes that read-back holds.
    held: usize,
    /// How many terms in a row were found already reduced.
    idle: usize,
    next_report: u64,
}

impl Machine {
    pub fn new(limits: Limits) -> Self {
        Self {
            compiler: Compiler::new(),
            names: Names::default(),
            limits,
            stats: Stats::default(),
            heap: Heap::default(),
            stack: alloc::vec![ATOM; memory::FIRST_STACK],
            at: Cursor { value: ATOM, top: ORIGIN as u32, ..Cursor::default() },
            tally: Tally::default(),
            lookout: Lookout::new(),
            held: 0,
            idle: 0,
            next_report: REPORT_EVERY,
        }
    }

    /// The figures so far.
    pub fn figures(&mut self) -> Stats {
        self.note_peak();
        self.stats
    }

    pub fn heap(&self) -> &[Word] {
        &self.heap.words[..self.at.used as usize]
    }

    pub fn height(&self) -> u32 {
        self.at.top
    }

    /// The stack may move `word` as it grows, so use it only through the stack afterwards.
    #[inline]
    pub fn push(&mut self, word: Word) -> Result<(), Error> {
        self.at.value = word;
        self.reserve_stack(1)?;
        self.stack[self.at.top as usize] = core::mem::replace(&mut self.at.value, ATOM);
        self.at.top += 1;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Word {
        let word = self.peek();
        self.at.top -= 1;
        word
    }

    #[inline]
    pub fn peek(&self) -> Word {
        resolve(&self.heap.words, self.stack[self.at.top as usize - 1])
    }

    /// Adds an object, for which the caller has reserved room.
    #[inline]
    pub fn add(&mut self, object: &[Word]) -> Word {
        self.heap.words[self.at.used as usize..][..object.len()].copy_from_slice(object);
        self.at.used += object.len() as u32;
        self.at.used - object.len() as u32
    }

    /// Pushes an integer.
    #[inline]
    pub fn push_integer(&mut self, n: u64) -> Result<(), Error> {
        if n <= u64::from(MAX_PAYLOAD) {
            return self.push(Kind::Integer.with(n as u32));
        }
        self.reserve_heap(4)?;
        let large = self.add(&word::large(n));
        self.push(large)
    }

    /// Replaces the top `count` terms by an object that holds them, the top one first.
    #[inline]
    pub fn pack(&mut self, header: Word, count: usize) -> Result<(), Error> {
        self.reserve_heap(1 + count)?;
        let object = self.add(&[header]);
        for _ in 0..count {
            let field = self.pop();
            self.add(&[field]);
        }
        self.push(object)
    }

    /// The variable with this `number` after the free ones.
    #[inline]
    pub fn variable(&self, number: usize) -> Result<Word, Error> {
        let number = self.names.list().len() + number;
        if number <= MAX_PAYLOAD as usize {
            Ok(Kind::Variable.with(number as u32))
        } else {
            Err(self.limits.too_much_memory())
        }
    }

    pub fn is_variable(&self, value: Word) -> bool {
        Kind::of(word::header(&self.heap.words, value)) == Kind::Variable
    }

    /// How many more arguments a value needs, or `None` if it is a variable's application.
    #[inline]
    pub fn lacks(&self, value: Word) -> Option<usize> {
        let header = word::header(&self.heap.words, value);
        Some(match Kind::of(header) {
            Kind::Function => self.compiler.codes[payload(header) as usize].arity as usize,
            Kind::Constructor => usize::from(Shape::of(header).0.arity),
            Kind::Partial => Some(payload(header & !VISITED)).filter(|&lacks| lacks != ENDLESS)? as usize,
            Kind::Combinator => word::combinator(header).arity(),
            Kind::Integer | Kind::Large => 2,
            _ => return None,
        })
    }

    /// Replaces the value on top by its arguments, leftmost on top. Gives its head and their count.
    #[inline]
    pub fn open(&mut self) -> Result<(Word, usize), Error> {
        self.open_while(|_| true)
    }

    /// The same, but only as far as the applications whose header `accept` lets pass.
    #[inline]
    pub fn open_while(&mut self, accept: impl Fn(&mut Word) -> bool) -> Result<(Word, usize), Error> {
        let mut count = 0;
        loop {
            let value = self.pop();
            let Some([header, f, x, ..]) = self.heap.words.get_mut(value as usize..) else {
                return Ok((value, count));
            };
            if Kind::of(*header) != Kind::Partial || !accept(header) {
                return Ok((value, count));
            }
            let f = *f;
            self.stack[self.at.top as usize] = *x;
            self.at.top += 1;
            self.push(f)?;
            count += 1;
        }
    }

    /// Applies the term on top to the atoms `arguments`, and reduces it until its head is stuck.
    #[inline]
    pub fn reduce(
        &mut self,
        host: &mut dyn Host,
        arguments: impl DoubleEndedIterator<Item = Word> + ExactSizeIterator,
    ) -> Result<Word, Error> {
        self.reserve_stack(FRAME as usize + arguments.len())?;
        self.at.value = self.pop();
        let frame = self.at.top + FRAME;
        self.stack[self.at.top as usize..frame as usize].copy_from_slice(&[ATOM, HALT, ATOM + self.at.frame]);
        (self.at.top, self.at.frame) = (frame + arguments.len() as u32, frame);
        self.stack[frame as usize..]
            .iter_mut()
            .zip(arguments.rev())
            .for_each(|(word, argument)| *word = argument);
        let before = self.stats.steps;
        self.resume(host)?;
        self.count_idle(before)?;
        self.push(self.at.value)?;
        Ok(self.peek())
    }

    /// As `reduce`, but each time that the term becomes `variable x` it goes on with `x`. Gives how
    /// often that was.
    pub fn count(&mut self, host: &mut dyn Host, variable: Word, arguments: &[Word]) -> Result<u128, Error> {
        let tally = Tally { variable, frame: self.at.top - 1 + FRAME, count: 0 };
        let outer = core::mem::replace(&mut self.tally, tally);
        self.reduce(host, arguments.iter().copied())?;
        Ok(core::mem::replace(&mut self.tally, outer).count)
    }

    fn resume(&mut self, host: &mut dyn Host) -> Result<(), Error> {
        loop {
            match self.run() {
                Stop::Halt => return Ok(()),
                Stop::Watched => self.unwatch(),
                Stop::Heap(words) => self.reserve_heap(words as usize)?,
                Stop::Stack(words) => self.reserve_stack(words as usize + cursor::HEADROOM)?,
                Stop::Fuel => self.refuel(host)?,
                Stop::Hole => return Err(repeat::repeats()),
                Stop::Code(index) => self.compiler.compile(index),
                Stop::Stage(index) => self.compiler.stage(index, (self.at.top - self.at.frame) as usize),
                Stop::Branch(index) => {
                    self.compiler.branch(index, word::header(&self.heap.words, self.at.value))
                }
            }
        }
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
            reason,
            tally: &mut self.tally,
            at: self.at,
        };
        reducer.run();
        self.stats.steps += u64::from(self.at.fuel - reducer.at.fuel);
        self.at = reducer.at;
        reason.get()
    }

    fn refuel(&mut self, host: &mut dyn Host) -> Result<(), Error> {
        let steps = self.stats.steps;
        if steps >= self.limits.steps {
            return Err(self.limits.too_many_steps());
        }
        if steps >= self.next_report {
            self.next_report = steps + REPORT_EVERY;
            host.report(self.figures());
        }
        self.look_at_reduction()?;
        self.at.fuel =
            self.lookout.patience(steps).min(self.limits.steps.min(self.next_report) - steps) as u32;
        Ok(())
    }

    /// Read-back can go round a cycle for ever without a reduction. Once it has seen more terms
    /// than the heap could hold, each counts as a step.
    #[inline]
    fn count_idle(&mut self, steps_before: u64) -> Result<(), Error> {
        self.idle = if self.stats.steps == steps_before { self.idle.saturating_add(1) } else { 0 };
        if self.idle > self.heap.words.len().max(1 << 11) {
            if self.stats.steps >= self.limits.steps {
                return Err(self.limits.too_many_steps());
            }
            (self.stats.steps, self.at.fuel) = (self.stats.steps + 1, self.at.fuel.saturating_sub(1));
        }
        Ok(())
    }
}
