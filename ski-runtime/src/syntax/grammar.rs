//! The everyday notation. Whatever is open waits on a stack, so depth costs no recursion.
//!
//! ```text
//! term   ::= atom+ | atom* lambda | atom* let
//! atom   ::= word | ( term )
//! lambda ::= \ word+ . term | \ word term
//! let    ::= let word = term (; word = term)* ;? in term
//! ```

use super::builder::Builder;
use super::lambda::ExprId;
use super::token::{Kind, Token, Tokens};
use super::words::Setting;
use crate::error::{Error, ErrorKind, Quoted};
use alloc::{format, string::String, vec::Vec};

pub(super) fn parse(source: &str, builder: &mut Builder) -> Result<ExprId, Error> {
    Grammar { tokens: Tokens::new(source), builder, open: Vec::new(), head: None, brackets: Vec::new() }.run()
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

struct Grammar<'a> {
    tokens: Tokens<'a>,
    builder: &'a mut Builder,
    /// Each open construct, with the application that it interrupted.
    open: Vec<(Open, Option<ExprId>)>,
    /// The application so far inside the innermost open construct.
    head: Option<ExprId>,
    /// The token that started each open parenthesis or value.
    brackets: Vec<Kind>,
}

impl<'a> Grammar<'a> {
    fn run(mut self) -> Result<ExprId, Error> {
        loop {
            let token = self.tokens.next();
            match token.kind {
                Kind::Word => self.word(token)?,
                Kind::Let | Kind::In if self.is_letters(token) => self.word(token)?,
                Kind::Open => self.push(Open::Parenthesis { at: token.start as u32 }),
                Kind::Lambda => self.binders()?,
                Kind::Let => self.definition(token.start as u32)?,
                Kind::Stray => return Err(stray(token)),
                Kind::Dot | Kind::Equals => return Err(misplaced(token)),
                Kind::Close | Kind::Semicolon | Kind::In | Kind::End => {
                    if let Some(root) = self.close(token)? {
                        return Ok(root);
                    }
                }
            }
        }
    }

    fn push(&mut self, open: Open) {
        match open {
            Open::Parenthesis { .. } => self.brackets.push(Kind::Open),
            Open::Value { .. } => self.brackets.push(Kind::Let),
            Open::Lambda | Open::Scope => {}
        }
        self.open.push((open, self.head.take()));
    }

    fn setting(&self) -> Setting {
        let first = self.head.is_none() && matches!(self.open.last(), Some((Open::Parenthesis { .. }, _)));
        if first && self.tokens.peek().kind == Kind::Close { Setting::Alone } else { Setting::Among }
    }

    fn word(&mut self, token: Token<'a>) -> Result<(), Error> {
        let result = self.builder.apply_word(self.head, token.text, token.span(), self.setting());
        // A word before `=` was meant as a new definition, so its being unknown is beside the point.
        self.head = result.map_err(|error| match self.tokens.peek() {
            next if next.kind == Kind::Equals => misplaced(next),
            _ => error,
        })?;
        Ok(())
    }

    /// Whether `let` or `in` is letters side by side, which it is only where no keyword could be.
    fn is_letters(&self, token: Token<'a>) -> bool {
        let mut ahead = self.tokens;
        let keyword_fits = match token.kind {
            Kind::Let => ahead.next().kind == Kind::Word && ahead.next().kind == Kind::Equals,
            _ => self.brackets.last() == Some(&Kind::Let),
        };
        !keyword_fits && self.builder.splits(token.text, self.setting())
    }

    /// Reads what follows `\`: every name up to a dot, or with no dot just one.
    fn binders(&mut self) -> Result<(), Error> {
        let first = self.tokens.peek();
        if first.kind != Kind::Word {
            return Err(expected("a name to bind", first).help(r"a lambda is written `\x. body`"));
        }
        let mut ahead = self.tokens;
        let mut names = 0;
        let dotted = loop {
            match ahead.next().kind {
                Kind::Word => names += 1,
                other => break other == Kind::Dot,
            }
        };
        for _ in 0..if dotted { names } else { 1 } {
            self.builder.open_lambda(self.tokens.next().text);
            self.push(Open::Lambda);
        }
        if dotted {
            self.tokens.next();
        }
        Ok(())
    }

