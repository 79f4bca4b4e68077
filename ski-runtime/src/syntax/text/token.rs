//! Text to tokens.

use crate::error::{Span, is_mark};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Let,
    In,
    Lambda,
    /// `.` or `->`
    Dot,
    Open,
    Close,
    /// `=` or `:=`
    Equals,
    Semicolon,
    /// A character that has no place in the notation, or the start of a comment that has no end.
    Stray,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl Token<'_> {
    pub fn span(&self) -> Span {
        self.start..self.start + self.text.len()
    }
}

pub(super) fn is_symbol(c: char) -> bool {
    matches!(c, '?' | '!' | '+' | '*' | '-' | '/' | '<' | '>' | '&' | '|' | '^' | '%' | '$' | '@' | '~')
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() && c != 'λ' || matches!(c, '_' | '\'' | '′') || is_symbol(c) || is_mark(c)
}

pub(super) fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\x0b' | '\x0c' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether `text` is one word, and no keyword.
pub(crate) fn is_name(text: &str) -> bool {
    let token = Tokens::new(text, 0..text.len()).next();
    token.kind == Kind::Word && token.text == text
}

/// A position in the text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    source: &'a str,
    offset: usize,
    /// Whether a `let` waits for its `in`, so that `;` starts no comment.
    pub in_let: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str, span: Span) -> Self {
        // `include_str!` leaves a byte-order mark in place.
        let start = source.len() - source.trim_start_matches('\u{feff}').len();
        Self { source: &source[..span.end], offset: span.start.max(start).min(span.end), in_let: false }
    }

    pub fn peek(mut self) -> Token<'a> {
        self.next()
    }

    /// The white space before `offset`, in characters, if there is nothing else on its line.
    pub fn indent(&self, offset: usize) -> Option<usize> {
        let before =
            self.source[..offset].chars().rev().take_while(|&c| !is_line_break(c) && c != '\u{feff}');
        before.map(char::is_whitespace).try_fold(0, |count, is_space| is_space.then_some(count + 1))
    }

    pub fn skip_line(&mut self) {
        self.offset =
            self.source.len() - self.source[self.offset..].trim_start_matches(|c| !is_line_break(c)).len();
    }

    pub fn next(&mut self) -> Token<'a> {
        let rest = self.after_comments();
        let start = self.source.len() - rest.len();
        let Some(first) = rest.chars().next() else {
            // Right after the last token is where whatever is missing belongs.
            return Token { kind: Kind::End, text: "", start: self.offset };
        };
        let (kind, len) = match rest.as_bytes() {
            [b'\\', ..] => (Kind::Lambda, 1),
            [b'.', ..] => (Kind::Dot, 1),
            [b'-', b'>', ..] => (Kind::Dot, 2),
            [b'(', ..] => (Kind::Open, 1),
            [b')', ..] => (Kind::Close, 1),
            [b'=', ..] => (Kind::Equals, 1),
            [b':', b'=', ..] => (Kind::Equals, 2),
            [b';', ..] => (Kind::Semicolon, 1),
            [b'/', b'*', ..] | [b'{', b'-', ..] => {
                self.offset = self.source.len();
                return Token { kind: Kind::Stray, text: &rest[..2], start };
            }
            _ if first == 'λ' => (Kind::Lambda, first.len_utf8()),
            _ if is_name_char(first) => word(rest),
            _ => (Kind::Stray, first.len_utf8()),
        };
        self.offset = start + len;
        Token { kind, text: &rest[..len], start }
    }

    #[inline]
    fn after_comments(&self) -> &'a str {
        let mut rest = &self.source[self.offset..];
        loop {
            rest = rest.trim_start();
            let line = || Some(rest.trim_start_matches(|c| !is_line_break(c)));
            let after = match rest.as_bytes() {
                [b'-', b'-', ..] | [b'/', b'/', ..] | [b'#', ..] => line(),
                [b';', ..] if !self.in_let && self.indent(self.source.len() - rest.len()).is_some() => line(),
                [b'/', b'*', ..] => rest[2..].split_once("*/").map(|(_, after)| after),
                [b'{', b'-', ..] => after_nested(rest),
                _ => None,
            };
            let Some(after) = after else { return rest };
            rest = after;
        }
    }
}

fn word(text: &str) -> (Kind, usize) {
    let ends = |&(at, c): &(usize, char)| {
        !c.is_ascii_alphanumeric()
            && (!is_name_char(c)
                || matches!(text.as_bytes()[at..], [b'-', b'-' | b'>', ..] | [b'/', b'/' | b'*', ..]))
    };
    let len = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
    let kind = match &text[..len] {
        "let" => Kind::Let,
        "in" => Kind::In,
        _ => Kind::Word,
    };
    (kind, len)
}

/// What follows the `{- -}` comment that starts `text`. They nest, as in Haskell.
fn after_nested(text: &str) -> Option<&str> {
    let (mut depth, mut at) = (1usize, 2);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"{-" => (depth + 1, at + 2),
            b"-}" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(&text[at..])
}
