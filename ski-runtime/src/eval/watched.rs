//! Makes one run of an `Eval`: loads the term into the reducer, reduces it, and reads the result back. A run
//! with no watcher comes here too, with a watcher that does nothing.

use super::Eval;
use super::equality::{self, Counted, Detail, Meeting, Verdict};
use crate::host::{self, Argument, StandIns};
use crate::reducer::machine::{Caller, Host, Machine};
use crate::reducer::read::{normal, normal_form};
use crate::reducer::{Limits, Loading, Stats, Tuning};
use alloc::string::String;
use core::fmt;
use ski_core::error::{Endless, Error, ErrorKind, is_repetition, repetition};
use ski_core::syntax::Expression;
use ski_core::term::{TermBuf, table_of};

/// Recovering the lambdas of a small term and compiling them takes about as long as this many steps of bare
/// combinators. A small term therefore first gets a trial run of this many steps as combinators. If the trial
/// finishes, nothing has to be compiled.
const TRIAL_STEPS: u64 = 3000;
/// A term gets a trial run only if it has at most this many nodes, including its arguments.
const TRIAL_NODES: usize = 500;

/// The definitions of arithmetic can be inlined, which exposes some loops that the shortcut hides. So a term of
/// at most `PLAIN_TRIAL_NODES` nodes may get a trial of this many steps without the shortcut.
const PLAIN_TRIAL_STEPS: u64 = 20_000;
const PLAIN_TRIAL_NODES: usize = 5000;

/// A loop may start late, so a long run is paused several times for a trial without the shortcut. Each gets one step
/// for this many steps of the run so far, and has at least four times the steps of the trial before it.
const RUN_STEPS_PER_TRIAL_STEP: u64 = 32;
/// The memory limit of those trials. They are skipped unless the run has twice as much to spare.
const PLAIN_TRIAL_BYTES: u64 = 2 << 20;

/// `equals` first tries this many steps in which it compares all matching parts as numbers.
const COUNTING_TRIAL_STEPS: u64 = 1 << 22;

/// A run that reports its progress to a closure. [`Eval::watched`] returns it.
///
/// The closure receives the [`Stats`] of the run every few million steps, and again when the run ends. Use it
/// to show progress, or to find out what a run has cost. The run starts when you call one of the methods.
///
/// ```
/// use ski_runtime::{Eval, Stats, convert};
///
/// let square = convert(r"\n f. n (n f)")?;
/// let mut cost = Stats::default();
/// let result = Eval::new(&square).apply(12).watched(&mut |stats| cost = stats).number()?;
/// assert_eq!(result, 144);
/// println!("{} steps, at most {} bytes", cost.steps(), cost.peak_heap());
/// # Ok::<(), ski_runtime::Error>(())
/// ```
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

/// Reduces the term on top of the machine's stack as far as needed, and returns it as a `T`.
type ReadBack<T> = fn(&mut Machine, &mut Caller<'_>) -> Result<T, Error>;

impl Host for Watched<'_> {
    fn report(&mut self, stats: Stats) -> Result<(), Error> {
        (self.watcher)(stats);
        self.eval.check_interrupt()
    }
}

