//! Parses a term that is written as a Rust closure. The core's `Builder` resolves the names, as it does for
//! text.

use super::tokens::{RustToken, RustTokenKind, RustTokens, name};
use crate::report::{error_at, recursive_constant};
use proc_macro2::{Delimiter, Span};
use ski_core::lambda::ExprId;
use ski_core::options::for_macros::identifier;
use ski_core::syntax::Builder;
use syn::{Error, Lit, Result};

const TERM: &str = "a name, an integer, a string, a closure or a block";

const NEEDS_QUOTES: &str = r#"a lambda term needs quotes, as in `ski!(r"\x. x")`
  = help: without quotes, write a Rust closure, as in `ski!(|x| x)`"#;

const NOT_EXPANDED: &str = r#"`include_str!` is not expanded here
  = help: to convert a file, write `include_ski!("file.lam")`; to use its definitions, write `with = ["file.lam"]`"#;

/// A construct that is waiting for the term being read. A stack of these takes the place of recursion.
enum Waiting {
    Group,
    Lambda,
    Call(ExprId),
    Value,
    Scope,
}

/// Builds the term, and adds the span of each word to `spans` so that a warning can point at it. In
/// `ski_consts!`, `constant` is the name of the constant being defined.
pub fn build(
    tokens: RustTokens,
    constant: Option<&str>,
    builder: &mut Builder<'_>,
    spans: &mut Vec<Span>,
) -> Result<ExprId> {
    let cause = match include_str(&tokens) {
        Some(span) => Some(Error::new(span, NOT_EXPANDED)),
        None => unquoted_lambda(&tokens).map(|span| Error::new(span, NEEDS_QUOTES)),
    };
    let term = Closure { tokens, constant, builder, spans, open: Vec::new() }.run();
    term.map_err(|error| cause.unwrap_or(error))
}

/// Finds a call of `include_str!`, which may follow a path such as `std::`.
fn include_str(tokens: &RustTokens) -> Option<Span> {
    let mut pairs = tokens.iter().zip(tokens.iter().skip(1));
    let call = pairs.find(|(token, next)| match (&token.kind, &next.kind) {
        (RustTokenKind::Ident(word), RustTokenKind::Punct('!')) => word == "include_str",
        _ => false,
    });
    call.map(|(token, _)| token.span)
}

/// Finds a token that suggests a lambda term with no quotes. That is a word such as `λx`, or the `.` or `->` after
/// a few words at the start, as in `\x y. x`. Rustc refuses the backslash, and does not pass it on.
fn unquoted_lambda(tokens: &RustTokens) -> Option<Span> {
    use RustTokenKind::{Ident, Open, Punct};
    let mut pairs = tokens.iter().zip(tokens.iter().skip(1));
    let greek = pairs.find(|(token, next)| match (&token.kind, &next.kind) {
        (Ident(word), Punct('.' | '-') | Ident(_)) => word.to_string().starts_with('λ'),
        _ => false,
    });
    // `self.term` and `TEXT.as_str()` are meant as Rust, so they must not get the hint.
    let is_parameter = |word: String| word != "self" && (word.len() == 1 || word != word.to_uppercase());
    let mut rest = tokens.iter().skip_while(|token| match &token.kind {
        Ident(word) => is_parameter(word.to_string()),
        kind => matches!(kind, Open(Delimiter::Parenthesis)),
    });
    let dot = rest.next().filter(|token| {
        let next = rest.next().map(|next| &next.kind);
        matches!((&token.kind, next), (Punct('.'), Some(Ident(_) | Open(_))) | (Punct('-'), Some(Punct('>'))))
    });
    greek.map(|(token, _)| token).or(dot).map(|token| token.span)
}

struct Closure<'a, 'b> {
    tokens: RustTokens,
    constant: Option<&'a str>,
    builder: &'a mut Builder<'b>,
    spans: &'a mut Vec<Span>,
    open: Vec<Waiting>,
}

