//! Recognises an infix operator or an `if ... then ... else` of another language.

use crate::error::{Compose, Error, Span};
use crate::syntax::text::{TokenKind, Tokens, is_line_break, is_symbol};
use alloc::{format, string::String};

/// Each operator, with a call of the prelude that does its job.
const CALLS: [(&str, &str); 19] = [
    ("+", "add a b"),
    ("-", "sub a b"),
    ("*", "mul a b"),
    ("/", "div a b"),
    ("%", "mod a b"),
    ("^", "pow a b"),
    ("**", "pow a b"),
    ("==", "eq a b"),
    ("===", "eq a b"),
    ("!=", "not (eq a b)"),
    ("/=", "not (eq a b)"),
    ("<=", "leq a b"),
    (">=", "leq b a"),
    ("<", "not (leq b a)"),
    (">", "not (leq a b)"),
    ("&&", "and a b"),
    ("||", "or a b"),
    ("++", "append a b"),
    ("<>", "append a b"),
];

/// Returns `error` with a hint, if `span` has an operator of `CALLS` between two operands, or is a keyword of
/// `if ... then ... else`. For `2 + 3`, the hint is to write `add a b`.
pub(super) fn explain_operator(error: &Error, source: &str, span: Span) -> Option<Error> {
    let help = if matches!(&source[span.clone()], "if" | "then" | "else") {
        let start = source[..span.start].trim_end_matches(|c| !is_line_break(c)).len();
        source[start..].split(is_line_break).next()?.split_whitespace().find(|&word| word == "then")?;
        "there are no keywords: the prelude's `if` is a function, so write `if condition yes no`".into()
    } else {
        infix_hint(source, span)?
    };
    Some(error.clone().unadvised().help(help))
}

/// Returns `error` with a hint if the first definition of `source` is really a comparison. For example, `a <= b`
/// defines `a` with the parameter `<`.
pub(in crate::syntax) fn explain_comparison(error: Error, source: &str) -> Error {
    let mut tokens = Tokens::new(source);
    while !matches!(tokens.peek().kind, TokenKind::Equals | TokenKind::End) {
        tokens.next();
    }
    let span = tokens.peek().span();
    match explain_operator(&error, source, span.clone()) {
        Some(better) => better.label(span, "this makes the line a definition"),
        None => error,
    }
}

/// Returns a hint such as "with the prelude, write `add a b`", if `operator` is in `CALLS`.
pub(super) fn call_hint(operator: &str) -> Option<String> {
    let (_, call) = CALLS.iter().find(|&&(known, _)| known == operator)?;
    let limit = if call.contains("eq") { ", which compares only numbers" } else { "" };
    Some(format!("with the prelude, write `{call}`{limit}"))
}

/// Returns a hint for the first operator in `span`, if it stands between two operands, as in `2 + 3` or `n-1`.
pub(super) fn infix_hint(source: &str, span: Span) -> Option<String> {
    let is_in_operator = |c| is_symbol(c) || c == '=';
    let inside = span.start + source[span.clone()].find(is_in_operator)?;
    let (before, after) = (
        source[..inside].trim_end_matches(is_in_operator),
        source[inside..].trim_start_matches(is_in_operator),
    );
    let operator = &source[before.len()..source.len() - after.len()];
    // `n-1` is meant as a subtraction, but `is-zero` is one name. So within a word, each side must be a single
    // character or a number.
    let has_short_sides = source[span]
        .split(is_in_operator)
        .all(|side| side.chars().count() < 2 || side.parse::<u64>().is_ok());
    let has_operands =
        before.trim_end_matches(' ').ends_with(|c: char| c.is_alphanumeric() || ")\"'".contains(c))
            && after.trim_start_matches(' ').starts_with(|c: char| c.is_alphanumeric() || "(\"".contains(c));
    let hint = call_hint(operator).filter(|_| has_operands && has_short_sides)?;
    Some(format!("there are no infix operators: {hint}"))
}
