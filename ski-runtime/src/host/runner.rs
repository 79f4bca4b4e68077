//! A machine with the code of one program, which makes one call at a time.

use super::calls::{Calls, Functions};
use super::setup::Setup;
use super::{Decode, Encoder, Fields, Tape, decoder};
use crate::reducer::machine::{Caller, Machine};
use crate::reducer::word::Word;
use crate::reducer::{Loading, Stats, check_interrupt};
use core::sync::atomic::AtomicBool;
use ski_core::error::Error;

pub(super) struct Runner {
    machine: Machine,
    /// `None` until the first call, and after one that has left too much code.
    prepared: Option<Prepared>,
    encoder: Encoder,
}

#[derive(Clone, Copy)]
struct Prepared {
    /// What the compiler has made of the term, unless it runs as it is written.
    root: Option<Word>,
    /// The term's nodes, and the bytes of code that they took beyond their allowance.
    nodes: usize,
    excess: usize,
    /// Whether the memory limit has kept some of the term from being compiled.
    ran_out_of_room: bool,
}

impl Runner {
    pub fn new(setup: &Setup) -> Self {
        Self { machine: Machine::new(setup.limits), prepared: None, encoder: Encoder(Tape::default()) }
    }

    /// What the last call has cost.
    pub fn stats(&self) -> Stats {
        self.machine.meter.stats
    }

    /// Drops the code unless it still suits `setup`. It depends on the arities and the memory limit.
    pub fn follow(&mut self, setup: &Setup) {
        let Machine { loaded, meter, .. } = &self.machine;
        let is_stale = loaded.compiler.arities != setup.arities || meter.limits.memory != setup.limits.memory;
        if is_stale && self.prepared.is_some() {
            self.forget();
        }
    }

    #[inline(always)]
    pub fn call<R: Decode>(
        &mut self,
        setup: &Setup,
        functions: Functions<'_>,
        interrupt: Option<&AtomicBool>,
        arguments: impl Fields,
    ) -> Result<R, Error> {
        let Running(runner) = &mut Running(self);
        runner.encoder.0.start(arguments.count());
        arguments.encode_each(&mut runner.encoder);
        runner.start(setup, arguments.count())?;
        check_interrupt(interrupt)?;
        let mut calls = Calls::new(functions, &mut runner.encoder, setup.limits, interrupt);
        decoder::result(&mut runner.machine, &mut Caller::outermost(&mut calls))
            .map_err(|error| setup.explain(runner.machine.figures().explain(error)))
    }

    /// Puts the term, applied to the `count` values on the tape, on an empty machine.
    fn start(&mut self, setup: &Setup, count: usize) -> Result<(), Error> {
        self.machine.reset(setup.limits);
        setup.check_bound()?;
        let Prepared { root, nodes, ran_out_of_room, .. } =
            self.prepared.map_or_else(|| self.prepare(setup), Ok)?;
        let machine = &mut self.machine;
        machine.loaded.source_nodes = nodes + self.encoder.0.term_nodes();
        machine.loaded.compiler.nodes = nodes;
        machine.loaded.notes.ran_out_of_room = ran_out_of_room;
        self.encoder.0.load(machine, Loading::Quoted)?;
        self.encoder.0.clear();
        match root {
            Some(root) => machine.push_root(root)?,
            None => setup.source.push(machine, Loading::Written)?,
        }
        machine.pack_call(count)
    }

    #[cold]
    fn prepare(&mut self, setup: &Setup) -> Result<Prepared, Error> {
        let machine = &mut self.machine;
        *machine = Machine::new(setup.limits);
        (machine.loaded.names, machine.loaded.compiler.arities) = (setup.free.clone(), setup.arities.clone());
        let root = setup.source.recover(machine)?.map(|root| machine.loaded.compiler.root(root));
        let prepared = Prepared {
            root,
            nodes: machine.loaded.source_nodes,
            excess: machine.loaded.excess(),
            ran_out_of_room: machine.loaded.notes.ran_out_of_room,
        };
        Ok(*self.prepared.insert(prepared))
    }

    #[cold]
    fn forget(&mut self) {
        let Machine { meter, .. } = &self.machine;
        let (mut machine, stats) = (Machine::new(meter.limits), meter.stats);
        machine.meter.stats = stats;
        (self.machine, self.prepared) = (machine, None);
    }
}

/// Gives back what a call has taken, also if a bound function panics.
struct Running<'a>(&'a mut Runner);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        let Runner { machine, prepared, encoder } = &mut *self.0;
        encoder.0.clear();
        machine.shrink();
        // Code that this call has added must not count against a later one.
        machine.loaded.source_nodes = prepared.map_or(0, |prepared| prepared.nodes);
        if machine.loaded.excess() > prepared.map_or(0, |prepared| 2 * prepared.excess) {
            self.0.forget();
        }
    }
}
