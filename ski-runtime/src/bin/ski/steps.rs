//! Prints a reduction one step a line, for `eval` and the REPL.

use crate::report::{self, Abort};
use ski_core::error::{Compose, is_repetition};
use ski_runtime::{Error, ErrorKind, Eval, Format, Options, Order, Stats};
use std::io::{self, IsTerminal, Write};

/// The steps that a terminal gets, unless the user asks for more. A term that grows would flood it.
const TERMINAL_STEPS: u64 = 1000;

pub struct Steps<'a> {
    eval: Eval<'a>,
    is_cut_short: bool,
    pub stats: Stats,
}

impl<'a> Steps<'a> {
    /// `max_steps` is the user's own limit.
    pub fn new(eval: Eval<'a>, max_steps: Option<u64>) -> Self {
        let is_cut_short = max_steps.is_none() && io::stdout().is_terminal();
        let eval = eval.max_steps(max_steps.unwrap_or(if is_cut_short {
            TERMINAL_STEPS
        } else {
            Eval::DEFAULT_STEPS
        }));
        Self { eval, is_cut_short, stats: Stats::default() }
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

    fn explain(&self, error: Error) -> Error {
        let is_ours = self.is_cut_short && error.kind() == ErrorKind::StepLimit && !is_repetition(&error);
        if is_ours {
            error.help("a terminal is shown no more steps than that, unless you ask for them")
        } else {
            error
        }
    }
}
