//! Cuts text into tokens, and skips its comments.

use super::string;
use crate::error::{Span, is_mark};
use alloc::string::String;

/// Text that is copied from a PDF has one of these for `λ`. Unicode counts them as letters, so they become
/// lambdas only if the text cannot be read otherwise.
const MATHEMATICAL_LAMBDAS: [char; 5] = ['𝜆', '𝛌', '𝝀', '𝝺', '𝞴'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Word,
    /// A string literal, including its quotes.
    Text,
    Let,
    In,
    Lambda,
    /// The `.` or `->` that ends the binders of a lambda.
    Dot,
    Open,
    Close,
    /// The `=` or `:=` of a definition.
    Equals,
    Semicolon,
    /// A character that has no place in the notation, or the start of a comment or a string that has no end.
    Stray,
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }

    /// Tells whether this token opens a string or a comment that has no end.
    pub fn is_unclosed(&self) -> bool {
        self.kind == TokenKind::Stray && matches!(self.text, "\"" | "/*" | "{-")
    }
}

pub(crate) fn is_symbol(c: char) -> bool {
    matches!(c, '?' | '!' | '+' | '*' | '-' | '/' | '<' | '>' | '&' | '|' | '^' | '%' | '$' | '@' | '~')
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() && c != 'λ' || matches!(c, '_' | '\'' | '′') || is_symbol(c) || is_mark(c)
}

pub(crate) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\x0b' | '\x0c' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Tells whether `text` is exactly one word that is not a keyword.
pub(crate) fn is_name(text: &str) -> bool {
    let token = Tokens::new(text).next();
    token.kind == TokenKind::Word && token.text == text
}

/// Tells whether `text` has nothing but white space and comments.
pub fn is_blank(text: &str) -> bool {
    Tokens::new(text).next().kind == TokenKind::End
}

