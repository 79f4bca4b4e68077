//! What a run needs from whoever has started it.

use super::state::Machine;
use crate::reducer::compile::MOST_BOUND_ARGUMENTS;
use crate::reducer::limits::Stats;
use crate::reducer::word::Word;
use ski_core::error::Error;

pub(crate) trait Host {
    /// An error ends the run.
    fn report(&mut self, _: Stats) -> Result<(), Error> {
        Ok(())
    }

    /// Calls the Rust function with the number `name` from within the inner loop, if the arguments that it
    /// takes and its result are atoms. Otherwise the machine goes on to `call` it.
    fn call_on_atoms(&mut self, _name: u32, _arguments: &[Word; MOST_BOUND_ARGUMENTS]) -> Option<Word> {
        None
    }

    /// Calls that function on the arguments on the stack, and goes on with its result. It may leave a
    /// `reduce` unfinished instead, and `resume` when that ends.
    fn call(&mut self, _: &mut Machine, name: u32, _: Context) -> Result<(), Error> {
        unreachable!("the name {name} has an arity, and so a function")
    }

    fn resume(&mut self, _: &mut Machine, _: Context) -> Result<(), Error> {
        unreachable!("no call is unfinished")
    }
}

/// Whoever asks for a reduction.
pub(crate) struct Caller<'a> {
    pub host: &'a mut dyn Host,
    pub context: Context,
}

impl<'a> Caller<'a> {
    /// The one who has started the run.
    pub fn outermost(host: &'a mut dyn Host) -> Self {
        Self { host, context: Context::default() }
    }
}

/// What a Rust function must know of the reduction that calls it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context {
    /// Whether that reduction may be left unfinished.
    pub may_suspend: bool,
    /// How many binders the read-backs that wait for it have open.
    pub open_binders: usize,
}