impl Closure<'_, '_> {
    fn run(mut self) -> Result<ExprId> {
        let mut term = self.first_leaf()?;
        loop {
            if self.tokens.eat(|kind| matches!(kind, RustTokenKind::Open(Delimiter::Parenthesis))) {
                // A bound function of no arguments acts as a constant, so `now()` means the same as `now`.
                if !(self.builder.is_free(term) && self.tokens.eat_close()) {
                    term = self.argument_of(term)?;
                }
                continue;
            }
            term = match self.open.pop() {
                Some(Waiting::Lambda) => self.builder.close_lambda(term),
                Some(Waiting::Scope) => self.builder.close_definition(term),
                Some(Waiting::Group) if self.tokens.eat_close() => term,
                Some(Waiting::Call(function)) => {
                    let call = self.builder.apply(function, term);
                    match (self.tokens.eat_punct(','), self.tokens.eat_close()) {
                        (_, true) => call,
                        (true, false) => self.argument_of(call)?,
                        (false, false) => return Err(self.unexpected_after_term("`,` or `)`")),
                    }
                }
                Some(Waiting::Value) if self.tokens.eat_punct(';') => {
                    self.builder.define(term);
                    self.open.push(Waiting::Scope);
                    self.definition()?;
                    self.first_leaf()?
                }
                Some(Waiting::Value) => return Err(self.unexpected_after_term("`;` after the definition")),
                None if matches!(self.tokens.peek().kind, RustTokenKind::End) => return Ok(term),
                Some(Waiting::Group) | None => return Err(self.unexpected_after_term("the end of the term")),
            };
        }
    }

    fn argument_of(&mut self, function: ExprId) -> Result<ExprId> {
        if let RustTokenKind::Close = self.tokens.peek().kind {
            return Err(self
                .tokens
                .peek()
                .expected("an argument; only a free name is called with none, as `now()`"));
        }
        self.open.push(Waiting::Call(function));
        self.first_leaf()
    }

    /// Reads up to the first name or literal of a term, and opens each closure, group or block on the way.
    fn first_leaf(&mut self) -> Result<ExprId> {
        loop {
            let token = self.tokens.next();
            match &token.kind {
                RustTokenKind::Punct('|') => self.parameters()?,
                RustTokenKind::Open(Delimiter::Parenthesis | Delimiter::None) => {
                    self.open.push(Waiting::Group)
                }
                RustTokenKind::Open(Delimiter::Brace) => {
                    self.open.push(Waiting::Group);
                    self.definition()?;
                }
                RustTokenKind::Ident(ident) if ident == "let" => {
                    return Err(token.expected("a term; `let` goes in a block: `{ let name = value; body }`"));
                }
                RustTokenKind::Ident(ident) if ident == "move" => {
                    return Err(token.expected("a closure without `move`"));
                }
                RustTokenKind::Ident(ident) if ident != "_" => return self.word(&name(ident), &token),
                RustTokenKind::Literal(literal) => match Lit::new(literal.clone()) {
                    Lit::Int(int) if int.suffix().is_empty() && !int.base10_digits().starts_with('-') => {
                        return self.word(int.base10_digits(), &token);
                    }
                    Lit::Str(text) if text.suffix().is_empty() => {
                        return self
                            .builder
                            .string(&text.value())
                            .map_err(|error| error_at(token.span, &error));
                    }
                    _ => {
                        return Err(token.expected("a string, or an integer with no sign or suffix; pass any other value in from Rust"));
                    }
                },
                RustTokenKind::Punct('-') => {
                    return Err(unsupported(&token, "negative numbers", "pass one in from Rust"));
                }
                RustTokenKind::Punct('!') => {
                    return Err(unsupported(&token, "operators", "with the prelude, write `not(x)`"));
                }
                _ => return Err(token.expected(TERM)),
            }
        }
    }