/// A cursor over the tokens of a text. Copy the cursor to look ahead.
#[derive(Clone, Copy)]
pub(crate) struct Tokens<'a> {
    source: &'a str,
    offset: usize,
    /// While a `let` waits for its `in`, a `;` at the start of a line is a token and not a comment.
    pub in_let: bool,
    reads_mathematical_lambdas: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        // `include_str!` leaves a byte-order mark in place.
        let offset = source.len() - source.trim_start_matches('\u{feff}').len();
        Self { source, offset, in_let: false, reads_mathematical_lambdas: false }
    }

    /// Returns a cursor that reads each mathematical lambda as `λ`, or `None` if the text has none.
    pub fn with_mathematical_lambdas(self) -> Option<Self> {
        self.source
            .contains(MATHEMATICAL_LAMBDAS)
            .then_some(Self { reads_mathematical_lambdas: true, ..self })
    }

    pub fn within(self, span: Span) -> Self {
        Self { source: &self.source[..span.end], offset: span.start.max(self.offset).min(span.end), ..self }
    }

    /// Returns the text from its very start to the place where these tokens end, so that spans can index it.
    pub fn source(self) -> &'a str {
        self.source
    }

    pub fn peek(mut self) -> Token<'a> {
        self.next()
    }

    /// Counts the white space before `offset` on its line. Returns `None` if anything else comes before it
    /// there.
    pub fn indent(&self, offset: usize) -> Option<usize> {
        let mut indent = 0;
        for c in self.source[..offset].chars().rev() {
            match c {
                _ if is_line_break(c) || c == '\u{feff}' => break,
                _ if c.is_whitespace() => indent += 1,
                _ => return None,
            }
        }
        Some(indent)
    }

    /// Counts the words that come next, and returns the count with the token after them.
    pub fn after_words(mut self) -> (usize, Token<'a>) {
        let mut words = 0;
        loop {
            match self.next() {
                Token { kind: TokenKind::Word, .. } => words += 1,
                other => return (words, other),
            }
        }
    }

    pub fn skip_line(&mut self) {
        self.offset = self.source.len() - after_line(&self.source[self.offset..]).len();
    }

    pub fn next(&mut self) -> Token<'a> {
        let rest = self.after_comments();
        let start = self.source.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            // An error about something missing should point just after the last token, and not past a
            // comment.
            return Token { kind: TokenKind::End, text: "", start: self.offset };
        };
        let (kind, len) = match rest.as_bytes() {
            [b'\\', ..] => (TokenKind::Lambda, 1),
            [b'.', ..] => (TokenKind::Dot, 1),
            [b'-', b'>', ..] => (TokenKind::Dot, 2),
            [b'(', ..] => (TokenKind::Open, 1),
            [b')', ..] => (TokenKind::Close, 1),
            [b'=', ..] => (TokenKind::Equals, 1),
            [b':', b'=', ..] => (TokenKind::Equals, 2),
            [b';', ..] => (TokenKind::Semicolon, 1),
            [b'/', b'*', ..] | [b'{', b'-', ..] => return self.unclosed(start, 2),
            [b'"', ..] => match string::length(rest) {
                Some(len) => (TokenKind::Text, len),
                None => return self.unclosed(start, 1),
            },
            _ if first == 'λ' || self.is_mathematical_lambda(first) => (TokenKind::Lambda, first.len_utf8()),
            _ if is_name_char(first) => self.word(rest),
            _ => (TokenKind::Stray, first.len_utf8()),
        };
        self.offset = start + len;
        Token { kind, text: &rest[..len], start }
    }

    fn word(&self, text: &str) -> (TokenKind, usize) {
        let ends = |&(at, c): &(usize, char)| {
            !c.is_ascii_alphanumeric()
                && (!is_name_char(c)
                    || self.is_mathematical_lambda(c)
                    || matches!(text.as_bytes()[at..], [b'-', b'-' | b'>', ..] | [b'/', b'/' | b'*', ..]))
        };
        let len = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
        let kind = match &text[..len] {
            "let" => TokenKind::Let,
            "in" => TokenKind::In,
            _ => TokenKind::Word,
        };
        (kind, len)
    }

    fn is_mathematical_lambda(&self, c: char) -> bool {
        self.reads_mathematical_lambdas && MATHEMATICAL_LAMBDAS.contains(&c)
    }

    /// Returns the opening mark of a string or a comment that has no end, and skips the rest of the text.
    fn unclosed(&mut self, start: usize, len: usize) -> Token<'a> {
        self.offset = self.source.len();
        Token { kind: TokenKind::Stray, text: &self.source[start..start + len], start }
    }

    /// Returns the marks that put a later line inside the string or the comment that `unclosed` opens.
    #[inline]
    pub fn reopening(&self, unclosed: Token<'_>) -> String {
        let levels =
            if unclosed.text == "{-" { after_nested(&self.source[unclosed.start..]).err() } else { None };
        unclosed.text.repeat(levels.unwrap_or(1))
    }

    /// Returns the place of each comment from here on.
    pub fn comments(mut self) -> impl Iterator<Item = Span> {
        core::iter::from_fn(move || {
            loop {
                let rest = self.source[self.offset..].trim_start();
                if let Some(after) = self.after_comment(rest) {
                    self.offset = self.source.len() - after.len();
                    return Some(self.source.len() - rest.len()..self.offset);
                }
                if self.next().kind == TokenKind::End {
                    return None;
                }
            }
        })
    }

    #[inline]
    fn after_comments(&self) -> &'a str {
        let mut rest = self.source[self.offset..].trim_start();
        while let Some(after) = self.after_comment(rest) {
            rest = after.trim_start();
        }
        rest
    }

    /// If `rest` of the source starts with a whole comment, returns the text after that comment.
    #[inline]
    fn after_comment(&self, rest: &'a str) -> Option<&'a str> {
        let starts_line = || self.indent(self.source.len() - rest.len()).is_some();
        match rest.as_bytes() {
            [b'-', b'-', ..] | [b'/', b'/', ..] | [b'#', ..] => Some(after_line(rest)),
            [b';', ..] if !self.in_let && starts_line() => Some(after_line(rest)),
            [b'/', b'*', ..] => rest[2..].split_once("*/").map(|(_, after)| after),
            [b'{', b'-', ..] => after_nested(rest).ok(),
            _ => None,
        }
    }
}

fn after_line(text: &str) -> &str {
    text.trim_start_matches(|c| !is_line_break(c))
}

/// Returns the text after the `{- -}` comment that starts `text`. These comments nest, as in Haskell. If the
/// comment has no end, the error is the number of levels that are still open.
fn after_nested(text: &str) -> Result<&str, usize> {
    let (mut depth, mut at) = (1usize, 2);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2).ok_or(depth)? {
            b"{-" => (depth + 1, at + 2),
            b"-}" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Ok(&text[at..])
}
