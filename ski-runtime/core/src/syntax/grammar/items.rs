//! Cuts a file into its definitions and terms.

use crate::error::Span;
use crate::syntax::text::{Token, TokenKind, Tokens};
use alloc::vec::Vec;

pub(crate) struct Item<'a> {
    /// The name that the item defines, or `None` if the item is a term.
    pub name: Option<Token<'a>>,
    /// The place of the term, or of everything after the name of the definition.
    pub span: Span,
}

/// Returns the items of a text. Returns `None` if the text has no top-level definition, and so is one term.
pub(crate) fn split(tokens: Tokens<'_>) -> Option<Vec<Item<'_>>> {
    if !tokens.source().contains('=') {
        return None;
    }
    let (definitions, mut walk) = (lets_with_no_in(tokens), Walk::new(tokens));
    let mut items: Vec<Item<'_>> = Vec::new();
    let mut previous = TokenKind::Semicolon;
    loop {
        let (is_outside, token) = (walk.depth == 0 && walk.lets.is_empty(), walk.next());
        let is_new_line = walk.at_margin(token) && previous != TokenKind::In;
        let starts = is_outside && (previous == TokenKind::Semicolon || is_new_line);
        let is_definition = token.kind == TokenKind::Let && definitions.binary_search(&token.start).is_ok();
        previous = token.kind;
        match token.kind {
            TokenKind::End => return items.iter().any(|item| item.name.is_some()).then_some(items),
            TokenKind::Semicolon if is_outside => continue,
            _ if is_definition => _ = walk.lets.pop(),
            _ => {}
        }
        match items.last_mut() {
            Some(item) if !starts => item.span.end = token.span().end,
            _ if is_definition || walk.is_head(token, walk.tokens) => {
                let name = if is_definition { walk.next() } else { token };
                items.push(Item { name: Some(name), span: name.span().end..name.span().end });
            }
            _ => items.push(Item { name: None, span: token.span() }),
        }
    }
}

/// Returns the offset of each `let` that has no `in`, in order. Such a `let` starts a top-level definition.
fn lets_with_no_in(tokens: Tokens<'_>) -> Vec<usize> {
    let (mut walk, mut found, mut previous) = (Walk::new(tokens), Vec::new(), TokenKind::Semicolon);
    loop {
        let token = walk.next();
        let mut ahead = walk.tokens;
        // Each of these tokens shows that the open `let`s will never get an `in`.
        let ends_all = match token.kind {
            TokenKind::End => true,
            TokenKind::Semicolon => {
                let next = ahead.next();
                let goes_on = next.kind == TokenKind::In || walk.is_head(next, ahead);
                if !goes_on && walk.tokens.indent(token.start).is_some() {
                    walk.tokens.skip_line();
                }
                !goes_on && walk.depth == 0
            }
            _ if matches!(previous, TokenKind::Semicolon | TokenKind::Let) => false,
            _ => walk.depth == 0 && walk.at_margin(token) && walk.is_head(token, ahead),
        };
        if ends_all {
            found.extend(walk.lets.drain(..).map(|(start, _)| start));
        }
        if token.kind == TokenKind::End {
            return found;
        }
        previous = token.kind;
    }
}

/// A cursor that keeps track of the open parentheses and `let`s, without parsing the text.
pub(super) struct Walk<'a> {
    pub tokens: Tokens<'a>,
    /// The indent of the first token. A token that is indented no deeper starts a new item.
    margin: usize,
    pub depth: usize,
    /// The offset of each open `let`, with the number of parentheses around it.
    pub lets: Vec<(usize, usize)>,
}

impl<'a> Walk<'a> {
    pub fn new(tokens: Tokens<'a>) -> Self {
        Self { tokens, margin: tokens.indent(tokens.peek().start).unwrap_or(0), depth: 0, lets: Vec::new() }
    }

    pub fn next(&mut self) -> Token<'a> {
        self.tokens.in_let = self.lets.last().is_some_and(|&(_, depth)| depth == self.depth);
        let token = self.tokens.next();
        match token.kind {
            TokenKind::Open => self.depth += 1,
            TokenKind::Close => self.depth = self.depth.saturating_sub(1),
            TokenKind::In if self.tokens.in_let => _ = self.lets.pop(),
            TokenKind::Let => {
                let mut ahead = self.tokens;
                if self.is_head(ahead.next(), ahead) {
                    self.lets.push((token.start, self.depth));
                }
            }
            _ => {}
        }
        token
    }

    fn at_margin(&self, token: Token<'_>) -> bool {
        self.tokens.indent(token.start).is_some_and(|indent| indent <= self.margin)
    }

    /// Tells whether `first` and the tokens `ahead` are the head of a definition: a name, any parameters and
    /// `=`.
    pub fn is_head(&self, first: Token<'_>, mut ahead: Tokens<'_>) -> bool {
        if first.kind != TokenKind::Word {
            return false;
        }
        loop {
            let token = ahead.next();
            if token.kind != TokenKind::Word || self.at_margin(token) {
                return token.kind == TokenKind::Equals;
            }
        }
    }
}
