//! Warns of a parameter that was probably meant as something else:
//!
//! - A pattern, such as the `0` in `f 0 = 1`, or the `true` in `not true = false`. A defined name such as `true` is
//!   taken for a pattern only if the body uses no parameter, or if every parameter is `true` or `false`.
//! - An operator, as in `same != K`, which defines `same` with the parameter `!`.
//! - The star of a book's abstraction, as in `λ* x. x`, which binds `*` and `x`.
//! - LaTeX, as in `\lambda x. x`, which binds the name `lambda`.

use super::operators::infix_hint;
use super::wording::warning;
use crate::error::{Compose, Error, Quoted, Span};
use crate::lambda::letter;
use crate::syntax::names::{Binder, Builder, Site};
use crate::syntax::text::{is_digits, is_symbol};
use alloc::format;

const LATEX: &str = r"LaTeX is not read: a lambda is written `\x. body` or `λx. body`";
const OPERATOR: &str = "there are no infix operators: a definition is written `name parameters = term`";
const STAR: &str = r"if you mean a book's abstraction `λ*x. M`, write `\x. M`";
const PATTERN: &str =
    "there are no patterns: test the argument instead, as in `f n = iszero n 1 (f (pred n))`";

pub(super) fn is_latex(source: &str, binder: &Span) -> bool {
    &source[binder.clone()] == "lambda" && source[..binder.start].ends_with('\\')
}

/// Gives at most one warning for each row of binders, such as `a b c` in `\a b c.`. The REPL passes
/// `for_equations`, a hint on how to compare two terms, because a user there may type `add 1 1 = 2` as a question.
pub(super) fn mistaken(
    builder: &Builder<'_>,
    source: &str,
    for_equations: Option<&str>,
) -> impl Iterator<Item = Error> {
    let rows =
        builder.findings.binders.chunk_by(|a, b| source[a.span.end..b.span.start].trim_start().is_empty());
    rows.filter_map(move |row| {
        let is_all_unused = row.iter().all(|binder| binder.unused == binder.variables);
        let is_truth_table = row.iter().all(|it| matches!(&source[it.span.clone()], "true" | "false"));
        row.iter().find_map(|&Binder { ref span, site, unused, .. }| {
            let word = &source[span.clone()];
            let is_known = letter(word).is_none() && builder.scope.is_known(word);
            // As a definition's parameter, a numeral is a pattern even if the body uses it. In `fib 1 = 1`, the
            // second `1` refers to the parameter only by accident.
            let is_pattern = match site {
                Site::Parameter => is_digits(word) || is_known && (is_all_unused || is_truth_table),
                Site::Alone | Site::InRow => is_digits(word) && unused > 0,
                Site::Dotless => false,
            };
            let help = match word {
                _ if is_pattern => PATTERN.into(),
                _ if unused == 0 => return None,
                _ if is_latex(source, span) => LATEX.into(),
                "*" | "^*" if source[..span.start].ends_with(['\\', 'λ']) => STAR.into(),
                _ if word.chars().all(is_symbol) => {
                    infix_hint(source, span.clone()).unwrap_or(OPERATOR.into())
                }
                _ => return None,
            };
            let more = for_equations.filter(|_| is_pattern && site == Site::Parameter);
            let warning =
                warning(format!("{} is read as the name of a parameter", Quoted(word)), span, "bound here");
            Some(more.into_iter().fold(warning.help(help), Error::help))
        })
    })
}
