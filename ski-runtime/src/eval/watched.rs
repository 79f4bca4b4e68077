//! One run of an `Eval`, from loading to reading.

use super::Eval;
use super::equality::{self, Meeting};
use crate::host::{self, Argument, StandIns};
use crate::reducer::machine::{Caller, Host, Machine};
use crate::reducer::read::{eta, lambda, normal};
use crate::reducer::{Limits, Loading, Stats};
use alloc::string::String;
use core::fmt;
use ski_core::error::{Endless, Error, is_repetition, repetition};
use ski_core::term::{TermBuf, table_of};

/// Recovering and compiling a small term takes about as long as this many steps of combinators. So
/// it gets those first, and a tiny run pays for nothing else.
const TRIAL_STEPS: u64 = 3000;
const TRIAL_NODES: usize = 500;

/// A run that reports its [`Stats`] now and then, and when it ends.
#[must_use]
pub struct Watched<'w> {
    pub(super) eval: &'w Eval<'w>,
    pub(super) watcher: &'w mut dyn FnMut(Stats),
}

impl fmt::Debug for Watched<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watched").field("eval", self.eval).finish_non_exhaustive()
    }
}

type ReadBack<T> = fn(&mut Machine, &mut Caller<'_>) -> Result<T, Error>;

impl Host for Watched<'_> {
    fn report(&mut self, stats: Stats) -> Result<(), Error> {
        (self.watcher)(stats);
        self.eval.check_interrupt()
    }
}

impl Watched<'_> {
    /// As [`Eval::term`].
    ///
    /// # Errors
    ///
    /// The same.
    pub fn term(mut self) -> Result<TermBuf, Error> {
        let mut stand_ins = StandIns::default();
        let (term, mut machine) =
            (self.eval.application_with(&mut stand_ins)?, Machine::new(self.eval.limits));
        machine.loaded.source_nodes = table_of(&term).len();
        let result = machine
            .push_term(term.term(), Loading::Written)
            .and_then(|()| normal::term(&mut machine, &mut Caller::outermost(&mut self)))
            .and_then(|result| stand_ins.check(result));
        (self.watcher)(machine.figures());
        result.map_err(|error| if is_repetition(&error) { repetition(Endless::Combinators) } else { error })
    }

    /// As [`Eval::lambda`].
    ///
    /// # Errors
    ///
    /// The same.
    pub fn lambda(self) -> Result<String, Error> {
        let read = if self.eval.has_eta { eta::text } else { lambda::text };
        self.run(read)
    }

    /// As [`Eval::number`].
    ///
    /// # Errors
    ///
    /// The same.
    pub fn number(self) -> Result<u64, Error> {
        self.run(host::result)
    }

    /// As [`Eval::boolean`].
    ///
    /// # Errors
    ///
    /// The same.
    pub fn boolean(self) -> Result<bool, Error> {
        self.run(host::result)
    }

    pub(super) fn equals(mut self, other: &Eval<'_>, meeting: &Meeting) -> Result<bool, Error> {
        let mut machine = Machine::new(self.eval.limits);
        machine.loaded.source_nodes =
            self.eval.terms.iter().chain(&other.terms).map(Argument::source_nodes).sum();
        for terms in [&self.eval.terms, &other.terms] {
            terms.iter().rev().try_for_each(|term| term.push(&mut machine, Loading::Recovered))?;
            machine.pack_call(terms.len() - 1)?;
        }
        equality::equal(&mut machine, Caller::outermost(&mut self), meeting)
            .map_err(|error| machine.figures().explain(error))
    }

    fn run<T>(mut self, read: ReadBack<T>) -> Result<T, Error> {
        let limits = self.eval.limits;
        let nodes: Option<usize> = self.eval.terms.iter().map(|term| term.written_nodes()).sum();
        let trial = Limits { steps: limits.steps.min(TRIAL_STEPS), ..limits };
        let tried =
            nodes.filter(|&nodes| nodes <= TRIAL_NODES).map(|_| self.attempt(Loading::Tidied, trial, read));
        let (result, stats) = tried
            .filter(|(result, _)| result.is_ok())
            .unwrap_or_else(|| self.attempt(Loading::Recovered, limits, read));
        (self.watcher)(stats);
        result
    }

    fn attempt<T>(&mut self, form: Loading, limits: Limits, read: ReadBack<T>) -> (Result<T, Error>, Stats) {
        let (mut machine, terms) = (Machine::new(limits), &self.eval.terms);
        machine.loaded.compiler.tuning = self.eval.tuning;
        machine.loaded.source_nodes = terms.iter().map(Argument::source_nodes).sum();
        let result = terms
            .iter()
            .rev()
            .try_for_each(|term| term.push(&mut machine, form))
            .and_then(|()| machine.pack_call(terms.len() - 1))
            .and_then(|()| read(&mut machine, &mut Caller::outermost(self)));
        let stats = machine.figures();
        (result.map_err(|error| stats.explain(error)), stats)
    }
}
