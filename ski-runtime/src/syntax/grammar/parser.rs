//! One term or definition. Whatever is open waits on a stack, so depth costs no recursion.
//!
//! ```text
//! term       ::= atom+ | atom* lambda | atom* let
//! atom       ::= word | ( term )
//! lambda     ::= \ word+ . term | \ word term
//! let        ::= let definition (; definition)* ;? in term
//! definition ::= word+ = term
//! ```

use super::builder::Builder;
use super::mistakes::{
    expected, left_over, misplaced_dot, misplaced_equals, no_binder, stray, unclosed, unfinished_let,
};
use super::token::{Kind, Token, Tokens};
use super::words::Setting;
use crate::error::{Error, Span};
use crate::lambda::ExprId;
use alloc::vec::Vec;

/// What the text to read is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Start {
    /// A whole text that has no top-level definition.
    Text,
    Term,
    /// What follows the name of a definition.
    Parameters,
}

pub(super) fn parse(
    source: &str,
    span: Span,
    start: Start,
    builder: &mut Builder<'_>,
) -> Result<ExprId, Error> {
    let tokens = Tokens::new(source, span);
    let mut grammar = Grammar {
        source,
        start,
        tokens,
        builder,
        open: Vec::new(),
        head: None,
        brackets: Vec::new(),
        words: None,
    };
    if start == Start::Parameters {
        grammar.parameters()?;
    }
    grammar.run()
}

#[derive(Clone, Copy)]
enum Open {
    Parenthesis {
        at: u32,
    },
    Lambda,
    /// The value of a definition, in the `let` that starts `at`.
    Value {
        at: u32,
    },
    /// The scope of a definition.
    Scope,
}

struct Grammar<'a, 'b> {
    source: &'a str,
    start: Start,
    tokens: Tokens<'a>,
    builder: &'a mut Builder<'b>,
    /// Each open construct, with the application that it interrupted.
    open: Vec<(Open, Option<ExprId>)>,
    /// The application so far inside the innermost open construct.
    head: Option<ExprId>,
    /// Each open parenthesis or value.
    brackets: Vec<Open>,
    /// Where the words start that have come in a row.
    words: Option<usize>,
}

