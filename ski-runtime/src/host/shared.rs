//! A program that many threads call at once: the same setup, and a runner for each call that is under way.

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

/// A [`Program`](crate::Program) that is `Send + Sync + Clone`, and is called through `&self`. It needs the
/// feature `std`.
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
/// No call waits for another's run, and a panic in a bound function ends only its own call. It keeps
/// the code and a small heap for as many calls as have run at once. A clone shares those.
#[derive(Clone)]
#[must_use]
pub struct SharedProgram {
    setup: Arc<Setup>,
    /// By the number of their names.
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
    /// As [`Program::new`](crate::Program::new).
    #[inline(always)]
    pub fn new<'t>(term: impl Into<Argument<'t>>) -> Self {
        Self::of(term.into().into_owned())
    }

    fn of(source: Argument<'static>) -> Self {
        let setup = Arc::new(Setup::new(source));
        let functions = setup.free.iter().map(|_| None).collect();
        Self { setup, functions, interrupt: None, pool: Arc::default() }
    }

    /// As [`Program::bind`](crate::Program::bind), for a closure that is `Fn`, which is what the bound on
    /// `&F` means. Several threads may be in it at once.
    pub fn bind<A, F: Send + Sync + 'static>(mut self, name: &str, function: F) -> Self
    where
        for<'f> &'f F: Function<A>,
    {
        if let Some(number) = self.setup_mut().bind(name, <&F>::ARITY) {
            self.functions[number] = Some(erase_shared(function));
        }
        self
    }

    /// As [`Program::max_steps`](crate::Program::max_steps).
    pub fn max_steps(mut self, steps: u64) -> Self {
        Arc::make_mut(&mut self.setup).limits.steps = steps;
        self
    }

    /// As [`Program::max_memory`](crate::Program::max_memory). Each call has the whole limit.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.setup_mut().limits.memory = bytes;
        self
    }

    /// As [`Program::interrupt`](crate::Program::interrupt), for an `Arc<AtomicBool>` or a
    /// `&'static AtomicBool`. To end only some calls, give the flag to a clone.
    pub fn interrupt(self, flag: impl Deref<Target = AtomicBool> + Send + Sync + 'static) -> Self {
        Self { interrupt: Some(Arc::new(flag)), ..self }
    }

    /// As [`Program::check`](crate::Program::check).
    ///
    /// # Errors
    ///
    /// The same.
    pub fn check(&self) -> Result<(), Error> {
        self.setup.check()
    }

    /// As [`Program::call`](crate::Program::call).
    ///
    /// # Errors
    ///
    /// The same.
    #[inline(always)]
    pub fn call<R: Decode>(&self, arguments: impl Fields) -> Result<R, Error> {
        let (mut runner, interrupt) = (self.take_runner(), self.interrupt.as_ref().map(|flag| &***flag));
        let result = runner.call(&self.setup, Functions::Shared(&self.functions), interrupt, arguments);
        self.give_back(runner);
        result
    }

    /// What the call that ended last has cost, on whichever thread.
    pub fn stats(&self) -> Stats {
        self.pool().stats
    }

    /// The code in the pool is for the arities and the memory limit as they were, which a clone may still have.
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

// A call that panics takes its runner with it.
impl UnwindSafe for SharedProgram {}
impl RefUnwindSafe for SharedProgram {}

impl fmt::Debug for SharedProgram {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.setup.describe("SharedProgram", f)
    }
}
