//! `Host`, through which the machine reports progress and calls bound Rust functions.

use super::state::Machine;
use crate::reducer::compile::MOST_BOUND_ARGUMENTS;
use crate::reducer::limits::Stats;
use crate::reducer::word::Word;
use ski_core::error::Error;

pub(crate) trait Host {
    /// Receives the run's statistics every few million steps. Returning an error ends the run.
    fn report(&mut self, _: Stats) -> Result<(), Error> {
        Ok(())
    }

    /// Is called now and then during a long run that has met arithmetic. `spare` is the number of bytes of the
    /// memory limit that the run is not using. Returning an error ends the run.
    fn look_for_hidden_loop(&mut self, _steps_so_far: u64, _spare: u64) -> Result<(), Error> {
        Ok(())
    }

    /// Tries to call the function that is bound to the free name `name`, from within the inner loop. That
    /// works only if its arguments and its result are atoms. If this returns `None`, the machine uses `call`.
    fn call_on_atoms(&mut self, _name: u32, _arguments: &[Word; MOST_BOUND_ARGUMENTS]) -> Option<Word> {
        None
    }

    /// Calls the function that is bound to `name` on the arguments on the stack, and passes its result to
    /// `Machine::go_on`.
    ///
    /// To keep the thread's stack small, the host may instead suspend the call and leave a `Machine::reduce`
    /// of an argument unfinished. The machine then finishes that reduction, and calls `resume`.
    fn call(&mut self, _: &mut Machine, name: u32, _: Context) -> Result<(), Error> {
        unreachable!("the name {name} has an arity, and so a function")
    }

    /// Continues the call that was suspended last. The value that it was waiting for is on top of the stack.
    fn resume(&mut self, _: &mut Machine, _: Context) -> Result<(), Error> {
        unreachable!("no call is unfinished")
    }
}

/// The host and the context that a reader passes along when it asks for a reduction.
pub(crate) struct Caller<'a> {
    pub host: &'a mut dyn Host,
    pub context: Context,
}

impl<'a> Caller<'a> {
    /// Makes the caller for a reduction that is not nested in a call of a bound function.
    pub fn outermost(host: &'a mut dyn Host) -> Self {
        Self { host, context: Context::default() }
    }
}

/// What the call of a bound function must know about the reduction in which it happens.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context {
    /// Whether that reduction may be left unfinished, because its reader can be resumed later.
    pub may_suspend: bool,
    /// How many lambdas the enclosing read-backs are inside. A nested read-back must not reuse their
    /// variables.
    pub open_binders: usize,
}