impl<'a> Grammar<'a, '_> {
    fn run(mut self) -> Result<ExprId, Error> {
        loop {
            let token = self.tokens.next();
            let is_argument = self.head.is_some()
                && matches!(token.kind, Kind::Word | Kind::Open | Kind::Lambda | Kind::Let);
            if is_argument
                && self.start == Start::Text
                && self.brackets.is_empty()
                && self.tokens.indent(token.start) == Some(0)
            {
                self.builder.doubt_joined_lines(token.span());
            }
            let words = self.words.take().unwrap_or(token.start);
            match token.kind {
                Kind::Word => self.word(token, words)?,
                Kind::Let | Kind::In if self.is_letters(token) => self.word(token, words)?,
                Kind::Open => self.push(Open::Parenthesis { at: token.start as u32 }),
                Kind::Lambda => self.binders()?,
                Kind::Let => self.definition(token.start as u32)?,
                Kind::Stray => return Err(stray(token)),
                Kind::Dot | Kind::Equals => return Err(self.misplaced(token, words)),
                Kind::Close | Kind::Semicolon | Kind::In | Kind::End => {
                    if let Some(root) = self.close(token)? {
                        return Ok(root);
                    }
                }
            }
        }
    }

    fn push(&mut self, open: Open) {
        if let Open::Parenthesis { .. } | Open::Value { .. } = open {
            self.brackets.push(open);
            self.tokens.in_let = matches!(open, Open::Value { .. });
        }
        self.open.push((open, self.head.take()));
    }

    fn pop_bracket(&mut self) {
        self.brackets.pop();
        self.tokens.in_let = matches!(self.brackets.last(), Some(Open::Value { .. }));
    }

    fn setting(&self) -> Setting {
        let first = self.head.is_none() && matches!(self.open.last(), Some((Open::Parenthesis { .. }, _)));
        if first && self.tokens.peek().kind == Kind::Close { Setting::Alone } else { Setting::Among }
    }

    /// `words` is where those in a row with this one start.
    fn word(&mut self, token: Token<'a>, words: usize) -> Result<(), Error> {
        let result = self.builder.apply_word(self.head, token.text, token.span(), self.setting());
        // Words before `=` or `.` were meant to be defined or bound, so their being unknown is beside the point.
        self.head = result.map_err(|error| match after_words(self.tokens) {
            (_, next) if matches!(next.kind, Kind::Equals | Kind::Dot) => self.misplaced(next, words),
            _ => error,
        })?;
        self.words = Some(words);
        Ok(())
    }

    fn misplaced(&self, token: Token<'a>, words: usize) -> Error {
        if token.kind == Kind::Dot {
            return misplaced_dot(self.source, words, token);
        }
        let error = misplaced_equals(token, self.source[token.span().end..].chars().next());
        match self.brackets.last() {
            Some(&Open::Parenthesis { at }) if self.start != Start::Text => unclosed(error, at),
            _ => error,
        }
    }

    /// Whether `let` or `in` is letters side by side, which it is only where no keyword could be.
    fn is_letters(&self, token: Token<'a>) -> bool {
        let keyword_fits = match token.kind {
            Kind::Let => matches!(after_words(self.tokens), (1.., next) if next.kind == Kind::Equals),
            _ => self.tokens.in_let,
        };
        !keyword_fits && self.builder.splits(token.text, self.setting())
    }

    /// Reads what follows `\`: every name up to a dot, or with no dot just one.
    fn binders(&mut self) -> Result<(), Error> {
        let (first, (names, next)) = (self.tokens.peek(), after_words(self.tokens));
        if names == 0 {
            return Err(no_binder(first, self.tokens));
        }
        let is_dotted = next.kind == Kind::Dot;
        if names == 1 || !is_dotted {
            self.builder.doubt_binder(first.text, first.span(), is_dotted);
        }
        self.bind(if is_dotted { names } else { 1 });
        if is_dotted {
            self.tokens.next();
        }
        Ok(())
    }

    /// Opens a lambda for each of the next `count` words.
    fn bind(&mut self, count: usize) {
        for _ in 0..count {
            let word = self.tokens.next();
            (0..self.builder.open_binder(word.text, word.span())).for_each(|_| self.push(Open::Lambda));
        }
    }

    /// Reads `name parameters =`, in the `let` that starts `at`.
    fn definition(&mut self, at: u32) -> Result<(), Error> {
        let name = self.tokens.next();
        if name.kind != Kind::Word {
            return Err(expected("a name to define", name).help("write `let name = value in body`"));
        }
        self.builder.doubt_late_definition(name.text, name.span(), at as usize);
        self.builder.open_definition(name.text);
        self.push(Open::Value { at });
        self.parameters()
    }

    /// Reads `parameters =`.
    fn parameters(&mut self) -> Result<(), Error> {
        let (count, equals) = after_words(self.tokens);
        if equals.kind != Kind::Equals {
            return Err(expected("`=`", equals)
                .help("a definition is `name parameters = value`, and `in` goes before the result"));
        }
        self.bind(count);
        self.tokens.next();
        Ok(())
    }

    /// Ends every body that runs up to `token`, then what `token` closes. Gives the whole term at
    /// the end of the text.
    fn close(&mut self, token: Token<'a>) -> Result<Option<ExprId>, Error> {
        loop {
            let (open, outer) = self.open.pop().unzip();
            let Some(inner) = self.head.take() else { return Err(missing_term(open, token)) };
            let closed = match (open, token.kind) {
                (Some(Open::Lambda), _) => self.builder.close_lambda(inner),
                (Some(Open::Scope), _) => self.builder.close_definition(inner),
                (Some(Open::Parenthesis { .. }), Kind::Close) => {
                    self.pop_bracket();
                    self.head = Some(self.builder.extend(outer.flatten(), inner));
                    return Ok(None);
                }
                (Some(Open::Value { at }), Kind::Semicolon | Kind::In) => {
                    self.builder.define(inner);
                    self.open.push((Open::Scope, outer.flatten()));
                    let next = self.tokens.peek();
                    self.pop_bracket();
                    match next.kind {
                        _ if token.kind == Kind::In => {}
                        Kind::In => _ = self.tokens.next(),
                        Kind::Word => self.definition(at)?,
                        _ => return Err(unfinished_let("a definition or `in`", next, at)),
                    }
                    return Ok(None);
                }
                (Some(Open::Parenthesis { at }), _) => return Err(unclosed(expected("`)`", token), at)),
                (Some(Open::Value { at }), _) => return Err(unfinished_let("`;` or `in`", token, at)),
                (None, Kind::End) => return Ok(Some(inner)),
                (None, _) => return Err(left_over(token)),
            };
            self.head = Some(self.builder.extend(outer.flatten(), closed));
        }
    }
}

/// How many words come next, and the token after them.
fn after_words(mut tokens: Tokens<'_>) -> (usize, Token<'_>) {
    let mut rest = core::iter::repeat_with(|| tokens.next()).enumerate();
    rest.find(|(_, token)| token.kind != Kind::Word).expect("the end is no word")
}

fn missing_term(open: Option<Open>, token: Token<'_>) -> Error {
    match open {
        Some(Open::Lambda) => expected("the lambda's body", token),
        Some(Open::Value { .. }) => expected("the definition's value", token),
        Some(Open::Scope) => expected("a term after `in`", token),
        Some(Open::Parenthesis { at }) if token.kind == Kind::End => unclosed(expected("a term", token), at),
        None if token.kind == Kind::End => {
            expected("a term", token).help(r"the simplest lambda term is `\x.x`")
        }
        _ => expected("a term", token),
    }
}
