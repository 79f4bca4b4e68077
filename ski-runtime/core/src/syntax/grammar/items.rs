//! Cuts a file into its definitions and terms.

use crate::error::Span;
use crate::syntax::text::{Token, TokenKind, Tokens};
use alloc::vec::Vec;

pub(crate) struct Item<'a> {
    /// What it defines, if it is a definition.
    pub name: Option<Token<'a>>,
    /// A term, or what follows the name.
    pub span: Span,
}

/// The items of a text, or `None` if it has no top-level definition and so is one term.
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

/// Where each `let` starts that no `in` ends, in order. Each is a definition of its own.
fn lets_with_no_in(tokens: Tokens<'_>) -> Vec<usize> {
    let (mut walk, mut found, mut previous) = (Walk::new(tokens), Vec::new(), TokenKind::Semicolon);
    loop {
        let token = walk.next();
        let mut ahead = walk.tokens;
        // Each of these shows that no `let ... in` goes on.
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

/// Follows the parentheses and the `let`s of a text.
pub(super) struct Walk<'a> {
    pub tokens: Tokens<'a>,
    /// The indent of the first token, which is none unless the whole text is indented.
    margin: usize,
    pub depth: usize,
    /// Where each open `let` starts, and the parentheses around it.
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

    /// Whether `first` and the tokens `ahead` are a name, any parameters and `=`.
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
