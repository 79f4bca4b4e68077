//! Lines that have no effect, though their author likely thought so: a library's terms, and some comments.

use super::lines::import;
use super::wording::{MOST_WARNINGS, warning};
use crate::error::{Compose, Error, Quoted, Remedy};
use crate::syntax::grammar::items::Item;
use crate::syntax::names::Scope;
use crate::syntax::text::{Token, TokenKind, Tokens, is_symbol};
use alloc::{format, vec::Vec};

/// What starts a definition in other tools' files.
const DEFINERS: [&str; 12] =
    ["const", "def", "define", "defn", "defun", "fn", "fun", "letrec", "macro", "set", "val", "var"];

/// The warnings for the comments of a text that C would take for `#define` or `#include`.
pub(crate) fn directives(mut tokens: Tokens<'_>) -> Vec<Error> {
    let (source, mut warnings, mut start) = (tokens.source(), Vec::new(), 0);
    let mut is_open = source.contains("#define") || source.contains("#i");
    while is_open && warnings.len() < MOST_WARNINGS {
        let token = tokens.next();
        is_open = token.kind != TokenKind::End;
        let gap = &source[start..if is_open { token.start } else { source.len() }];
        for at in gap.match_indices('#').map(|(at, _)| start + at).filter(|&at| tokens.indent(at).is_some()) {
            let word = source[at..].split(char::is_whitespace).next().unwrap_or_default();
            let comment =
                || warning("this line is a comment".into(), &(at..at + word.len()), "`#` starts one");
            match word {
                _ if warnings.len() == MOST_WARNINGS => break,
                "#define" => warnings.push(comment().help("a definition is written `name = term`")),
                "#include" | "#import" => warnings.push(comment().remedy(Remedy::Import)),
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
    let mut warnings = Vec::from_iter(items.last().and_then(|last| unclosed(tokens, last)));
    let has_semicolons = items.iter().any(|item| item.name.is_some() && has_semicolon(tokens, item));
    for (place, item) in items.iter().enumerate().filter(|(_, item)| item.name.is_none()) {
        let term = words(tokens, item);
        let Some(first) = term.first().filter(|_| warnings.len() < MOST_WARNINGS) else { continue };
        let ignored = |what: &str| {
            warning(
                format!("this line is ignored, though it looks like {what}"),
                &first.span(),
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
                let Some(name) =
                    continued(tokens, &items[place.saturating_sub(1)..], &term, scope, has_semicolons)
                else {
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

fn words<'a>(tokens: Tokens<'a>, item: &Item<'_>) -> Vec<Token<'a>> {
    let mut tokens = tokens.within(item.span.clone());
    core::iter::from_fn(|| Some(tokens.next()).filter(|token| token.kind != TokenKind::End)).collect()
}

/// Reading an item stops at an unknown name, and so may not have seen that it takes the rest of the text.
fn unclosed(tokens: Tokens<'_>, last: &Item<'_>) -> Option<Error> {
    let mut open = Vec::new();
    for token in words(tokens, last) {
        match token.kind {
            TokenKind::Open => open.push(token),
            TokenKind::Close => _ = open.pop(),
            _ if token.is_unclosed() => open.push(token),
            _ => {}
        }
    }
    Some(warning("the rest of this file is ignored".into(), &open.first()?.span(), "this is never closed"))
}

fn has_semicolon(tokens: Tokens<'_>, item: &Item<'_>) -> bool {
    tokens.source()[item.span.end..].trim_start_matches([' ', '\t']).starts_with(';')
}

/// Whether `term` is like `four <- two two`, `four ≡ two two`, `four is two two` or `(define four (two two))`.
fn is_other_definition(term: &[Token<'_>], scope: &Scope<'_>) -> bool {
    let term = &term[term.iter().take_while(|token| token.kind == TokenKind::Open).count()..];
    let (head, rest) = term.split_at(term.iter().take_while(|token| token.kind == TokenKind::Word).count());
    let Some((first, parameters)) = head.split_first() else { return false };
    let is_new = !scope.is_known(first.text);
    let is_operator = |word: &str| {
        !scope.is_known(word)
            && (word.contains("<-") || is_new && (word == "is" || word.chars().all(is_symbol)))
    };
    is_new && (DEFINERS.contains(&first.text) || first.text.contains("<-"))
        || parameters.iter().any(|token| is_operator(token.text))
        || rest.first().is_some_and(|token| token.kind == TokenKind::Stray && token.text != "\"")
}

/// The name of the definition that starts `items`, if the `term` after it looks like more of it. That has the `;`
/// that the definition lacks, or a name that only the definition binds. Or it is right below, and is a bracketed
/// lambda, or calls or brackets a variable that the definition binds in vain.
fn continued<'a>(
    tokens: Tokens<'_>,
    items: &[Item<'a>],
    term: &[Token<'_>],
    scope: &Scope<'_>,
    has_semicolons: bool,
) -> Option<&'a str> {
    let name = items[0].name?.text;
    let lines = items
        .windows(2)
        .take_while(|pair| pair[1].name.is_none() && !has_semicolon(tokens, &pair[0]))
        .count();
    if lines == 0 || term[0].text == name {
        return None;
    }
    // An example may end with `;` too, but seldom starts with a parenthesis.
    let ends_it = has_semicolon(tokens, &items[lines]) && (has_semicolons || term[0].kind == TokenKind::Open);
    let (definition, start) = (words(tokens, &items[0]), &term[..term.len().min(MOST_WARNINGS)]);
    let is_its_name = |word: &Token<'_>| {
        word.text.len() > 1
            && !scope.is_known(word.text)
            && uses(word, term).is_none()
            && uses(word, &definition).is_some()
    };
    let is_idle = |word: &Token<'_>| uses(word, &definition) == Some(0);
    let looks_so = match start {
        [_, second, ..] if is_one_group(term) => {
            second.kind == TokenKind::Lambda || start.iter().any(is_idle)
        }
        _ => is_idle(&term[0]),
    };
    let gap = tokens.source()[items[0].span.end..items[1].span.start].split('\n');
    let is_right_below = gap.filter(|line| line.trim().is_empty()).count() <= 2;
    let is_example = start.iter().any(|token| token.text == name);
    (ends_it || start.iter().any(is_its_name) || looks_so && is_right_below && !is_example).then_some(name)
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

/// How often `tokens` use `word`, if they bind it.
fn uses(word: &Token<'_>, tokens: &[Token<'_>]) -> Option<usize> {
    let is_it = |token: &Token<'_>| token.kind == TokenKind::Word && token.text == word.text;
    let after = &tokens[tokens.iter().position(is_it)? + 1..];
    let next = after.iter().find(|token| token.kind != TokenKind::Word)?;
    matches!(next.kind, TokenKind::Dot | TokenKind::Equals)
        .then(|| after.iter().filter(|token| is_it(token)).count())
}
