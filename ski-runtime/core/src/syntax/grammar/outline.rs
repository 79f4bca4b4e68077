//! What the commands must know of a line before it is read. Its tokens tell, whatever its names mean.

use super::items::Walk;
use crate::error::Span;
use crate::syntax::text::{TokenKind, Tokens};

/// Why a text needs another line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unfinished {
    /// A parenthesis is open, or a body is due.
    Term,
    /// A `let`, a string or a comment is open, in which a line may look like a definition.
    Block,
}

/// Whether `line` starts with a name, any parameters and `=`.
#[inline]
pub fn starts_definition(line: &str) -> bool {
    let mut walk = Walk::new(Tokens::new(line));
    let first = walk.tokens.next();
    walk.is_head(first, walk.tokens)
}

#[inline]
pub fn unfinished(text: &str) -> Option<Unfinished> {
    let (mut walk, mut due, mut in_binders) = (Walk::new(Tokens::new(text)), None, false);
    loop {
        let (lets, token) = (walk.lets.len(), walk.next());
        due = match token.kind {
            TokenKind::End => break,
            TokenKind::Let => Some(Unfinished::Block),
            _ if token.is_unclosed() => Some(Unfinished::Block),
            TokenKind::Lambda | TokenKind::Equals => Some(Unfinished::Term),
            TokenKind::Dot if in_binders => Some(Unfinished::Term),
            TokenKind::In if walk.lets.len() < lets => Some(Unfinished::Term),
            _ => None,
        };
        in_binders = token.kind == TokenKind::Lambda || in_binders && token.kind == TokenKind::Word;
    }
    // A `let` that starts an item is a definition, if no `in` follows.
    let starts_item = |start: usize| {
        walk.tokens.indent(start) == walk.tokens.indent(Tokens::new(text).peek().start)
            || text[..start].trim_end().ends_with(';')
    };
    if walk.lets.iter().any(|&(start, depth)| depth > 0 || !starts_item(start)) {
        return Some(Unfinished::Block);
    }
    due.or((walk.depth > 0).then_some(Unfinished::Term))
}

/// The sides of `A = B` or `A == B`, or of `A B` where each is a word, a string or in parentheses.
#[inline]
pub fn two_terms(text: &str) -> Option<(&str, &str)> {
    let (mut walk, mut parts, mut second, mut has_other) = (Walk::new(Tokens::new(text)), 0, 0, false);
    loop {
        let (is_outside, token) = (walk.depth == 0 && walk.lets.is_empty(), walk.next());
        match token.kind {
            TokenKind::End => return (parts == 2 && !has_other).then(|| text.split_at(second)),
            _ if !is_outside => {}
            TokenKind::Equals => {
                return Some((&text[..token.start], text[token.span().end..].trim_start_matches('=')));
            }
            TokenKind::Word | TokenKind::Text | TokenKind::Open => (parts, second) = (parts + 1, token.start),
            _ => has_other = true,
        }
    }
}

/// Returns the place of each comment that starts as a flag does, such as `--eta`.
#[inline]
pub fn flag_comments(text: &str) -> impl Iterator<Item = Span> {
    Tokens::new(text).comments().filter(|span| starts_with_flag(&text[span.clone()]))
}

/// Tells a flag such as `--eta` from a comment such as `-- note` or `---`.
#[inline]
pub fn starts_with_flag(text: &str) -> bool {
    text.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic))
}
