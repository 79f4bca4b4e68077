//! Text to tokens.

use crate::error::Span;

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
    Equals,
    Semicolon,
    /// A character that has no place in the notation.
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

pub(super) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() && c != 'λ' || c == '_' || c == '\''
}

/// A position in the text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    source: &'a str,
    offset: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        // `include_str!` leaves a byte-order mark in place.
        Self { source, offset: source.len() - source.trim_start_matches('\u{feff}').len() }
    }

    pub fn peek(mut self) -> Token<'a> {
        self.next()
    }

    pub fn next(&mut self) -> Token<'a> {
        let mut rest = self.source[self.offset..].trim_start();
        while rest.starts_with("--") {
            rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
        let Some(first) = rest.chars().next() else {
            // Right after the last token is where whatever is missing belongs.
            return Token { kind: Kind::End, text: "", start: self.offset };
        };
        let mut len = first.len_utf8();
        let kind = match first {
            '\\' | 'λ' => Kind::Lambda,
            '.' => Kind::Dot,
            '(' => Kind::Open,
            ')' => Kind::Close,
            '=' => Kind::Equals,
            ';' => Kind::Semicolon,
            '-' if rest.starts_with("->") => {
                len = 2;
                Kind::Dot
            }
            _ if is_name_char(first) => {
                len = rest.find(|c| !is_name_char(c)).unwrap_or(rest.len());
                match &rest[..len] {
                    "let" => Kind::Let,
                    "in" => Kind::In,
                    _ => Kind::Word,
                }
            }
            _ => Kind::Stray,
        };
        let start = self.source.len() - rest.len();
        self.offset = start + len;
        Token { kind, text: &rest[..len], start }
    }
}
