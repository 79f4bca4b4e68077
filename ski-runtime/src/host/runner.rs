//! `Runner`, a machine that keeps one program's compiled code and runs one call at a time.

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
    /// `None` until a call compiles the term, and again after `drop_code`.
    prepared: Option<Prepared>,
    encoder: Encoder,
}

/// The outcome of compiling the program's term, which every call reuses.
#[derive(Clone, Copy)]
struct Prepared {
    /// The compiled term, or `None` if the term runs as bare combinators.
    root: Option<Word>,
    /// The number of nodes in the term.
    nodes: usize,
    /// The bytes of code beyond the free allowance for that many nodes. These count towards the memory limit.
    excess: usize,
    /// Whether the memory limit has kept some of the term from being compiled.
    ran_out_of_room: bool,
}

impl Runner {
    pub fn new(setup: &Setup) -> Self {
        Self { machine: Machine::new(setup.limits), prepared: None, encoder: Encoder(Tape::default()) }
    }

    /// Returns the statistics of the last call.
    pub fn stats(&self) -> Stats {
        self.machine.meter.stats
    }

    /// Drops the compiled code if `setup` has changed the arities of the bound functions or the memory limit,
    /// because the code depends on both.
    pub fn follow(&mut self, setup: &Setup) {
        let Machine { loaded, meter, .. } = &self.machine;
        let is_stale = loaded.compiler.arities != setup.arities || meter.limits.memory != setup.limits.memory;
        if is_stale && self.prepared.is_some() {
            self.drop_code();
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
        let CallGuard(runner) = &mut CallGuard(self);
        runner.encoder.0.start(arguments.count());
        arguments.encode_each(&mut runner.encoder);
        runner.start(setup, arguments.count())?;
        check_interrupt(interrupt)?;
        let mut calls = Calls::new(functions, &mut runner.encoder, setup.limits, interrupt);
        decoder::result(&mut runner.machine, &mut Caller::outermost(&mut calls))
            .map_err(|error| setup.explain(runner.machine.figures().explain(error)))
    }

    /// Resets the machine, and loads the term applied to the `count` arguments on the encoder's tape.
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
    fn drop_code(&mut self) {
        let Machine { meter, .. } = &self.machine;
        let (mut machine, stats) = (Machine::new(meter.limits), meter.stats);
        machine.meter.stats = stats;
        (self.machine, self.prepared) = (machine, None);
    }
}

/// Frees a call's memory when the call ends, even if a bound function panics.
struct CallGuard<'a>(&'a mut Runner);

impl Drop for CallGuard<'_> {
    fn drop(&mut self) {
        let Runner { machine, prepared, encoder } = &mut *self.0;
        encoder.0.clear();
        machine.shrink();
        // A call can add code, for example for a term among its arguments. Code is never garbage collected,
        // so drop all of it before the additions use up a later call's memory limit.
        machine.loaded.source_nodes = prepared.map_or(0, |prepared| prepared.nodes);
        if machine.loaded.excess() > prepared.map_or(0, |prepared| 2 * prepared.excess) {
            self.0.drop_code();
        }
    }
}
