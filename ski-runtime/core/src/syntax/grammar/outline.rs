//! Answers questions that the commands have about a line before it is parsed. The answers depend only on its
//! tokens, and not on what its names mean.

use super::items::Walk;
use crate::error::Span;
use crate::syntax::text::{TokenKind, Tokens};

/// Tells whether `line` starts with a name, any parameters and `=`.
#[inline]
pub fn starts_definition(line: &str) -> bool {
    let mut walk = Walk::new(Tokens::new(line));
    let first = walk.tokens.next();
    walk.is_head(first, walk.tokens)
}

/// Splits `A = B` or `A == B` into its two sides. Also splits `A B`, if each side is a word, a string or a
/// term in parentheses.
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
