//! Shows a bracket abstraction as it is done on paper, with one rule applied on each line. This is the output of
//! `ski convert --explain`.
//!
//! - `source` builds the term of the first line.
//! - `script` looks up the next rule. The term has already been converted once, and this *real conversion* has
//!   chosen every rule.
//! - `rewriting` applies that rule, and writes the new term.
//! - `wording` writes the rule's equation, which goes in the left margin.
//!
//! A derivation can be very long, so its lines are never stored. They are computed while it is displayed.

mod rewriting;
mod script;
mod source;
mod wording;

use super::rules::{Method, Piece, Rule, Selector};
use crate::error::{Error, output_limit, pad};
use crate::print::{Format, Text};
use crate::term::{Combinator, Node, TermBuf};
use alloc::string::String;
use core::fmt;
use rewriting::Rewriting;
use source::Unconverted;
use wording::equation;

/// The spaces between the widest equation and the terms.
const GAP: usize = 2;

pub(crate) struct Derivation {
    source: Unconverted,
    selector: Selector,
    /// This is `Full` or `Minimal`.
    format: Format,
    /// The width of the left column, which holds the equations.
    margin: usize,
    result: TermBuf,
}

impl Derivation {
    /// `result` must be the term that `method` gives.
    pub(super) fn new(
        method: &Method<'_>,
        max_nodes: usize,
        result: TermBuf,
        format: Format,
    ) -> Result<Self, Error> {
        // Start with a margin that fits the equations for `S` and `S'`, even if this term needs neither. They are
        // usually the widest, so most derivations under one algorithm then line up with each other.
        let is_usual = |rule: &&Rule| {
            let head = rule.result.iter().find(|&&piece| piece != Piece::App);
            rule.cost == 1
                && matches!(head, Some(Piece::Leaf(Node::Combinator(Combinator::S | Combinator::SPrime))))
        };
        let widest = method.rules.iter().filter(is_usual).map(|rule| equation(rule, format).len()).max();
        let source = Unconverted::new(&method.lambda, &method.plan, method.basis)?;
        Ok(Self {
            source,
            selector: method.run(max_nodes)?.1,
            margin: widest.unwrap_or(0) + GAP,
            format,
            result,
        })
    }

    /// Goes through the derivation once without writing it. This widens the margin to fit every equation that is
    /// used, and fails if the lines before the result would take more than `room` bytes. `max_output` is the user's
    /// whole limit, and is only for the error message.
    pub(super) fn within(mut self, room: u64, max_output: u64) -> Result<Self, Error> {
        let mut rewriting = Rewriting::new(&self.source, &self.selector, self.format);
        let (mut lines, mut bytes, mut equations) = (0u64, 0u64, Equations::default());
        loop {
            (lines, bytes) = (lines + 1, bytes.saturating_add(rewriting.bytes()));
            if bytes.saturating_add(lines.saturating_mul(self.margin as u64 + 1)) > room {
                return Err(output_limit("the derivation", None, max_output));
            }
            let Some(rule) = rewriting.step() else { break };
            self.margin = self.margin.max(equations.of(rule, self.format).len() + GAP);
        }
        Ok(self)
    }

    fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        let (mut rewriting, mut equations) =
            (Rewriting::new(&self.source, &self.selector, self.format), Equations::default());
        let mut applied = "";
        loop {
            write!(out, "{applied:0$}", self.margin)?;
            rewriting.write(out)?;
            out.write_str("\n")?;
            match rewriting.step() {
                Some(rule) => applied = equations.of(rule, self.format),
                None => return write!(out, "{}", Text::unchecked(self.result.term(), self.format)),
            }
        }
    }
}

/// A cache of the text of each rule's equation.
#[derive(Default)]
struct Equations<'a>(alloc::vec::Vec<(&'a Rule, String)>);

impl<'a> Equations<'a> {
    fn of(&mut self, rule: &'a Rule, format: Format) -> &str {
        let place = self.0.iter().position(|&(known, _)| core::ptr::eq(known, rule)).unwrap_or_else(|| {
            self.0.push((rule, equation(rule, format)));
            self.0.len() - 1
        });
        &self.0[place].1
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &|out| self.write(out))
    }
}
