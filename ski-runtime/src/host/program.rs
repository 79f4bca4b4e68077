//! A term that is prepared once and called often.

use super::argument::Argument;
use super::function::{Bound, Calls, erase};
use super::{Decode, Encoder, Fields, Function, Tape, decoder};
use crate::reducer::machine::{Caller, Machine};
use crate::reducer::word::Word;
use crate::reducer::{Limits, Loading, Stats};
use alloc::{format, vec::Vec};
use core::fmt;
use ski_core::error::{Compose, Error, ErrorKind, Quoted, Remedy};

/// A term that is prepared once, and then called with Rust values.
///
/// ```
/// use ski_runtime::{Options, Program};
///
/// let options = Options::new().free(["zero", "mul", "dec"]);
/// let mut factorial = Program::new(options.convert(r"let f n = zero n 1 (mul n (f (dec n))) in f")?)
///     .bind("zero", |n: u64| n == 0)
///     .bind("dec", |n: u64| n - 1)
///     .bind("mul", |a: u64, b: u64| a.checked_mul(b).ok_or("overflow"));
///
/// assert_eq!(factorial.call((20,)), Ok(2_432_902_008_176_640_000u64));
/// assert!(factorial.call::<u64>((21,)).unwrap_err().to_string().contains("overflow"));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// It has the limits of [`Eval`](crate::Eval), for each call. No call leaves anything behind for the
/// next, whether it fails or not. `'a` is the lifetime of what the bound functions borrow.
#[must_use]
pub struct Program<'a> {
    source: Argument<'static>,
    machine: Machine,
    prepared: Result<Prepared, Error>,
    /// By the number of their names.
    functions: Vec<Option<Bound<'a>>>,
    encoder: Encoder,
}

#[derive(Clone, Copy)]
struct Prepared {
    /// What the compiler has made of the term, unless it runs as it is written.
    root: Option<Word>,
    /// The term's nodes, and the bytes of code that they took beyond their allowance.
    nodes: usize,
    excess: usize,
}

impl<'a> Program<'a> {
    /// Prepares a [`ConstTerm`](crate::ConstTerm), any other term, or an [`Expression`](crate::Expression).
    #[inline(always)]
    pub fn new<'t>(term: impl Into<Argument<'t>>) -> Self {
        Self::of(term.into().into_owned())
    }

    fn of(source: Argument<'static>) -> Self {
        let mut machine = Machine::new(Limits::DEFAULT);
        let prepared = prepare(&source, &mut machine);
        let functions = machine.loaded.names.iter().map(|_| None).collect();
        machine.loaded.compiler.arities.resize(machine.loaded.names.count() as usize, None);
        Self { source, machine, prepared, functions, encoder: Encoder(Tape::default()) }
    }

    /// Makes the free variable `name` a Rust function, if the term has it.
    ///
    /// The function is called when its result is needed, with its arguments reduced. Work is
    /// shared, so within one call of the program the same arguments may not come twice. A function of
    /// no arguments runs at most once in a call.
    pub fn bind<A, F: Function<A> + 'a>(mut self, name: &str, function: F) -> Self {
        if let Some(number) =
            self.machine.loaded.names.find(name).filter(|&number| (number as usize) < self.functions.len())
        {
            let before = self.machine.loaded.compiler.arities[number as usize].replace(F::ARITY);
            self.functions[number as usize] = Some(erase(function));
            if before.is_some_and(|arity| arity != F::ARITY) {
                self.prepare_anew();
            }
        }
        self
    }

    /// As [`Eval::max_steps`](crate::Eval::max_steps), for each call.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.machine.meter.limits.steps = steps;
        self
    }

    /// As [`Eval::max_memory`](crate::Eval::max_memory), for each call. Decoded values count too.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.machine.meter.limits.memory = bytes;
        self.machine.shrink();
        // How much code it gets depends on the limit.
        if self.machine.loaded.excess() > 0 {
            self.prepare_anew();
        }
        self
    }

    /// Applies the term to a tuple of `arguments`, and reads the result.
    ///
    /// # Errors
    ///
    /// A free name is not bound, a value has the wrong shape or is out of range, a bound function
    /// fails, or a limit is reached.
    #[inline(always)]
    pub fn call<R: Decode>(&mut self, arguments: impl Fields) -> Result<R, Error> {
        let Running(program) = &mut Running(self);
        program.encoder.0.start(arguments.count());
        arguments.encode_each(&mut program.encoder);
        program.start(arguments.count())?;
        let mut calls = Calls::new(&program.functions, &mut program.encoder, program.machine.meter.limits);
        decoder::result(&mut program.machine, &mut Caller::outermost(&mut calls))
    }

    /// What the last call has cost.
    pub fn stats(&self) -> Stats {
        self.machine.meter.stats
    }

    /// Puts the term, applied to the `count` values on the tape, on an empty machine.
    fn start(&mut self, count: usize) -> Result<(), Error> {
        let nodes = self.prepared.as_ref().map_err(Error::clone)?.nodes;
        let argument_nodes = self.encoder.0.term_nodes();
        self.machine.loaded.source_nodes = nodes + argument_nodes;
        self.drop_stale_code();
        let (machine, root) = (&mut self.machine, self.prepared.as_ref().map_err(Error::clone)?.root);
        (machine.loaded.source_nodes, machine.loaded.compiler.nodes) = (nodes + argument_nodes, nodes);
        machine.reset();
        if let Some(number) = self.functions.iter().position(Option::is_none) {
            let message =
                format!("the free name {} is not bound", Quoted(machine.loaded.names.get(number as u32)));
            return Err(Error::new(ErrorKind::Name, message).remedy(Remedy::Bind));
        }
        self.encoder.0.load(machine, Loading::Quoted)?;
        self.encoder.0.clear();
        match root {
            Some(root) => machine.push_root(root)?,
            None => self.source.push(machine, Loading::Written)?,
        }
        machine.pack_call(count)
    }

    /// Code that earlier calls have added must not count against a later one.
    #[inline]
    fn drop_stale_code(&mut self) {
        if self.prepared.as_ref().is_ok_and(|prepared| self.machine.loaded.excess() > 2 * prepared.excess) {
            self.prepare_anew();
        }
    }

    #[cold]
    fn prepare_anew(&mut self) {
        let mut machine = Machine::new(self.machine.meter.limits);
        self.prepared = prepare(&self.source, &mut machine);
        (machine.loaded.compiler.arities, machine.meter.stats) =
            (core::mem::take(&mut self.machine.loaded.compiler.arities), self.machine.meter.stats);
        self.machine = machine;
    }
}

/// Gives back what a call has taken, also if a bound function panics.
struct Running<'p, 'a>(&'p mut Program<'a>);

impl Drop for Running<'_, '_> {
    fn drop(&mut self) {
        self.0.encoder.0.clear();
        self.0.machine.shrink();
        self.0.drop_stale_code();
    }
}

fn prepare(source: &Argument<'_>, machine: &mut Machine) -> Result<Prepared, Error> {
    let root = source.recover(machine)?.map(|root| machine.loaded.compiler.root(root));
    Ok(Prepared { root, nodes: machine.loaded.source_nodes, excess: machine.loaded.excess() })
}

impl fmt::Debug for Program<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Program")
            .field("free", &self.machine.loaded.names.iter().take(self.functions.len()).collect::<Vec<_>>())
            .finish_non_exhaustive()
    }
}
