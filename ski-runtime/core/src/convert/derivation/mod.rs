//! Shows a bracket abstraction as it is done on paper, with one rule applied on each line.
//!
//! `source` puts the lambda term into a graph. `rewriting` applies the algorithm's own rules to that graph,
//! and `wording` has the equation to print for each rule. The lines are never stored. They are produced as
//! the derivation is displayed.

mod rewriting;
mod source;
mod wording;

pub(super) use wording::{CURRY, PLAIN, TURNER};

use super::bracket::Rules;
use super::definitions::DefinitionPlan;
use crate::error::{Error, pad};
use crate::lambda::Lambda;
use crate::print::{Format, Text};
use crate::term::TermBuf;
use core::fmt;
use rewriting::Rewriting;
use source::Unconverted;
use wording::Wording;

pub(crate) struct Derivation {
    source: Unconverted,
    rules: Rules,
    wording: Wording,
    result: TermBuf,
}

impl Derivation {
    /// `result` must be the term that `rules` make of `lambda` when its definitions follow `plan`.
    pub(super) fn new(
        lambda: &Lambda,
        plan: &DefinitionPlan,
        rules: Rules,
        wording: Wording,
        result: TermBuf,
    ) -> Result<Self, Error> {
        Ok(Self { source: Unconverted::new(lambda, plan, rules.basis)?, rules, wording, result })
    }

    /// Whether the lines before the result have at most `room` bytes in all.
    pub(super) fn fits(&self, mut room: u64) -> bool {
        let mut rewriting = Rewriting::new(&self.source, self.rules);
        loop {
            let line = rewriting.bytes().saturating_add(self.wording.margin as u64 + 1);
            let Some(rest) = room.checked_sub(line) else { return false };
            room = rest;
            if rewriting.step().is_none() {
                return true;
            }
        }
    }

    fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        let (mut rewriting, mut rule) = (Rewriting::new(&self.source, self.rules), "");
        loop {
            write!(out, "{rule:0$}", self.wording.margin)?;
            rewriting.write(out)?;
            out.write_str("\n")?;
            match rewriting.step() {
                Some(applied) => rule = (self.wording.equation)(applied),
                None => {
                    return write!(out, "{}", Text::unchecked(self.result.term(), Format::Full));
                }
            }
        }
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &|out| self.write(out))
    }
}
