//! A reduction of combinators, one leftmost-outermost step at a time.

use super::contract::step;
use super::rounds::Rounds;
use crate::eval::Eval;
use crate::reducer::Stats;
use alloc::{format, string::String};
use core::fmt;
use ski_core::error::{Endless, Error, pad};
use ski_core::print::{Format, Text};
use ski_core::term::{Combinator, MAX_NODES, Reduction, Term, TermBuf, table_of};

const RULE_WIDTH: usize = "S' c f g x = c (f x) (g x)".len() + 2;

/// About what one node takes while a step is made: two tables, a graph and its index.
const BYTES_PER_NODE: u64 = 64;

impl<'a> Eval<'a> {
    /// The term with its arguments, and then the term after each step, up to the combinator normal
    /// form. No work is shared, so it may take more steps than a run does.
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
    pub fn trace(&self, format: Format) -> Trace<'a> {
        let next = Some(self.application().map(|term| Step { rule: None, term, format }));
        Trace { next, rounds: Rounds::new(self, Endless::Combinators, |eval| eval.term().err()) }
    }
}

/// The steps of [`Eval::trace`]. A limit ends them with an error, as does a term that repeats. The
/// output limit counts every line.
#[derive(Debug)]
pub struct Trace<'a> {
    next: Option<Result<Step, Error>>,
    rounds: Rounds<'a>,
}

/// A term in a [`Trace`]. `Display` gives a line: the rule that led to it, and the term.
#[derive(Clone, Debug)]
pub struct Step {
    rule: Option<Combinator>,
    term: TermBuf,
    format: Format,
}

impl Trace<'_> {
    /// What the trace has cost so far.
    pub fn stats(&self) -> Stats {
        self.rounds.stats
    }

    /// Counts the line for `step` against the limits, and prepares what follows it.
    fn admit(&mut self, step: Step) -> Result<Step, Error> {
        let nodes = table_of(&step.term).len();
        self.rounds.hold(if nodes <= MAX_NODES { nodes as u64 * BYTES_PER_NODE } else { u64::MAX })?;
        let bytes = Text::new(step.term(), step.format)?.bytes.unwrap_or(u64::MAX);
        self.rounds.write(bytes.saturating_add(step.margin().len() as u64 + 1))?;
        self.next = match self::step(&step.term) {
            // The result is likely to be shown once more, on a line of its own.
            None => self.rounds.write(bytes).err().map(Err),
            Some((rule, term)) => {
                let words = table_of(&step.term).0.iter().map(|&byte| byte.into());
                Some(self.rounds.go_on(words).map(|()| Step { rule: Some(rule), term, format: step.format }))
            }
        };
        Ok(step)
    }
}

impl Iterator for Trace<'_> {
    type Item = Result<Step, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next.take()?.and_then(|step| self.admit(step)))
    }
}

impl Step {
    /// The whole term after the step.
    pub fn term(&self) -> Term<'_> {
        self.term.term()
    }

    fn margin(&self) -> String {
        format!("{:RULE_WIDTH$}", self.rule.map(Combinator::equation).unwrap_or_default() + "  ")
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &|f| write!(f, "{}{}", self.margin(), Text::unchecked(self.term(), self.format)))
    }
}
