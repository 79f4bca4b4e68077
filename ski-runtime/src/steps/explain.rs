//! The derivation under the five rules, by rewriting the text as one would on paper.

use super::source::{separator, spell};
use crate::error::Error;
use crate::term::TermBuf;
use crate::{Expression, Options};
use alloc::{format, string::String, vec, vec::Vec};
use core::fmt;

const APPLICATION: &str = r"(\v.(MN)) => ((S(\v.M))(\v.N))";
const RULE_WIDTH: usize = APPLICATION.len() + 2;

impl Options {
    /// The derivation of `expression` under the plain algorithm, one rule a line, and then the result.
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
    /// The derivation would pass the output limit.
    pub fn explain(&self, expression: &Expression) -> Result<impl fmt::Display + use<>, Error> {
        let limit = self.max_output;
        let options = Options::new().max_output(limit);
        let result = options.convert_parsed(expression)?;
        let mut bytes = options.checked_text(result.term())?.bytes().unwrap_or(limit);
        let source = spell(&expression.lambda, limit)?;
        derive(&source, &mut |_, pieces| {
            bytes = bytes.saturating_add((RULE_WIDTH + 1 + pieces.map(str::len).sum::<usize>()) as u64);
            if bytes <= limit { Ok(()) } else { Err(Error::output_limit("the derivation", None, limit)) }
        })?;
        Ok(Explanation { source, result })
    }
}

/// A derivation that is known to fit the output limit.
struct Explanation {
    source: String,
    result: TermBuf,
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        derive(&self.source, &mut |rule, pieces| {
            write!(f, "{rule:RULE_WIDTH$}")?;
            for piece in pieces {
                f.write_str(piece)?;
            }
            f.write_str("\n")
        })?;
        write!(f, "{}", self.result)
    }
}

/// Receives a rule, and in pieces the whole term after it.
type Line<'a, E> = dyn FnMut(&str, &mut dyn Iterator<Item = &str>) -> Result<(), E> + 'a;

/// An abstraction is innermost when its parenthesis closes, so one pass from the left does it.
fn derive<E>(source: &str, line: &mut Line<'_, E>) -> Result<(), E> {
    line("", &mut [source].into_iter())?;
    let mut done = String::new();
    let mut open = Vec::new();
    for (offset, c) in source.char_indices() {
        if c == '(' {
            open.push(done.len());
        }
        done.push(c);
        let closed = if c == ')' { open.pop() } else { None };
        if let Some(start) = closed.filter(|&start| done[start..].starts_with("(\\")) {
            let abstraction = done.split_off(start);
            rewrite(&abstraction, &mut done, &source[offset + 1..], line)?;
        }
    }
    Ok(())
}

/// Rewrites an abstraction with no other inside it onto the end of `done`.
fn rewrite<E>(abstraction: &str, done: &mut String, rest: &str, line: &mut Line<'_, E>) -> Result<(), E> {
    let (binder, body) = abstraction.split_at(abstraction.find('.').map_or(0, |dot| dot + 1));
    let variable = &binder["(\\".len()..binder.len() - 1];
    // The bodies still to abstract, last first, each with the parentheses that close after it.
    let mut waiting = vec![(&body[..body.len() - 1], String::new())];
    while let Some((body, closing)) = waiting.pop() {
        let rule = if let Some((m, n)) = halves(body) {
            done.push_str("((S");
            waiting.extend([(n, closing + ")"), (m, ")".into())]);
            APPLICATION
        } else if body == variable {
            *done += &format!("((SK)K){closing}");
            r"(\v.v) => ((SK)K)"
        } else {
            *done += &format!("(K{}{body}){closing}", separator("K", body));
            match body {
                "K" => r"(\v.K) => (KK)",
                "S" => r"(\v.S) => (KS)",
                _ => r"(\v.w) => (Kw)",
            }
        };
        let unfinished = waiting.iter().rev().flat_map(|(body, closing)| [binder, body, ")", closing]);
        line(rule, &mut [done.as_str()].into_iter().chain(unfinished).chain([rest]))?;
    }
    Ok(())
}

/// The function and the argument, if `term` is an application.
fn halves(term: &str) -> Option<(&str, &str)> {
    let inside = term.strip_prefix('(')?.strip_suffix(')')?;
    let mut depth = 0;
    let split = match (inside.starts_with('('), inside.ends_with(')')) {
        (true, true) => {
            1 + inside.bytes().position(|byte| {
                depth += i64::from(byte == b'(') - i64::from(byte == b')');
                depth == 0
            })?
        }
        (true, false) => 1 + inside.rfind(')')?,
        (false, _) => inside.find([' ', '(']).or(inside.chars().next().map(char::len_utf8))?,
    };
    Some((&inside[..split], inside[split..].trim_start()))
}
