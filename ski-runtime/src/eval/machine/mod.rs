//! Runs the inner loop within the limits: collects, grows and counts.

use super::cell::{COUNT, FIX, Ref, SN, TEMPLATE, VARIABLE, combinator};
use super::heap::Heap;
use super::limits::{Limits, Stats};
use super::rules::{Frame, Reducer, Stop};
use super::template::Template;
use crate::error::Error;
use alloc::{string::String, vec::Vec};

/// How many steps pass between two reports.
const REPORT_EVERY: u64 = 1 << 23;

pub(super) struct Machine<'a> {
    pub heap: Heap,
    /// The terms that must survive a collection. The last is the one being reduced.
    pub roots: Vec<Ref>,
    /// The free variables, by number. Read-back numbers its own after them.
    pub names: Vec<String>,
    pub templates: Vec<Template>,
    pub stats: Stats,
    pub limits: Limits,
    spine: Vec<Frame>,
    depth: usize,
    head: Ref,
    /// The bytes that read-back holds.
    held: usize,
    /// How many terms in a row were found already reduced.
    idle: usize,
    next_report: u64,
    watcher: &'a mut dyn FnMut(Stats),
}

impl<'a> Machine<'a> {
    pub fn new(limits: Limits, watcher: &'a mut dyn FnMut(Stats)) -> Self {
        Self {
            heap: Heap::default(),
            roots: Vec::new(),
            names: Vec::new(),
            templates: Vec::new(),
            stats: Stats::default(),
            limits,
            spine: Vec::new(),
            depth: 0,
            head: 0,
            held: 0,
            idle: 0,
            next_report: REPORT_EVERY,
            watcher,
        }
    }

    /// The variable that read-back makes for its binder at `depth`.
    pub fn fresh(&self, depth: usize) -> Result<Ref, Error> {
        let number = Ref::try_from(self.names.len() + depth).ok();
        number.and_then(|number| VARIABLE.checked_add(number)).ok_or_else(|| self.limits.too_much_memory())
    }

    /// Applies the last root to `atom`.
    pub fn apply(&mut self, atom: Ref) -> Result<(), Error> {
        if self.heap.free() == 0 {
            self.collect(1)?;
        }
        let last = self.roots.len() - 1;
        self.roots[last] = self.heap.add([self.roots[last], atom]);
        Ok(())
    }

    /// Reduces the last root until its head is stuck, and gives that head.
    #[inline]
    pub fn reduce(&mut self) -> Result<Ref, Error> {
        let before = self.stats.steps;
        loop {
            match self.run() {
                Stop::Head => return self.count_idle(before).map(|()| self.head),
                Stop::Heap => self.collect(self.cells_for_rule())?,
                Stop::Spine => self.grow_spine()?,
                Stop::Fuel => self.refuel()?,
            }
        }
    }

    /// After `reduce`, the applications around the head, outermost first.
    pub fn frames(&self) -> &[Frame] {
        &self.spine[..self.depth]
    }

    /// After `reduce` has stopped at a combinator, how many more arguments it needs.
    pub fn missing_arguments(&self) -> usize {
        let arity = match self.head {
            FIX => 1,
            TEMPLATE.. => self.templates[(self.head - TEMPLATE) as usize].arity,
            atom => combinator(atom).arity(),
        };
        arity - self.depth
    }

    /// Replaces the last root with the arguments of its first `count` frames, leftmost on top.
    pub fn descend(&mut self, count: usize) {
        self.roots.pop();
        self.roots.extend(self.spine[..count].iter().map(|frame| frame.argument));
    }

    /// Counts `bytes` of read-back's own against the memory limit, in place of the last figure.
    pub fn hold(&mut self, bytes: usize) -> Result<(), Error> {
        self.held = bytes;
        if self.bytes() > self.limits.memory { self.collect(0) } else { Ok(()) }
    }

    pub fn report(&mut self) {
        self.note_peak();
        (self.watcher)(self.stats);
    }

    #[inline(never)]
    fn run(&mut self) -> Stop {
        let fuel = self.limits.steps.min(self.next_report) - self.stats.steps;
        let (cells, spine) = (&mut self.heap.cells, &mut self.spine);
        let mut reducer = Reducer {
            templates: &self.templates,
            cells,
            used: self.heap.used,
            spine,
            depth: 0,
            head: self.roots[self.roots.len() - 1],
            fuel,
        };
        let stop = reducer.run();
        (self.heap.used, self.depth, self.head) = (reducer.used, reducer.depth, reducer.head);
        self.stats.steps += fuel - reducer.fuel;
        stop
    }

    /// Enough new cells to fire the rule of the head.
    fn cells_for_rule(&self) -> usize {
        match self.head {
            TEMPLATE.. => self.templates[(self.head - TEMPLATE) as usize].cells(),
            SN.. => 2 * (self.head & COUNT) as usize,
            _ => 3,
        }
    }

    fn refuel(&mut self) -> Result<(), Error> {
        if self.stats.steps == self.limits.steps {
            return Err(self.limits.too_many_steps());
        }
        if self.stats.steps == self.next_report {
            self.next_report += REPORT_EVERY;
            self.report();
        }
        Ok(())
    }

    /// Read-back can go round a cycle for ever without a reduction. Once it has seen more terms
    /// than the cells could hold, each counts as a step.
    fn count_idle(&mut self, steps_before: u64) -> Result<(), Error> {
        self.idle = if self.stats.steps == steps_before { self.idle.saturating_add(1) } else { 0 };
        if self.idle > 2 * self.heap.cells.len() {
            self.refuel()?;
            self.stats.steps += 1;
        }
        Ok(())
    }

    fn bytes_beside_heap(&self) -> u64 {
        (self.spine.len() * size_of::<Frame>() + self.roots.len() * size_of::<Ref>() + self.held) as u64
    }

    fn bytes(&self) -> u64 {
        self.bytes_beside_heap() + self.heap.bytes()
    }

    fn note_peak(&mut self) {
        self.stats.peak_heap = self.stats.peak_heap.max(self.bytes().min(self.limits.memory));
    }

    #[cold]
    fn collect(&mut self, needed: usize) -> Result<(), Error> {
        self.heap.collect(&mut self.roots);
        self.stats.collections += 1;
        self.fit_heap(needed)
    }

    /// Sizes the heap for its live cells and `needed` more.
    pub fn fit_heap(&mut self, needed: usize) -> Result<(), Error> {
        self.note_peak();
        // An eighth stays free for the stacks, so that their growth does not collect each time.
        let room = self.limits.memory.saturating_sub(self.bytes_beside_heap()) / 8 * 7;
        let cells = self.heap.next_size(needed, room).ok_or_else(|| self.limits.too_much_memory())?;
        self.heap.resize(cells);
        Ok(())
    }

    #[cold]
    fn grow_spine(&mut self) -> Result<(), Error> {
        let more = self.spine.len() / 2 + 64;
        let held = self.held;
        self.hold(held + more * size_of::<Frame>())?;
        self.held = held;
        self.spine.reserve_exact(more);
        self.spine.resize(self.spine.len() + more, Frame::default());
        Ok(())
    }
}
