//! Parses one term or definition. Open constructs wait on an explicit stack, so a deep term cannot overflow
//! the call stack.
//!
//! ```text
//! term       ::= atom+ | atom* lambda | atom* let
//! atom       ::= word | string | ( term )
//! lambda     ::= \ word+ . term | \ word term
//! let        ::= let definition (; definition)* ;? in term
//! definition ::= word+ = term
//! ```

use super::mistakes::{
    expected, left_over, misplaced_dot, misplaced_equals, no_binder, stray, unclosed, unfinished_let,
};
use crate::error::{Compose, Error};
use crate::lambda::ExprId;
use crate::syntax::names::{Builder, Company, Finding, Site, Unresolved};
use crate::syntax::text::{Token, TokenKind, Tokens, unescaped};
use alloc::vec::Vec;

/// The kind of text that the parser starts on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    /// A whole text that has no top-level definition.
    Text,
    Term,
    /// The parameters and the value of a top-level definition, whose name has been read.
    Parameters,
}

pub(crate) enum ParseFailure {
    Syntax(Error),
    /// A word has no meaning. The builder's scope is left as it was at that word, so a hint can search it.
    Name(Unresolved),
}

impl From<Error> for ParseFailure {
    fn from(error: Error) -> Self {
        Self::Syntax(error)
    }
}

pub(crate) fn parse(
    tokens: Tokens<'_>,
    start: Start,
    builder: &mut Builder<'_>,
) -> Result<ExprId, ParseFailure> {
    let mut parser = Parser {
        start,
        tokens,
        builder,
        open: Vec::new(),
        head: None,
        brackets: Vec::new(),
        words: None,
        has_star_in_name: None,
    };
    if start == Start::Parameters {
        parser.parameters()?;
    }
    parser.run()
}

#[derive(Clone, Copy)]
enum Construct {
    Parenthesis {
        at: u32,
    },
    Lambda,
    /// The value of a definition, in the `let` that starts at the offset `at`.
    Value {
        at: u32,
    },
    /// The rest of a `let` after one of its definitions.
    Scope,
}

struct Parser<'a, 'b> {
    start: Start,
    tokens: Tokens<'a>,
    builder: &'a mut Builder<'b>,
    /// Each open construct, with the application that it interrupted.
    open: Vec<(Construct, Option<ExprId>)>,
    /// The application so far inside the innermost open construct.
    head: Option<ExprId>,
    /// The open parentheses and values. The innermost decides whether `in` and `;` can end a definition.
    brackets: Vec<Construct>,
    /// The offset at which the current row of words began. A hint for a misplaced dot quotes those words.
    words: Option<usize>,
    /// Whether the item uses a name that starts with `*`. This is `None` until the first `λ*`.
    has_star_in_name: Option<bool>,
}

