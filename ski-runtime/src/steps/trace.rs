//! Reduces a combinator term one step at a time, always at the leftmost outermost redex.

use super::contract::step;
use super::watchdog::Watchdog;
use crate::eval::Eval;
use crate::reducer::Stats;
use alloc::{format, string::String};
use core::fmt;
use ski_core::error::{Endless, Error, is_repetition, pad, repetition};
use ski_core::print::{Format, Text};
use ski_core::term::{Combinator, MAX_NODES, Term, TermBuf, reduction, table_of};

const RULE_WIDTH: usize = "S' c f g x = c (f x) (g x)".len() + 2;

/// An estimate of the memory for each node during a step, which holds two tables, a graph and its index.
const BYTES_PER_NODE: u64 = 64;

impl<'a> Eval<'a> {
    /// Returns an iterator that reduces the term as combinators, one step at a time.
    ///
    /// The first item is the term applied to its arguments. Each later item is the whole term after one more
    /// step, and the last is the normal form. `format` says how a [`Step`] displays its term. To see lambdas
    /// reduced instead, use [`beta`](Self::beta).
    ///
    /// ```
    /// use ski_runtime::{Eval, Format, convert};
    ///
    /// let term = convert("S K K x")?;
    /// let steps = Eval::new(&term).trace(Format::Minimal).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(steps[1].to_string(), "S f g x = f x (g x)         K x (K x)");
    /// assert_eq!(steps[2].term().to_string(), "x");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// Each step rewrites the leftmost outermost redex. An argument that is copied is reduced once for each
    /// copy, so a trace may take more steps than [`term`](Self::term) does. [`Trace`] lists the errors.
    pub fn trace(&self, format: Format) -> Trace<'a> {
        let next = Some(self.application().map(|term| Step { rule: None, term, format }));
        let probe =
            |eval: &Eval<'_>| eval.term().err().filter(is_repetition).map(|_| repetition(Endless::Trace));
        Trace { next, watchdog: Watchdog::new(self, Endless::Trace, probe) }
    }
}

/// An iterator over the steps of a combinator reduction. [`Eval::trace`] returns it.
///
/// ```
/// use ski_runtime::{Eval, Format, convert};
///
/// let term = convert("S K K x")?;
/// let mut terms = Vec::new();
/// for step in Eval::new(&term).trace(Format::Full) {
///     terms.push(step?.term().to_string());
/// }
/// assert_eq!(terms, ["(((SK)K)x)", "((Kx)(Kx))", "x"]);
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// # Errors
///
/// If the reduction cannot finish, the last item is an error of one of these kinds:
///
/// - [`StepLimit`](crate::ErrorKind::StepLimit) if it passes [`Eval::max_steps`], or is found to loop for
///   ever.
/// - [`MemoryLimit`](crate::ErrorKind::MemoryLimit) if a step needs more than [`Eval::max_memory`].
/// - [`OutputLimit`](crate::ErrorKind::OutputLimit) if all the lines together pass [`Eval::max_output`].
/// - [`Interrupted`](crate::ErrorKind::Interrupted) if the flag of [`Eval::interrupt`] is set.
/// - [`Format`](crate::ErrorKind::Format) if the format cannot express a term.
/// - [`NodeLimit`](crate::ErrorKind::NodeLimit) if the term or an argument is too large as combinators.
/// - [`Value`](crate::ErrorKind::Value) if an argument cannot be written as a term, such as a float.
#[derive(Debug)]
pub struct Trace<'a> {
    next: Option<Result<Step, Error>>,
    watchdog: Watchdog<'a>,
}

/// One step of a combinator reduction, from [`Eval::trace`].
///
/// `Display` writes the rule that the step used, and then the whole term after the step. The first item of a
/// trace has used no rule, so it has spaces there.
///
/// ```
/// use ski_runtime::{Eval, Format, convert};
///
/// let term = convert("K a b")?;
/// let step = Eval::new(&term).trace(Format::Minimal).last().unwrap()?;
/// assert_eq!(step.to_string(), "K x y = x                   a");
/// assert_eq!(step.term().to_string(), "a");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Step {
    rule: Option<Combinator>,
    term: TermBuf,
    format: Format,
}

impl Trace<'_> {
    /// Returns the steps and the peak memory of the trace so far.
    pub fn stats(&self) -> Stats {
        self.watchdog.stats
    }

    /// Counts the line for `step` against the limits, computes the next step, and returns `step`.
    fn emit(&mut self, step: Step) -> Result<Step, Error> {
        let nodes = table_of(&step.term).len();
        let memory = if nodes <= MAX_NODES { nodes as u64 * BYTES_PER_NODE } else { u64::MAX };
        self.watchdog.charge_memory(memory)?;
        let bytes = Text::new(step.term(), step.format)?.bytes.unwrap_or(u64::MAX);
        self.watchdog.charge_output(bytes.saturating_add(step.margin().len() as u64 + 1))?;
        self.next = match self::step(&step.term) {
            // `ski eval --trace` prints the normal form once more, on a line of its own, so count it twice.
            None => self.watchdog.charge_output(bytes).err().map(Err),
            Some((rule, term)) => {
                let words = table_of(&step.term).0.iter().map(|&byte| byte.into());
                let next = Step { rule: Some(rule), term, format: step.format };
                Some(self.watchdog.count_step(words).map(|()| next))
            }
        };
        Ok(step)
    }
}

impl Iterator for Trace<'_> {
    type Item = Result<Step, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let step = self.next.take()?.and_then(|step| self.emit(step));
        Some(step.map_err(|error| Endless::Trace.suggest(error)))
    }
}

impl Step {
    /// Returns the whole term after the step.
    pub fn term(&self) -> Term<'_> {
        self.term.term()
    }

    fn margin(&self) -> String {
        format!("{:RULE_WIDTH$}", self.rule.map(reduction::equation).unwrap_or_default() + "  ")
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &|f| write!(f, "{}{}", self.margin(), Text::unchecked(self.term(), self.format)))
    }
}