impl Watched<'_> {
    /// Reduces the term as combinators, and returns its normal form. This is [`Eval::term`] with progress
    /// reports.
    ///
    /// # Errors
    ///
    /// - [`StepLimit`](crate::ErrorKind::StepLimit) if the run takes too many steps, or is found never to
    ///   end.
    /// - [`MemoryLimit`](crate::ErrorKind::MemoryLimit) if the run needs too much memory.
    /// - [`Interrupted`](crate::ErrorKind::Interrupted) if the flag given to [`Eval::interrupt`] is set.
    /// - [`NodeLimit`](crate::ErrorKind::NodeLimit) if the term, an argument or the result has too many
    ///   nodes.
    /// - [`Value`](crate::ErrorKind::Value) if an argument is out of range, or a sealed value is used as a
    ///   term.
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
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
        let endless = Endless::Combinators;
        result
            .map_err(|error| if is_repetition(&error) { repetition(endless) } else { endless.suggest(error) })
    }

    /// Reduces the term to its beta normal form, and returns that as text. This is [`Eval::lambda`] with
    /// progress reports.
    ///
    /// # Errors
    ///
    /// - [`StepLimit`](crate::ErrorKind::StepLimit) if the run takes too many steps, or is found never to
    ///   end.
    /// - [`MemoryLimit`](crate::ErrorKind::MemoryLimit) if the run needs too much memory.
    /// - [`OutputLimit`](crate::ErrorKind::OutputLimit) if the text is longer than [`Eval::max_output`].
    /// - [`Interrupted`](crate::ErrorKind::Interrupted) if the flag given to [`Eval::interrupt`] is set.
    /// - [`NodeLimit`](crate::ErrorKind::NodeLimit) if the term or an argument is too large to load.
    /// - [`Value`](crate::ErrorKind::Value) if an argument is out of range, or a sealed value is used as a
    ///   term.
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
    pub fn lambda(self) -> Result<String, Error> {
        let read = if self.eval.has_eta { normal_form::text::<true> } else { normal_form::text::<false> };
        self.run(read)
    }

    pub(super) fn expression(self) -> Result<Expression, Error> {
        let read = if self.eval.has_eta {
            normal_form::expression::<true>
        } else {
            normal_form::expression::<false>
        };
        self.run(read)
    }

    /// Reduces the term to a Church numeral, and returns its value. This is [`Eval::number`] with progress
    /// reports.
    ///
    /// # Errors
    ///
    /// - [`Value`](crate::ErrorKind::Value) if the result is not a numeral or does not fit a `u64`, an
    ///   argument is out of range, or a sealed value is used as a term.
    /// - [`StepLimit`](crate::ErrorKind::StepLimit) if the run takes too many steps, or is found never to
    ///   end.
    /// - [`MemoryLimit`](crate::ErrorKind::MemoryLimit) if the run needs too much memory.
    /// - [`Interrupted`](crate::ErrorKind::Interrupted) if the flag given to [`Eval::interrupt`] is set.
    /// - [`NodeLimit`](crate::ErrorKind::NodeLimit) if the term or an argument is too large to load.
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
    pub fn number(self) -> Result<u64, Error> {
        self.run(host::result)
    }

    /// Reduces the term to a Church boolean. Returns `true` for `\a b. a`, and `false` for `\a b. b`. This is
    /// [`Eval::boolean`] with progress reports.
    ///
    /// # Errors
    ///
    /// - [`Value`](crate::ErrorKind::Value) if the result is not a boolean, an argument is out of range, or a
    ///   sealed value is used as a term.
    /// - [`StepLimit`](crate::ErrorKind::StepLimit) if the run takes too many steps, or is found never to
    ///   end.
    /// - [`MemoryLimit`](crate::ErrorKind::MemoryLimit) if the run needs too much memory.
    /// - [`Interrupted`](crate::ErrorKind::Interrupted) if the flag given to [`Eval::interrupt`] is set.
    /// - [`NodeLimit`](crate::ErrorKind::NodeLimit) if the term or an argument is too large to load.
    ///
    /// A *sealed* value is a negative integer, a float or an [`Opaque`](crate::Opaque).
    pub fn boolean(self) -> Result<bool, Error> {
        self.run(host::result)
    }

    /// Loads both terms into one machine, and compares the parts that `meeting` has not shown to be equal.
    pub(super) fn equals(
        mut self,
        other: &Eval<'_>,
        meeting: &Meeting,
        detail: Detail,
    ) -> Result<Verdict, Error> {
        let (limits, tuning) = (self.eval.limits, self.eval.tuning);
        let nodes: usize = self.eval.terms.iter().chain(&other.terms).map(Argument::source_nodes).sum();
        let mut compare = |most_steps: u64, tuning, counted| {
            let mut machine = Machine::new(Limits { steps: limits.steps.min(most_steps), ..limits });
            machine.loaded.compiler.tuning = tuning;
            machine.loaded.source_nodes = nodes;
            for terms in [&self.eval.terms, &other.terms] {
                terms.iter().rev().try_for_each(|term| term.push(&mut machine, Loading::Recovered))?;
                machine.pack_call(terms.len() - 1)?;
            }
            equality::equal(&mut machine, Caller::outermost(&mut self), meeting, counted, detail)
                .map_err(|error| machine.figures().explain(error))
        };
        // A part that is found to loop differs from one that ends. So the trial without the shortcut, which finds
        // more loops, comes first.
        if nodes <= PLAIN_TRIAL_NODES {
            if let Ok(verdict) = compare(PLAIN_TRIAL_STEPS, Tuning::NoArithmetic, Counted::EveryPair) {
                return Ok(verdict);
            }
        }
        compare(COUNTING_TRIAL_STEPS, tuning, Counted::EveryPair)
            .or_else(|_| compare(u64::MAX, tuning, Counted::WholeTerms))
    }

    /// Gives a small term a trial run as combinators. If there is no trial or the trial fails for any reason,
    /// starts again with the term compiled.
    pub(super) fn run<T>(self, read: ReadBack<T>) -> Result<T, Error> {
        let (limits, tuning) = (self.eval.limits, self.eval.tuning);
        let nodes: Option<usize> = self.eval.terms.iter().map(|term| term.written_nodes()).sum();
        let trial = Limits { steps: limits.steps.min(TRIAL_STEPS), ..limits };
        let mut run = Run { watched: self, read, next_trial: tuning.has_arithmetic().then_some(0) };
        let tried =
            nodes.filter(|&nodes| nodes <= TRIAL_NODES).map(|_| run.attempt(Loading::Tidied, trial, tuning));
        let (result, stats) = tried
            .filter(|(result, _)| result.is_ok())
            .unwrap_or_else(|| run.attempt(Loading::Recovered, limits, tuning));
        (run.watched.watcher)(stats);
        match result {
            Err(error) if is_stopped_by_limit(&error) => {
                run.look_for_hidden_loop(stats.steps(), u64::MAX).and(Err(error))
            }
            result => result,
        }
    }
}