impl<'a> Parser<'a, '_> {
    fn run(mut self) -> Result<ExprId, ParseFailure> {
        // One warning is enough for all the lines that continue the term from the first column.
        let mut has_joined_lines = false;
        loop {
            let token = self.tokens.next();
            let is_argument = self.head.is_some()
                && matches!(
                    token.kind,
                    TokenKind::Word | TokenKind::Text | TokenKind::Open | TokenKind::Lambda | TokenKind::Let
                );
            if is_argument
                && self.start == Start::Text
                && !has_joined_lines
                && self.brackets.is_empty()
                && self.tokens.indent(token.start) == Some(0)
            {
                self.builder.findings.list.push(Finding::JoinedLines(token.span()));
                has_joined_lines = true;
            }
            let words = self.words.take().unwrap_or(token.start);
            match token.kind {
                TokenKind::Word => self.word(token, words)?,
                TokenKind::Let | TokenKind::In if self.is_letters(token) => self.word(token, words)?,
                TokenKind::Text => {
                    let list = self.builder.string(&unescaped(token.text, token.start)?)?;
                    self.head = Some(self.builder.extend(self.head, list));
                }
                TokenKind::Open => self.push(Construct::Parenthesis { at: token.start as u32 }),
                TokenKind::Lambda => self.binders(token)?,
                TokenKind::Let => self.definition(token.start as u32)?,
                TokenKind::Stray => return Err(stray(token).into()),
                TokenKind::Dot | TokenKind::Equals => return Err(self.misplaced(token, words).into()),
                TokenKind::Close | TokenKind::Semicolon | TokenKind::In | TokenKind::End => {
                    if let Some(root) = self.close(token)? {
                        return Ok(root);
                    }
                }
            }
        }
    }

    fn push(&mut self, open: Construct) {
        if let Construct::Parenthesis { .. } | Construct::Value { .. } = open {
            self.brackets.push(open);
            self.tokens.in_let = matches!(open, Construct::Value { .. });
        }
        self.open.push((open, self.head.take()));
    }

    fn pop_bracket(&mut self) {
        self.brackets.pop();
        self.tokens.in_let = matches!(self.brackets.last(), Some(Construct::Value { .. }));
    }

    fn company(&self) -> Company {
        let first =
            self.head.is_none() && matches!(self.open.last(), Some((Construct::Parenthesis { .. }, _)));
        if first && self.tokens.peek().kind == TokenKind::Close { Company::Alone } else { Company::Among }
    }

    /// Reads a word, whose row of words began at the offset `words`.
    fn word(&mut self, token: Token<'a>, words: usize) -> Result<(), ParseFailure> {
        let result = self.builder.apply_word(self.head, token.text, token.span(), self.company());
        // Words before `=` or `.` were meant to be defined or bound, so "unknown name" would mislead.
        self.head = result.map_err(|error| match self.tokens.after_words() {
            (_, next) if matches!(next.kind, TokenKind::Equals | TokenKind::Dot) => {
                self.misplaced(next, words).into()
            }
            _ => ParseFailure::Name(error),
        })?;
        self.words = Some(words);
        Ok(())
    }

    fn misplaced(&self, token: Token<'a>, words: usize) -> Error {
        if token.kind == TokenKind::Dot {
            return misplaced_dot(self.tokens.source(), words, token);
        }
        let error = misplaced_equals(token);
        match self.brackets.last() {
            Some(&Construct::Parenthesis { at }) if self.start != Start::Text => unclosed(error, at),
            _ => error,
        }
    }

    /// Tells whether `let` or `in` should be read as letters. That happens only where no keyword could stand.
    fn is_letters(&self, token: Token<'a>) -> bool {
        let keyword_fits = match token.kind {
            TokenKind::Let => {
                matches!(self.tokens.after_words(), (1.., next) if next.kind == TokenKind::Equals)
            }
            _ => self.tokens.in_let,
        };
        !keyword_fits && self.builder.splits(token.text, self.company())
    }

    /// Reads the binders after `\`. Those are all the names up to a dot, or just one name if there is no dot.
    fn binders(&mut self, lambda: Token<'a>) -> Result<(), ParseFailure> {
        self.skip_star(lambda);
        let (first, (names, next)) = (self.tokens.peek(), self.tokens.after_words());
        if names == 0 {
            return Err(no_binder(first, self.tokens).into());
        }
        if next.kind == TokenKind::Dot {
            self.bind(names, if names == 1 { Site::Alone } else { Site::InRow });
            self.tokens.next();
        } else {
            self.bind(1, Site::Dotless);
        }
        Ok(())
    }

    /// Skips the star of `λ*x. M`, which books write for the abstraction of `x` from `M`. The star stays part of a
    /// name if the text uses such a name, as `λ*x. *x` does.
    fn skip_star(&mut self, lambda: Token<'a>) {
        let (end, source) = (lambda.span().end, self.tokens.source());
        let rest = source[end..].strip_prefix("^*").or(source[end..].strip_prefix('*'));
        let Some(rest) = rest.filter(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '_')) else {
            return;
        };
        if !*self.has_star_in_name.get_or_insert_with(|| has_star_in_name(self.tokens)) {
            self.tokens = self.tokens.within(source.len() - rest.len()..source.len());
        }
    }

    /// Opens the lambdas of the next `count` words.
    fn bind(&mut self, count: usize, site: Site) {
        for _ in 0..count {
            let word = self.tokens.next();
            for _ in 0..self.builder.open_binder(word.text, word.span(), site) {
                self.push(Construct::Lambda);
            }
        }
    }

    /// Reads `name parameters =`, in the `let` that starts at the offset `at`.
    fn definition(&mut self, at: u32) -> Result<(), ParseFailure> {
        let name = self.tokens.next();
        if name.kind != TokenKind::Word {
            return Err(expected("a name to define", name).help("write `let name = value in body`").into());
        }
        self.builder.open_let(name.text, name.span(), at as usize);
        self.push(Construct::Value { at });
        self.parameters()
    }

    /// Reads `parameters =`.
    fn parameters(&mut self) -> Result<(), ParseFailure> {
        let (count, equals) = self.tokens.after_words();
        if equals.kind != TokenKind::Equals {
            return Err(expected("`=`", equals)
                .help("a definition is `name parameters = value`, and `in` goes before the result")
                .into());
        }
        self.bind(count, Site::Parameter);
        self.tokens.next();
        Ok(())
    }

    /// Ends every lambda and `let` body that runs up to `token`, and then the construct that `token` closes.
    /// Returns the whole term if `token` is the end of the text.
    fn close(&mut self, token: Token<'a>) -> Result<Option<ExprId>, ParseFailure> {
        loop {
            let (open, outer) = self.open.pop().unzip();
            let Some(inner) = self.head.take() else { return Err(missing_term(open, token).into()) };
            let closed = match (open, token.kind) {
                (Some(Construct::Lambda), _) => self.builder.close_lambda(inner),
                (Some(Construct::Scope), _) => self.builder.close_definition(inner),
                (Some(Construct::Parenthesis { .. }), TokenKind::Close) => {
                    self.pop_bracket();
                    self.head = Some(self.builder.extend(outer.flatten(), inner));
                    return Ok(None);
                }
                (Some(Construct::Value { at }), TokenKind::Semicolon | TokenKind::In) => {
                    self.builder.define(inner);
                    self.open.push((Construct::Scope, outer.flatten()));
                    let next = self.tokens.peek();
                    self.pop_bracket();
                    match next.kind {
                        _ if token.kind == TokenKind::In => {}
                        TokenKind::In => _ = self.tokens.next(),
                        TokenKind::Word => self.definition(at)?,
                        _ => return Err(unfinished_let("a definition or `in`", next, at).into()),
                    }
                    return Ok(None);
                }
                (Some(Construct::Parenthesis { at }), _) => {
                    return Err(unclosed(expected("`)`", token), at).into());
                }
                (Some(Construct::Value { at }), _) => {
                    return Err(unfinished_let("`;` or `in`", token, at).into());
                }
                (None, TokenKind::End) => return Ok(Some(inner)),
                (None, _) => return Err(left_over(token).into()),
            };
            self.head = Some(self.builder.extend(outer.flatten(), closed));
        }
    }
}

fn missing_term(open: Option<Construct>, token: Token<'_>) -> Error {
    match open {
        Some(Construct::Lambda) => expected("the lambda's body", token),
        Some(Construct::Value { .. }) => expected("the definition's value", token),
        Some(Construct::Scope) => expected("a term after `in`", token),
        Some(Construct::Parenthesis { at }) if token.kind == TokenKind::End => {
            unclosed(expected("a term", token), at)
        }
        None if token.kind == TokenKind::End => {
            expected("a term", token).help(r"the simplest lambda term is `\x.x`")
        }
        _ => expected("a term", token),
    }
}

/// Whether the rest of the text uses a name that starts with `*`, as `λ*x. *x` does. The star of another `λ*y` does
/// not count.
fn has_star_in_name(mut tokens: Tokens<'_>) -> bool {
    let mut previous = tokens.next().kind;
    while previous != TokenKind::End {
        let token = tokens.next();
        if token.text.trim_start_matches('^').starts_with('*') && previous != TokenKind::Lambda {
            return true;
        }
        previous = token.kind;
    }
    false
}
