//! A term that is prepared once and called often.

use super::argument::Argument;
use super::calls::{Bound, Functions, erase};
use super::runner::Runner;
use super::setup::Setup;
use super::{Decode, Fields, Function};
use crate::reducer::Stats;
use alloc::vec::Vec;
use core::{fmt, sync::atomic::AtomicBool};
use ski_core::error::Error;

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
    setup: Setup,
    /// By the number of their names.
    functions: Vec<Option<Bound<'a>>>,
    interrupt: Option<&'a AtomicBool>,
    runner: Runner,
}

impl<'a> Program<'a> {
    /// Prepares a [`ConstTerm`](crate::ConstTerm), any other term, or an [`Expression`](crate::Expression).
    #[inline(always)]
    pub fn new<'t>(term: impl Into<Argument<'t>>) -> Self {
        Self::of(term.into().into_owned())
    }

    fn of(source: Argument<'static>) -> Self {
        let setup = Setup::new(source);
        Self {
            functions: setup.free.iter().map(|_| None).collect(),
            interrupt: None,
            runner: Runner::new(&setup),
            setup,
        }
    }

    /// Makes the free variable `name` a Rust function, if the term has it: see [`check`](Self::check).
    ///
    /// The function is called when its result is needed, with its arguments reduced. Work is
    /// shared, so within one call of the program the same arguments may not come twice. A function of
    /// no arguments runs at most once in a call.
    pub fn bind<A, F: Function<A> + 'a>(mut self, name: &str, function: F) -> Self {
        if let Some(number) = self.setup.bind(name, F::ARITY) {
            self.functions[number] = Some(erase(function));
            self.runner.follow(&self.setup);
        }
        self
    }

    /// As [`Eval::max_steps`](crate::Eval::max_steps), for each call.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.setup.limits.steps = steps;
        self
    }

    /// As [`Eval::max_memory`](crate::Eval::max_memory), for each call. Decoded values count too.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.setup.limits.memory = bytes;
        self.runner.follow(&self.setup);
        self
    }

    /// Ends a call with [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted) soon after `flag` is set,
    /// and every later one until it is cleared. A bound function that is running is not stopped.
    pub fn interrupt(self, flag: &'a AtomicBool) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Tells whether the bindings are just the term's free names.
    ///
    /// # Errors
    ///
    /// One of the kind [`Name`](crate::ErrorKind::Name): a free name is not bound, or the term lacks a name
    /// that is. It lacks one that it takes from the prelude, unless that is declared `free`.
    /// A program that was made of a string, and not of its term, gets one of the kind `Value`.
    pub fn check(&self) -> Result<(), Error> {
        self.setup.check()
    }

    /// Applies the term to a tuple of `arguments`, and reads the result.
    ///
    /// # Errors
    ///
    /// A free name is not bound, a value has the wrong shape or is out of range, a bound function
    /// fails, or a limit is reached.
    #[inline(always)]
    pub fn call<R: Decode>(&mut self, arguments: impl Fields) -> Result<R, Error> {
        self.runner.call(&self.setup, Functions::Own(&self.functions), self.interrupt, arguments)
    }

    /// What the last call has cost.
    pub fn stats(&self) -> Stats {
        self.runner.stats()
    }
}

impl fmt::Debug for Program<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.setup.describe("Program", f)
    }
}
