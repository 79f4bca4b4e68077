//! `SharedProgram`, for calling a term from many threads. Each call takes its own runner from a pool.

use super::argument::Argument;
use super::calls::{Functions, SharedBound, erase_shared};
use super::function::sealed::Callable;
use super::runner::Runner;
use super::setup::Setup;
use super::{Decode, Fields, Function};
use crate::reducer::Stats;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::{fmt, ops::Deref, sync::atomic::AtomicBool};
use ski_core::error::Error;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A term that many threads can call at once with Rust values. It needs the feature `std`.
///
/// It works like a [`Program`](crate::Program), but is `Send + Sync + Clone` and is called through `&self`.
///
/// ```
/// use ski_runtime::{Options, SharedProgram};
/// use std::sync::LazyLock;
///
/// static TWICE: LazyLock<SharedProgram> = LazyLock::new(|| {
///     let term = Options::new().free(["add"]).parse(r"\n. add n n").unwrap();
///     SharedProgram::new(&term).bind("add", |a: i64, b: i64| a + b)
/// });
///
/// assert_eq!(std::thread::spawn(|| TWICE.call((21,))).join().unwrap(), Ok(42));
/// ```
///
/// No call waits for another to finish, and a panic in a bound function ends only its own call. Between
/// calls, the program keeps a copy of the compiled code and a small heap for each call that has run at the
/// same time. Clones share these copies.
#[derive(Clone)]
#[must_use]
pub struct SharedProgram {
    setup: Arc<Setup>,
    /// Indexed by the numbers of the free names.
    functions: Vec<Option<SharedBound>>,
    interrupt: Option<Arc<dyn Deref<Target = AtomicBool> + Send + Sync>>,
    pool: Arc<Mutex<Pool>>,
}

#[derive(Default)]
struct Pool {
    #[expect(clippy::vec_box, reason = "a runner is large, and moves twice in each call")]
    idle: Vec<Box<Runner>>,
    stats: Stats,
}

impl SharedProgram {
    /// Makes a program from a [`ConstTerm`](crate::ConstTerm), any other term, or an
    /// [`Expression`](crate::Expression).
    #[inline(always)]
    pub fn new<'t>(term: impl Into<Argument<'t>>) -> Self {
        Self::of(term.into().into_owned())
    }

    fn of(source: Argument<'static>) -> Self {
        let setup = Arc::new(Setup::new(source));
        let functions = setup.free.iter().map(|_| None).collect();
        Self { setup, functions, interrupt: None, pool: Arc::default() }
    }

    /// Binds the free name `name` to a Rust [`Function`]. If the term has no such free name, this has no
    /// effect, and [`check`](Self::check) reports it.
    ///
    /// Several threads may run the closure at once, so it must be `Fn`. That is what the bound on `&F` means.
    ///
    /// The function is called only when the term needs its result, and its arguments are reduced first. Equal
    /// work may be shared, so do not rely on the function running twice for the same arguments within one
    /// call. A function of no arguments runs at most once in a call.
    pub fn bind<A, F: Send + Sync + 'static>(mut self, name: &str, function: F) -> Self
    where
        for<'f> &'f F: Function<A>,
    {
        if let Some(number) = self.setup_mut().bind(name, <&F>::ARITY) {
            self.functions[number] = Some(erase_shared(function));
        }
        self
    }

    /// Sets how many reduction steps each call may take. The default is 1,000,000,000.
    pub fn max_steps(mut self, steps: u64) -> Self {
        Arc::make_mut(&mut self.setup).limits.steps = steps;
        self
    }

    /// Sets how many bytes each call may hold, including the values that it decodes. The default is 1 GiB.
    /// Calls that run at the same time each get the whole limit.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.setup_mut().limits.memory = bytes;
        self
    }

    /// Makes calls fail with [`Interrupted`](crate::ErrorKind::Interrupted) while `flag` is set. A call that
    /// is under way ends soon after, but a bound function that is already running is not stopped.
    ///
    /// The flag may be an `Arc<AtomicBool>` or a `&'static AtomicBool`. To interrupt only some calls, give
    /// the flag to a clone of the program.
    pub fn interrupt(self, flag: impl Deref<Target = AtomicBool> + Send + Sync + 'static) -> Self {
        Self { interrupt: Some(Arc::new(flag)), ..self }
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
    pub fn call<R: Decode>(&self, arguments: impl Fields) -> Result<R, Error> {
        let (mut runner, interrupt) = (self.take_runner(), self.interrupt.as_ref().map(|flag| &***flag));
        let result = runner.call(&self.setup, Functions::Shared(&self.functions), interrupt, arguments);
        self.give_back(runner);
        result
    }

    /// Returns the steps and the memory of the call that ended last, on any thread.
    pub fn stats(&self) -> Stats {
        self.pool().stats
    }

    /// Starts a new pool, because compiled code depends on the arities and the memory limit. A clone may
    /// still be using the old pool.
    fn setup_mut(&mut self) -> &mut Setup {
        self.pool = Arc::default();
        Arc::make_mut(&mut self.setup)
    }

    fn pool(&self) -> MutexGuard<'_, Pool> {
        self.pool.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take_runner(&self) -> Box<Runner> {
        let idle = self.pool().idle.pop();
        idle.unwrap_or_else(|| Box::new(Runner::new(&self.setup)))
    }

    fn give_back(&self, runner: Box<Runner>) {
        let mut pool = self.pool();
        pool.stats = runner.stats();
        pool.idle.push(runner);
    }
}

// A call that panics drops its runner, so no later call can see a broken state.
impl UnwindSafe for SharedProgram {}
impl RefUnwindSafe for SharedProgram {}

impl fmt::Debug for SharedProgram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.setup.describe("SharedProgram", f)
    }
}
