//! The derivation under a bracket abstraction, by rewriting the text as one would on paper.

use super::source::{append, separator, spell};
use crate::convert::{Algorithm, Part, Stepper};
use crate::error::{Error, ErrorKind};
use crate::pad::pad;
use crate::term::{Combinator, TermBuf};
use crate::{Expression, Options};
use alloc::{
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};
use core::fmt;

const APPLICATION: &str = r"(\v.(MN)) => ((S(\v.M))(\v.N))";
const LONGEST: &str = r"(\v.((PM)N)) => (((S' P)(\v.M))(\v.N))";

impl Options {
    /// The derivation of `expression` under the options' algorithm, one rule a line, and then the result.
    ///
    /// ```
    /// let options = ski_runtime::Options::new();
    /// let derivation = options.explain(&options.parse(r"\x. y")?)?.to_string();
    /// assert_eq!(derivation.lines().nth(1), Some(r"(\v.w) => (Kw)                  (Ky)"));
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The derivation would pass the output limit, or the algorithm is not `Plain`, `Curry` or `Turner`.
    pub fn explain(&self, expression: &Expression) -> Result<impl fmt::Display + use<>, Error> {
        let limit = self.max_output;
        let options = Options::new().algorithm(self.algorithm).max_output(limit);
        let stepper = Stepper::new(self.algorithm).ok_or_else(|| {
            Error::new(
                ErrorKind::Format,
                format!("`{}` has no derivation: `plain`, `curry` and `turner` have", self.algorithm),
            )
        })?;
        let result = options.convert_parsed(expression)?;
        let mut bytes = options.checked_text(result.term())?.bytes().unwrap_or(limit);
        let source =
            spell(&expression.lambda, &stepper.plan(&expression.lambda, &result), stepper.basis(), limit)?;
        let explanation = Explanation { algorithm: self.algorithm, stepper, source, result: result.clone() };
        explanation.derive(&mut |_, pieces| {
            bytes =
                bytes.saturating_add((explanation.margin() + 1 + pieces.map(str::len).sum::<usize>()) as u64);
            if bytes <= limit { Ok(()) } else { Err(Error::output_limit("the derivation", None, limit)) }
        })?;
        Ok(explanation)
    }
}

/// A derivation that is known to fit the output limit.
struct Explanation {
    algorithm: Algorithm,
    stepper: Stepper,
    source: String,
    result: TermBuf,
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, |f| {
            self.derive(&mut |rule, pieces| {
                write!(f, "{rule:0$}", self.margin())?;
                for piece in pieces {
                    f.write_str(piece)?;
                }
                f.write_str("\n")
            })?;
            write!(f, "{}", self.result)
        })
    }
}

/// Receives a rule, and in pieces the whole term after it.
type Line<'a, E> = dyn FnMut(&str, &mut dyn Iterator<Item = &str>) -> Result<(), E> + 'a;

impl Explanation {
    fn margin(&self) -> usize {
        2 + if self.algorithm == Algorithm::Turner { LONGEST.len() } else { APPLICATION.len() }
    }

    /// An abstraction is innermost when its parenthesis closes, so one pass from the left does it.
    fn derive<E>(&self, line: &mut Line<'_, E>) -> Result<(), E> {
        line("", &mut [self.source.as_str()].into_iter())?;
        let (mut done, mut open) = (String::new(), Vec::new());
        for (offset, c) in self.source.char_indices() {
            if c == '(' {
                open.push(done.len());
            }
            done.push(c);
            let closed = if c == ')' { open.pop() } else { None };
            if let Some(start) = closed.filter(|&start| done[start..].starts_with("(\\")) {
                let abstraction = done.split_off(start);
                self.rewrite(&abstraction, &mut done, &self.source[offset + 1..], line)?;
            }
        }
        Ok(())
    }

    /// Rewrites an abstraction with no other inside it onto the end of `done`.
    fn rewrite<E>(
        &self,
        abstraction: &str,
        done: &mut String,
        rest: &str,
        line: &mut Line<'_, E>,
    ) -> Result<(), E> {
        let (binder, body) = abstraction.split_at(abstraction.find('.').map_or(0, |dot| dot + 1));
        let variable = &binder["(\\".len()..binder.len() - 1];
        // The bodies still to abstract, last first, each with the text that comes after it.
        let mut waiting = vec![(body[..body.len() - 1].to_string(), String::new())];
        while let Some((body, after)) = waiting.pop() {
            let (head, parts) =
                self.stepper.step(variable, &body.parse().expect("it was written to be read"));
            // The text before the first part that is pending, and then each with the text after it.
            let mut pieces = vec![(
                String::new(),
                head.map_or(String::new(), |head| format!("{}{head}", "(".repeat(parts.len()))),
            )];
            for part in &parts {
                match part {
                    Part::Done(term) => {
                        append(&mut pieces.last_mut().expect("there is a first").1, &term.to_string())
                    }
                    Part::Pending(term) => pieces.push((term.to_string(), String::new())),
                }
                pieces.last_mut().expect("there is a first").1.extend(head.map(|_| ')'));
            }
            append(&mut pieces.last_mut().expect("there is a first").1, &after);
            append(done, &pieces[0].1);
            waiting.extend(pieces.into_iter().skip(1).rev());
            if waiting.is_empty() {
                *done += separator(done, rest);
            }
            let unfinished = waiting.iter().rev().flat_map(|(body, after)| [binder, body, ")", after]);
            let rule = self.rule(head, body == variable, &body);
            line(rule, &mut [done.as_str()].into_iter().chain(unfinished).chain([rest]))?;
        }
        Ok(())
    }

    /// The rule that gives `head`. In each, `v` is in `M` and `N`, and not in `P` or `Q`, but for `APPLICATION`.
    fn rule(&self, head: Option<Combinator>, is_variable: bool, body: &str) -> &'static str {
        match (head, self.algorithm == Algorithm::Plain, body) {
            (_, true, _) if is_variable => r"(\v.v) => ((SK)K)",
            (Some(Combinator::K), true, "K") => r"(\v.K) => (KK)",
            (Some(Combinator::K), true, "S") => r"(\v.S) => (KS)",
            (Some(Combinator::K), true, _) => r"(\v.w) => (Kw)",
            (Some(Combinator::K), ..) => r"(\v.P) => (KP)",
            (Some(Combinator::I), ..) => r"(\v.v) => I",
            (Some(Combinator::B), ..) => r"(\v.(PN)) => ((BP)(\v.N))",
            (Some(Combinator::C), ..) => r"(\v.(MQ)) => ((C(\v.M))Q)",
            (Some(Combinator::BPrime), ..) => r"(\v.((PQ)N)) => (((B' P)Q)(\v.N))",
            (Some(Combinator::CPrime), ..) => r"(\v.((PM)Q)) => (((C' P)(\v.M))Q)",
            (Some(Combinator::SPrime), ..) => LONGEST,
            (Some(_), ..) => APPLICATION,
            (None, ..) => r"(\v.(Pv)) => P",
        }
    }
}