    /// Reads `name =`.
    fn definition(&mut self, at: u32) -> Result<(), Error> {
        let (name, equals) = (self.tokens.next(), self.tokens.next());
        match (name.kind, equals.kind) {
            (Kind::Word, Kind::Equals) => {}
            (Kind::Word, Kind::Word) => {
                let help = r"parameters go after `=`, as in `f = \x. body`, and `in` goes before the result";
                return Err(expected("`=`", equals).help(help));
            }
            (Kind::Word, _) => return Err(expected("`=`", equals)),
            _ => return Err(expected("a name to define", name).help("write `let name = value in body`")),
        }
        self.builder.open_definition(name.text);
        self.push(Open::Value { at });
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
                    self.brackets.pop();
                    self.head = Some(self.builder.extend(outer.flatten(), inner));
                    return Ok(None);
                }
                (Some(Open::Value { at }), Kind::Semicolon | Kind::In) => {
                    self.brackets.pop();
                    self.builder.define(inner);
                    self.open.push((Open::Scope, outer.flatten()));
                    if token.kind == Kind::Semicolon {
                        match self.tokens.peek() {
                            next if next.kind == Kind::In => _ = self.tokens.next(),
                            next if next.kind == Kind::Word => self.definition(at)?,
                            next => return Err(unfinished_let("a definition or `in`", next, at)),
                        }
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

fn expected(what: &str, token: Token<'_>) -> Error {
    match token.kind {
        Kind::Stray => stray(token),
        _ => expected_at(what, token.text, token.start),
    }
}

/// The error for the text `found` at `start`, which is empty at the end of the source.
pub(super) fn expected_at(what: &str, found: &str, start: usize) -> Error {
    let shown =
        if found.is_empty() { String::from("the end of the input") } else { format!("{}", Quoted(found)) };
    Error::new(ErrorKind::Syntax, format!("expected {what}, found {shown}"))
        .label(start..start + found.len(), format!("expected {what}"))
}

fn unclosed(error: Error, at: u32) -> Error {
    error.label(at as usize..at as usize + 1, "this parenthesis is never closed")
}

fn unfinished_let(what: &str, token: Token<'_>, at: u32) -> Error {
    expected(what, token).label(at as usize..at as usize + "let".len(), "this `let` has no `in` yet")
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

fn left_over(token: Token<'_>) -> Error {
    expected("the end of the input", token).help(match token.kind {
        Kind::Close => "this parenthesis closes nothing: remove it, or add `(` before it",
        _ => "`;` and `in` only end a definition, as in `let name = value in body`",
    })
}

fn misplaced(token: Token<'_>) -> Error {
    expected("a term", token).help(match token.kind {
        Kind::Dot => r"a lambda starts with `\` or `λ`; in a shell, put the expression in single quotes",
        _ => "a definition follows `let`, or the `;` that ends the definition before it",
    })
}

fn stray(token: Token<'_>) -> Error {
    let error = Error::new(ErrorKind::Syntax, format!("stray character {}", Quoted(token.text)))
        .label(token.span(), r"expected a name, `\`, `.` or a parenthesis");
    let help = match token.text {
        "\u{fffd}" => {
            "the bytes here are not UTF-8: save the file as UTF-8, or as UTF-16 with a byte-order mark"
        }
        "\0" => "this may be UTF-16 with no byte-order mark, or UTF-32: save the file as UTF-8",
        "\x1b" => "this is a terminal's colour code: save the text without colours",
        "[" | "]" | "{" | "}" => "only round parentheses group terms",
        "," => "arguments and binders are separated by spaces",
        "#" | "-" | "–" | "—" => "a comment starts with `--`",
        "/" | "^" | "|" | "¥" => r"a lambda starts with `\` or `λ`, and a comment with `--`",
        "→" | "↦" | ">" | ":" => "binders end with `.` or `->`",
        "’" | "′" => "a prime is written `'`",
        _ => return error,
    };
    error.help(help)
}
