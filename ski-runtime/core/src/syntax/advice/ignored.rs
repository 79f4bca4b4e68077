//! Lines that have no effect, though their author likely thought so: a library's terms, and some comments.

use super::lines::{import, line_at};
use crate::error::{Compose, Error, ErrorKind, Quoted, Remedy, Span};
use crate::syntax::grammar::items::Item;
use crate::syntax::names::Scope;
use crate::syntax::text::{Token, TokenKind, Tokens, is_symbol};
use alloc::{format, vec::Vec};

/// More than this many, in one text, would only hide each other.
const MOST: usize = 20;

/// What starts a definition in other tools' files.
const DEFINERS: [&str; 12] =
    ["const", "def", "define", "defn", "defun", "fn", "fun", "letrec", "macro", "set", "val", "var"];

/// The warnings for the comments of a text that C would take for `#define` or `#include`.
pub(crate) fn directives(mut tokens: Tokens<'_>) -> Vec<Error> {
    let (source, mut warnings, mut start) = (tokens.source(), Vec::new(), 0);
    let mut is_open = source.contains("#define") || source.contains("#i");
    while is_open && warnings.len() < MOST {
        let token = tokens.next();
        is_open = token.kind != TokenKind::End;
        let gap = &source[start..if is_open { token.start } else { source.len() }];
        for at in gap.match_indices('#').map(|(at, _)| start + at).filter(|&at| tokens.indent(at).is_some()) {
            let word = source[at..].split(char::is_whitespace).next().unwrap_or_default();
            let warning = warning("this line is a comment", at..at + word.len(), "`#` starts one");
            match word {
                _ if warnings.len() == MOST => break,
                "#define" => warnings.push(warning.help("a definition is written `name = term`")),
                "#include" | "#import" => warnings.push(warning.remedy(Remedy::Import)),
                _ => {}
            }
        }
        start = token.span().end;
    }
    warnings
}

/// The warnings for the terms among a library's `items` that look like no examples. An import that names
/// its file in quotes is an error.
pub(crate) fn ignored_terms(
    tokens: Tokens<'_>,
    items: &[Item<'_>],
    scope: &Scope<'_>,
) -> Result<Vec<Error>, Error> {
    let mut warnings = Vec::new();
    for (place, item) in items.iter().enumerate().filter(|(_, item)| item.name.is_none()) {
        let term = words(tokens, item);
        let Some(first) = term.first().filter(|_| warnings.len() < MOST) else { continue };
        let ignored = |what: &str| {
            warning(
                &format!("this line is ignored, though it looks like {what}"),
                first.span(),
                "read as a term",
            )
        };
        match import(tokens.source(), first.start).filter(|_| !scope.is_known(first.text)) {
            Some(error) if term.iter().any(|token| token.kind == TokenKind::Text) => return Err(error),
            Some(_) => warnings.push(ignored("an import").remedy(Remedy::Import)),
            None if is_other_definition(&term, scope) => {
                warnings.push(ignored("a definition").help("a definition is written `name = term`"));
            }
            None => {
                let Some(name) = continued(tokens, &items[place.saturating_sub(1)..], &term) else {
                    continue;
                };
                warnings.push(
                    ignored(&format!("the rest of {}", Quoted(name)))
                        .help("to go on with a definition, indent the line"),
                );
            }
        }
    }
    Ok(warnings)
}

fn warning(message: &str, span: Span, label: &str) -> Error {
    Error::new(ErrorKind::Syntax, message).label(span, label)
}

fn words<'a>(tokens: Tokens<'a>, item: &Item<'_>) -> Vec<Token<'a>> {
    let mut tokens = tokens.within(item.span.clone());
    core::iter::from_fn(|| Some(tokens.next()).filter(|token| token.kind != TokenKind::End)).collect()
}

/// Whether `term` is like `four <- two two`, `four is two two` or `(define four (two two))`.
fn is_other_definition(term: &[Token<'_>], scope: &Scope<'_>) -> bool {
    let mut head = term
        .iter()
        .skip_while(|token| token.kind == TokenKind::Open)
        .take_while(|token| token.kind == TokenKind::Word);
    let Some(first) = head.next().map(|token| token.text).filter(|first| !scope.is_known(first)) else {
        return false;
    };
    let is_operator = |word: &str| !scope.is_known(word) && (word == "is" || word.chars().all(is_symbol));
    DEFINERS.contains(&first) || first.contains("<-") || head.any(|token| is_operator(token.text))
}

/// The name of the definition that starts `items`, if the `term` after it looks like more of it. That is right
/// below it and does not use it, and has the `;` that the definition lacks, is a bracketed lambda, or calls or
/// brackets a variable that the definition binds in vain.
fn continued<'a>(tokens: Tokens<'_>, items: &[Item<'a>], term: &[Token<'_>]) -> Option<&'a str> {
    let (source, name) = (tokens.source(), items[0].name?.text);
    let is_right_below = |pair: &[Item<'_>]| {
        let gap = &source[pair[0].span.end..pair[1].span.start];
        pair[1].name.is_none()
            && !gap.contains(';')
            && gap.matches('\n').count().max(gap.matches('\r').count()) == 1
    };
    let lines = items.windows(2).take_while(|pair| is_right_below(pair)).count();
    if lines == 0 || term.iter().any(|token| token.text == name) {
        return None;
    }
    let end = items[lines].span.end;
    let has_semicolon = line_at(source, end).1.trim_start().starts_with(';');
    let definition = words(tokens, &items[0]);
    let is_rest = match term {
        [_, inside @ .., _] if is_one_group(term) => {
            inside.first()?.kind == TokenKind::Lambda
                || inside.iter().take(MOST).any(|word| is_idle(word, &definition))
        }
        _ => is_idle(&term[0], &definition),
    };
    (has_semicolon || is_rest).then_some(name)
}

/// Whether one pair of parentheses holds all of `term`.
fn is_one_group(term: &[Token<'_>]) -> bool {
    let mut depth = 0;
    let closing = term.iter().position(|token| {
        depth += i32::from(token.kind == TokenKind::Open) - i32::from(token.kind == TokenKind::Close);
        depth == 0
    });
    closing == Some(term.len() - 1)
}

/// Whether `definition` binds `word` and never uses it.
fn is_idle(word: &Token<'_>, definition: &[Token<'_>]) -> bool {
    let is_it = |token: &Token<'_>| token.kind == TokenKind::Word && token.text == word.text;
    let Some(place) = definition.iter().position(is_it) else { return false };
    let after = &definition[place + 1..];
    let next = after.iter().find(|token| token.kind != TokenKind::Word);
    next.is_some_and(|token| matches!(token.kind, TokenKind::Dot | TokenKind::Equals))
        && !after.iter().any(is_it)
}