fn is_stopped_by_limit(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::StepLimit | ErrorKind::MemoryLimit | ErrorKind::OutputLimit)
        && !is_repetition(error)
}

/// A run whose result is read as a `T`.
struct Run<'w, T> {
    watched: Watched<'w>,
    read: ReadBack<T>,
    /// The fewest steps that the next trial without the shortcut must get. `None` means that there is no next trial.
    next_trial: Option<u64>,
}

impl<T> Host for Run<'_, T> {
    fn report(&mut self, stats: Stats) -> Result<(), Error> {
        self.watched.report(stats)
    }

    fn look_for_hidden_loop(&mut self, steps_so_far: u64, spare: u64) -> Result<(), Error> {
        let steps = PLAIN_TRIAL_STEPS.max(steps_so_far / RUN_STEPS_PER_TRIAL_STEP);
        let is_due = self.next_trial.is_some_and(|fewest| steps >= fewest);
        if !is_due || spare < 2 * PLAIN_TRIAL_BYTES || self.source_nodes() > PLAIN_TRIAL_NODES {
            return Ok(());
        }
        self.next_trial = None;
        let limits = self.watched.eval.limits;
        let trial =
            Limits { steps: limits.steps.min(steps), memory: limits.memory.min(PLAIN_TRIAL_BYTES), ..limits };
        match self.attempt(Loading::Recovered, trial, Tuning::NoArithmetic).0 {
            Err(error) if is_repetition(&error) => return Err(error),
            // After any other outcome, a longer trial would only end in the same way.
            Err(error) if error.kind() == ErrorKind::StepLimit => self.next_trial = Some(4 * steps),
            _ => {}
        }
        Ok(())
    }
}

impl<T> Run<'_, T> {
    fn source_nodes(&self) -> usize {
        self.watched.eval.terms.iter().map(Argument::source_nodes).sum()
    }

    fn attempt(&mut self, form: Loading, limits: Limits, tuning: Tuning) -> (Result<T, Error>, Stats) {
        let (mut machine, terms, read) = (Machine::new(limits), &self.watched.eval.terms, self.read);
        machine.loaded.compiler.tuning = tuning;
        machine.loaded.source_nodes = self.source_nodes();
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
