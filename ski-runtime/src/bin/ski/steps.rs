//! Prints a reduction one step a line, for `eval` and the REPL.

use crate::report::{self, Abort};
use ski_core::error::{Compose, is_repetition};
use ski_runtime::{Error, ErrorKind, Eval, Format, Options, Order, Stats};
use std::io::{self, IsTerminal, Write};

/// The default step limit when the steps go to a terminal, which a term that keeps growing would flood.
const TERMINAL_STEPS: u64 = 1000;

pub struct Steps<'a> {
    eval: Eval<'a>,
    has_terminal_limit: bool,
    pub stats: Stats,
}

impl<'a> Steps<'a> {
    /// `max_steps` is the value of `--max-steps`, if the user gave that flag.
    pub fn new(eval: Eval<'a>, max_steps: Option<u64>) -> Self {
        let has_terminal_limit = max_steps.is_none() && io::stdout().is_terminal();
        let eval = eval.max_steps(max_steps.unwrap_or(if has_terminal_limit {
            TERMINAL_STEPS
        } else {
            Eval::DEFAULT_STEPS
        }));
        Self { eval, has_terminal_limit, stats: Stats::default() }
    }

    pub fn beta(&mut self, order: Order, out: &mut dyn Write) -> Result<(), Abort> {
        let (mut beta, has_colour) = (self.eval.beta(order), report::has_colour(&io::stdout()));
        while let Some(step) = beta.next() {
            self.stats = beta.stats();
            let step = step.map_err(|error| self.explain(error))?;
            let mut line = step.to_string();
            if let Some(redex) = step.redex().filter(|_| has_colour) {
                line.insert_str(redex.end, "\x1b[0m");
                line.insert_str(redex.start, "\x1b[1;4;36m");
            }
            writeln!(out, "{line}")?;
        }
        Ok(())
    }

    pub fn trace(&mut self, format: Format, options: &Options, out: &mut dyn Write) -> Result<(), Abort> {
        let (mut trace, mut last) = (self.eval.trace(format), None);
        while let Some(step) = trace.next() {
            self.stats = trace.stats();
            writeln!(out, "{}", last.insert(step.map_err(|error| self.explain(error))?))?;
        }
        last.map_or(Ok(()), |step| Ok(writeln!(out, "{}", options.text(step.term())?)?))
    }

    /// Adds a hint to `error` if the reduction stopped only because of `TERMINAL_STEPS`.
    fn explain(&self, error: Error) -> Error {
        let needs_hint =
            self.has_terminal_limit && error.kind() == ErrorKind::StepLimit && !is_repetition(&error);
        if needs_hint {
            error.help("the default limit is this low because the steps are shown on a terminal")
        } else {
            error
        }
    }
}
