//! Follows a text that arrives a line at a time, to tell the REPL whether it needs another line.
//!
//! Each line is scanned once, so a long entry takes linear time.

use crate::syntax::text::{Token, TokenKind, Tokens};
use alloc::{string::String, vec::Vec};

/// The reason why a text needs another line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unfinished {
    /// A lambda, an `=` or an `in` has no term after it yet.
    Body,
    /// A parenthesis is open.
    Parenthesis,
    /// A `let`, a string or a comment is open. A line inside it may look like a new definition.
    Block,
}

#[derive(Clone, Copy)]
struct OpenLet {
    /// The number of parentheses around the `let`.
    depth: usize,
    /// A `let` is at the top level if it starts an item, as do those around it. Such a `let` needs no `in`.
    is_top_level: bool,
}

/// The state of a text after the lines that have arrived so far.
#[derive(Clone, Default)]
pub struct Progress {
    /// The indent of the first token.
    margin: usize,
    previous: Option<TokenKind>,
    /// The number of open parentheses.
    depth: usize,
    lets: Vec<OpenLet>,
    /// The word `let` is a keyword only if a name and `=` follow. Until then it waits here.
    possible_let: Option<OpenLet>,
    /// The reason why the last token cannot end the text, if there is one.
    due: Option<Unfinished>,
    in_binders: bool,
    /// The marks that open the string or the comment in which the last line ended.
    unclosed: String,
    /// This is true between a `;` and the `=` of the definition that should follow it.
    in_head: bool,
    has_later_term: bool,
}

impl Progress {
    /// Scans one more line.
    #[inline]
    pub fn push(&mut self, line: &str) {
        let text = core::mem::take(&mut self.unclosed) + "\n" + line;
        let mut tokens = Tokens::new(&text);
        loop {
            tokens.in_let = self.lets.last().is_some_and(|open| open.depth == self.depth);
            match tokens.next() {
                Token { kind: TokenKind::End, .. } => return,
                token if token.is_unclosed() => self.unclosed = tokens.reopening(token),
                token => self.step(token.kind, tokens.indent(token.start), tokens.in_let),
            }
        }
    }

    /// Tells why the text needs another line, or returns `None` if it is whole.
    #[inline]
    pub fn unfinished(&self) -> Option<Unfinished> {
        match self.due {
            _ if !self.unclosed.is_empty() || self.lets.last().is_some_and(|open| !open.is_top_level) => {
                Some(Unfinished::Block)
            }
            None | Some(Unfinished::Body) if self.depth > 0 => Some(Unfinished::Parenthesis),
            due => due,
        }
    }

    /// Tells whether a text that starts with a definition may also have a term, which would need a result.
    #[inline]
    pub fn may_have_term(&self) -> bool {
        self.has_later_term || self.in_head
    }

    #[inline]
    fn step(&mut self, kind: TokenKind, indent: Option<usize>, in_let: bool) {
        let previous = self.previous.replace(kind);
        if previous.is_none() {
            self.margin = indent.unwrap_or(0);
        }
        let is_top_level = self.depth == 0 && self.lets.last().is_none_or(|open| open.is_top_level);
        let in_head = self.in_head || is_top_level && previous == Some(TokenKind::Semicolon);
        self.in_head = in_head && matches!(kind, TokenKind::Word | TokenKind::Let);
        self.has_later_term |= in_head && !self.in_head && kind != TokenKind::Equals;
        let (possible_let, has_name) = (self.possible_let.take(), previous == Some(TokenKind::Word));
        self.due = None;
        match kind {
            TokenKind::Open => self.depth += 1,
            TokenKind::Close => self.depth = self.depth.saturating_sub(1),
            TokenKind::Let => {
                let starts_item =
                    matches!(previous, None | Some(TokenKind::Semicolon)) || indent == Some(self.margin);
                self.possible_let =
                    Some(OpenLet { depth: self.depth, is_top_level: is_top_level && starts_item });
                self.due = Some(Unfinished::Block);
            }
            TokenKind::Word if !has_name || indent.is_none_or(|indent| indent > self.margin) => {
                self.possible_let = possible_let
            }
            TokenKind::Equals => {
                self.lets.extend(possible_let.filter(|_| has_name));
                self.due = Some(Unfinished::Body);
            }
            TokenKind::In if in_let => {
                self.lets.pop();
                self.has_later_term |= is_top_level;
                self.due = Some(Unfinished::Body);
            }
            TokenKind::Lambda => self.due = Some(Unfinished::Body),
            TokenKind::Dot if self.in_binders => self.due = Some(Unfinished::Body),
            _ => {}
        }
        self.in_binders = kind == TokenKind::Lambda || self.in_binders && kind == TokenKind::Word;
    }
}
