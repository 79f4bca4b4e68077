//! Warns of lines that have no effect, although their writer probably expected one. For example, `#define I S K K`
//! is a comment. In a library, `four <- two two` is a term, and a library's terms are ignored.

use super::lines::import;
use super::wording::{MOST_WARNINGS, warning};
use crate::error::{Compose, Error, Quoted, Remedy};
use crate::syntax::grammar::items::Item;
use crate::syntax::names::Scope;
use crate::syntax::text::{Token, TokenKind, Tokens, is_symbol};
use alloc::{format, vec::Vec};

/// Other tools start a definition with one of these words.
const DEFINERS: [&str; 12] =
    ["const", "def", "define", "defn", "defun", "fn", "fun", "letrec", "macro", "set", "val", "var"];

/// `continued` checks at most this many of a term's tokens for a variable of the definition above. Checking all of
/// them would take quadratic time.
const WORDS_CHECKED: usize = 20;

const HOW_TO_DEFINE: &str = "a definition is written `name = term`";

/// Warns of each line that starts with `#define`, `#include` or `#import`, because such a line is only a comment.
pub(crate) fn directives(tokens: Tokens<'_>) -> Vec<Error> {
    let source = tokens.source();
    let comments = source.contains('#').then(|| tokens.comments()).into_iter().flatten();
    let warnings = comments.filter(|span| tokens.indent(span.start).is_some()).filter_map(|span| {
        let word = source[span.clone()].split_whitespace().next()?;
        let at = span.start..span.start + word.len();
        let comment = || warning("this line is a comment".into(), &at, "`#` starts a comment");
        match word {
            "#define" => Some(comment().help(HOW_TO_DEFINE)),
            "#include" | "#import" => Some(comment().remedy(Remedy::Import)),
            _ => None,
        }
    });
    warnings.take(MOST_WARNINGS).collect()
}

/// Warns of each term in a library that looks like an import, a definition, or the rest of the line above. Other
/// terms are taken for harmless examples. Another warning is for a last item that leaves a parenthesis, a string or a
/// comment open. An import with a quoted name, such as `import "list.lam"`, is an error.
pub(crate) fn ignored_terms(
    tokens: Tokens<'_>,
    items: &[Item<'_>],
    scope: &Scope<'_>,
) -> Result<Vec<Error>, Error> {
    // A `(` that is never closed swallows the rest of the file. The parser may not have reported it, because it
    // stops reading an item at the first unknown name.
    let unclosed = items.last().and_then(|last| first_unclosed(&words(tokens, last)).map(Token::span));
    let warn_of_rest =
        |open| warning("the rest of this file is ignored".into(), &open, "this is never closed");
    let mut warnings = Vec::from_iter(unclosed.map(warn_of_rest));
    let has_semicolons = items.iter().any(|item| item.name.is_some() && has_semicolon(tokens, item));
    for (place, item) in items.iter().enumerate().filter(|(_, item)| item.name.is_none()) {
        let (term, from_above) = (words(tokens, item), &items[place.saturating_sub(1)..]);
        let Some(first) = term.first().filter(|_| warnings.len() < MOST_WARNINGS) else { continue };
        let mut warn = |what: &str, advise: fn(Error) -> Error| {
            let message = format!("this line is ignored, though it looks like {what}");
            warnings.push(advise(warning(message, &first.span(), "read as a term")));
        };
        if let Some(error) = import(tokens.source(), first.start).filter(|_| !scope.is_known(first.text)) {
            if term.iter().any(|token| token.kind == TokenKind::Text) {
                return Err(error);
            }
            warn("an import", |line| line.remedy(Remedy::Import));
        } else if is_other_definition(&term, scope) {
            warn("a definition", |line| line.help(HOW_TO_DEFINE));
        } else if let Some(name) = continued(tokens, from_above, &term, scope, has_semicolons) {
            warn(&format!("the rest of {}", Quoted(name)), |line| {
                line.help("to continue a definition, indent the line")
            });
        }
    }
    Ok(warnings)
}

fn words<'a>(tokens: Tokens<'a>, item: &Item<'_>) -> Vec<Token<'a>> {
    let mut tokens = tokens.within(item.span.clone());
    core::iter::from_fn(|| Some(tokens.next()).filter(|token| token.kind != TokenKind::End)).collect()
}

/// Returns the first parenthesis, string or comment of `term` that is never closed.
fn first_unclosed<'t, 'a>(term: &'t [Token<'a>]) -> Option<&'t Token<'a>> {
    let mut open = Vec::new();
    for token in term {
        if token.kind == TokenKind::Open || token.is_unclosed() {
            open.push(token);
        } else if token.kind == TokenKind::Close {
            open.pop();
        }
    }
    open.first().copied()
}

fn has_semicolon(tokens: Tokens<'_>, item: &Item<'_>) -> bool {
    tokens.source()[item.span.end..].trim_start_matches([' ', '\t']).starts_with(';')
}

/// Recognises another tool's definition, such as `four <- two two` or `(define four (two two))`.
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

/// `term` is an unindented line, and `items` starts with the item above it. If that item is a definition and `term`
/// looks like the rest of it, returns the definition's name. For example, each of these lines looks like the rest
/// of `f x = x`:
///
/// - `(K I);`, because it ends with the `;` that the definition lacks.
/// - `(K x)`, because it uses the definition's variable `x`.
/// - `(\y. y)`, because a lambda in parentheses looks like one more argument. This case does not apply after a blank
///   line, or if the lambda uses `f`.
///
/// `has_semicolons` says whether any definition in the file ends with `;`.
fn continued<'a>(
    tokens: Tokens<'_>,
    items: &[Item<'a>],
    term: &[Token<'_>],
    scope: &Scope<'_>,
    has_semicolons: bool,
) -> Option<&'a str> {
    let name =
        items[0].name.filter(|name| name.text != term[0].text && !has_semicolon(tokens, &items[0]))?.text;
    let is_closed =
        items[1..].iter().take_while(|item| item.name.is_none()).any(|item| has_semicolon(tokens, item));
    // A separate term such as `K I;` may end with `;` too. So the `;` is evidence only if other definitions end
    // with one, or if the term starts with a parenthesis.
    let supplies_semicolon = is_closed && (has_semicolons || term[0].kind == TokenKind::Open);
    let gap = tokens.source()[items[0].span.end..items[1].span.start].split('\n');
    let is_right_below = gap.filter(|line| line.trim().is_empty()).count() <= 2;
    let is_one_group =
        first_unclosed(&term[..term.len() - 1]).is_some_and(|open| open.start == term[0].start);
    let is_argument = is_right_below && is_one_group && term[1].kind == TokenKind::Lambda;
    let definition = words(tokens, &items[0]);
    let is_variable = |word: &str| !scope.is_known(word) && definition.iter().any(|token| token.text == word);
    let outside_lambdas = term.iter().take(WORDS_CHECKED).take_while(|token| token.kind != TokenKind::Lambda);
    let mut names = outside_lambdas.filter(|token| token.kind == TokenKind::Word).map(|token| token.text);
    // Below `f y = K`, the line `K y` is probably a separate term that happens to use the letter `y` too. So a
    // single letter is evidence only if it starts the line, or if the whole line is in parentheses, as `(K y)` is.
    let counts = |word: &str| (is_one_group || word.chars().count() > 1) && is_variable(word);
    let uses_variable =
        names.next().is_some_and(|head| head != name && (is_variable(head) || names.any(counts)));
    let is_example = term.iter().any(|token| token.text == name);
    (supplies_semicolon || uses_variable || is_argument && !is_example).then_some(name)
}
