//! `Program`, for calling a term from one thread.

use super::argument::Argument;
use super::calls::{Bound, Functions, erase};
use super::runner::Runner;
use super::setup::Setup;
use super::{Decode, Fields, Function};
use crate::reducer::Stats;
use alloc::vec::Vec;
use core::{fmt, sync::atomic::AtomicBool};
use ski_core::error::Error;

/// A term that is prepared once, and can then be called many times with Rust values.
///
/// The term's free names can be bound to Rust closures, which may borrow data for the lifetime `'a`.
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
/// The limits on steps and memory apply to each call separately. No call affects a later one, even if it
/// fails. A `Program` stays on one thread; for many threads, use `SharedProgram`.
#[must_use]
pub struct Program<'a> {
    setup: Setup,
    /// Indexed by the numbers of the free names.
    functions: Vec<Option<Bound<'a>>>,
    interrupt: Option<&'a AtomicBool>,
    runner: Runner,
}

impl<'a> Program<'a> {
    /// Makes a program from a [`ConstTerm`](crate::ConstTerm), any other term, or an
    /// [`Expression`](crate::Expression).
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

    /// Binds the free name `name` to a Rust [`Function`]. If the term has no such free name, this has no
    /// effect, and [`check`](Self::check) reports it.
    ///
    /// The function is called only when the term needs its result, and its arguments are reduced first. Equal
    /// work may be shared, so do not rely on the function running twice for the same arguments within one
    /// call. A function of no arguments runs at most once in a call.
    pub fn bind<A, F: Function<A> + 'a>(mut self, name: &str, function: F) -> Self {
        if let Some(number) = self.setup.bind(name, F::ARITY) {
            self.functions[number] = Some(erase(function));
            self.runner.follow(&self.setup);
        }
        self
    }

    /// Sets how many reduction steps each call may take. The default is 1,000,000,000.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.setup.limits.steps = steps;
        self
    }

    /// Sets how many bytes each call may hold, including the values that it decodes. The default is 1 GiB.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.setup.limits.memory = bytes;
        self.runner.follow(&self.setup);
        self
    }

    /// Makes calls fail with [`Interrupted`](crate::ErrorKind::Interrupted) while `flag` is set. A call that
    /// is under way ends soon after, but a bound function that is already running is not stopped.
    pub fn interrupt(self, flag: &'a AtomicBool) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Checks that every free name of the term is bound, and that every bound name is free in the term.
    ///
    /// A name from the prelude or a library is not free unless it is declared in `free`. Binding such a name
    /// has no effect, and only this check reports it.
    ///
    /// # Errors
    ///
    /// Returns [`Name`](crate::ErrorKind::Name) if a free name is unbound, or if a bound name is not free in
    /// the term. Returns [`Value`](crate::ErrorKind::Value) if you passed source text to `new`.
    /// `new` takes any Rust value, so it reads a string as a list of characters, and does not parse it.
    pub fn check(&self) -> Result<(), Error> {
        self.setup.check()
    }

    /// Applies the term to a tuple of `arguments`, and decodes the result. Write a single argument as
    /// `(value,)`.
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Name`](crate::ErrorKind::Name) | A free name is not bound. |
    /// | [`Value`](crate::ErrorKind::Value) | A value has the wrong shape, or is out of range. |
    /// | [`Value`](crate::ErrorKind::Value) | A sealed value is used as a function. |
    /// | [`Function`](crate::ErrorKind::Function) | A bound function has returned an error. |
    /// | [`Interrupted`](crate::ErrorKind::Interrupted) | The [`interrupt`](Self::interrupt) flag is set. |
    /// | [`StepLimit`](crate::ErrorKind::StepLimit) | The call takes too many steps, or is found to loop. |
    /// | [`MemoryLimit`](crate::ErrorKind::MemoryLimit) | The call needs too much memory. |
    /// | [`NodeLimit`](crate::ErrorKind::NodeLimit) | The program or a decoded `TermBuf` is too large. |
    #[inline(always)]
    pub fn call<R: Decode>(&mut self, arguments: impl Fields) -> Result<R, Error> {
        self.runner.call(&self.setup, Functions::Own(&self.functions), self.interrupt, arguments)
    }

    /// Returns the steps and the memory that the last call used.
    pub fn stats(&self) -> Stats {
        self.runner.stats()
    }
}

impl fmt::Debug for Program<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.setup.describe("Program", f)
    }
}