    fn word(&mut self, word: &str, token: &RustToken) -> Result<ExprId> {
        if matches!(self.tokens.peek().kind, RustTokenKind::Punct('!')) {
            return Err(token.expected("a string literal or a closure; other macros are not expanded here"));
        }
        self.spans.push(token.span);
        let is_call = matches!(self.tokens.peek().kind, RustTokenKind::Open(Delimiter::Parenthesis));
        match (identifier(self.builder, word, self.spans.len()), instead_of_keyword(word)) {
            // The prelude defines `if` as a function, so `if(a, b, c)` is allowed where the prelude is in
            // use.
            (meaning, Some(help)) if !token.is_raw() && (meaning.is_err() || word == "if" && !is_call) => {
                Err(unsupported(token, &format!("`{word}`"), help))
            }
            (Err(_), _) if self.constant == Some(word) => {
                Err(recursive_constant(token.span, word, "{ let go = |x| go(x); go }"))
            }
            (meaning, _) => meaning.map_err(|error| error_at(token.span, &error)),
        }
    }

    /// Reads a closure's parameters and its closing bar.
    fn parameters(&mut self) -> Result<()> {
        loop {
            self.builder.open_lambda(&self.tokens.name("a parameter's name")?);
            self.open.push(Waiting::Lambda);
            match (self.tokens.eat_punct(','), self.tokens.eat_punct('|')) {
                (_, true) => return Ok(()),
                (true, false) => {}
                (false, false) => {
                    return Err(self.tokens.peek().expected("`,` or `|`; a parameter is a bare name"));
                }
            }
        }
    }

    /// Reads `let name =`, if it comes next.
    fn definition(&mut self) -> Result<()> {
        if self.tokens.eat(|kind| matches!(kind, RustTokenKind::Ident(ident) if ident == "let")) {
            self.builder.open_definition(&self.tokens.name("a name to define")?);
            self.open.push(Waiting::Value);
            if !self.tokens.eat_punct('=') {
                return Err(self.tokens.peek().expected("`=`"));
            }
        }
        Ok(())
    }

    fn unexpected_after_term(&self, what: &str) -> Error {
        let token = self.tokens.peek();
        let refuse = |what, help| unsupported(token, what, help);
        match &token.kind {
            RustTokenKind::Punct('.') => {
                refuse("methods or fields", "call a function with the value, as in `map(f, list)`")
            }
            RustTokenKind::Open(Delimiter::Bracket) => {
                refuse("indexing", "take a list apart by calling it, or with the prelude's `head` and `tail`")
            }
            RustTokenKind::Punct(',') => {
                refuse("tuples", "a tuple is a function: for `(a, b)`, write `|f| f(a, b)`")
            }
            RustTokenKind::Punct('+' | '-' | '*' | '/' | '%' | '<' | '>' | '=' | '!' | '&' | '|' | '^') => {
                refuse(
                    "operators",
                    "call a function, as in `add(x, 1)`, from `with = [prelude]` or `free = [add]`",
                )
            }
            RustTokenKind::Ident(ident) if ident == "let" => token.expected(what),
            RustTokenKind::Ident(_) | RustTokenKind::Literal(_) => {
                token.expected(&format!("{what}; an application is written `f(x)`"))
            }
            _ => token.expected(what),
        }
    }
}

fn unsupported(token: &RustToken, what: &str, help: &str) -> Error {
    Error::new(token.span, format!("the closure form has no {what}\n  = help: {help}"))
}

/// Advice for a user who has written a Rust keyword that the closure form does not support.
fn instead_of_keyword(word: &str) -> Option<&'static str> {
    Some(match word {
        "if" | "else" => "a boolean chooses by itself: write `condition(then, otherwise)`",
        "match" => "data chooses by itself: call it with a function for each case",
        "fn" => "write a closure, and to name it `{ let name = |x| body; rest }`",
        "loop" | "while" | "for" | "break" | "continue" => "repeat by recursion: `let` may use its own name",
        "return" => "the last term of a block is its value",
        "async" | "await" | "const" | "enum" | "impl" | "mod" | "mut" | "pub" | "ref" | "static"
        | "struct" | "trait" | "type" | "unsafe" | "use" => {
            "it has only closures, calls, integers, strings and blocks with `let`"
        }
        _ => return None,
    })
}
