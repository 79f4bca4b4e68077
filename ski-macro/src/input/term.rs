//! Splits a macro's input into the term and the options.

use super::path::{self, FilePath};
use super::tokens::{RustTokens, is_punct, unwrapped};
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{Error, Lit, LitStr, Result};

pub struct Input {
    term: Vec<TokenTree>,
}

pub enum TermSource {
    Text(LitStr),
    Closure(RustTokens),
}

const SOURCE: &str = r#"expected a string literal such as `r"\x.x"`, or a closure such as `|x| x`"#;

impl Input {
    /// Returns the term, and the tokens of the options that follow it.
    pub fn split(input: TokenStream) -> (Self, Vec<TokenTree>) {
        let mut trees = input.into_iter().map(unwrapped);
        // The term ends at the first comma that is not between a closure's bars.
        let mut in_parameters = false;
        let term = trees.by_ref().take_while(|tree| {
            in_parameters ^= is_punct(tree, '|');
            in_parameters || !is_punct(tree, ',')
        });
        (Self { term: term.collect() }, trees.collect())
    }

    /// The place to report an error about the whole term.
    pub fn span(&self) -> Span {
        self.term.first().map_or_else(Span::call_site, TokenTree::span)
    }

    /// Returns the term if it is a string with a bad escape, such as `"\x.x"`. rustc has already reported
    /// that mistake, so expanding to the literal itself avoids a second error.
    pub fn broken_string(&self) -> Option<TokenStream> {
        let Some(first @ TokenTree::Literal(literal)) = self.term.first() else { return None };
        matches!(Lit::new(literal.clone()), Lit::Verbatim(_)).then(|| first.clone().into())
    }

    /// Returns the term if it is a string literal.
    fn string(&self) -> Result<Option<LitStr>> {
        let Some(TokenTree::Literal(literal)) = self.term.first() else { return Ok(None) };
        match (Lit::new(literal.clone()), self.term.get(1)) {
            (Lit::Str(text), _) if !text.suffix().is_empty() => {
                Err(Error::new(text.span(), "the string has a suffix"))
            }
            (Lit::Str(text), None) => Ok(Some(text)),
            (Lit::Str(_), Some(next)) => {
                Err(Error::new(next.span(), "expected `,` and options after the string"))
            }
            _ => Ok(None),
        }
    }

    /// Reads the term as the path that `include_ski!` takes.
    pub fn path(&self) -> Result<FilePath> {
        // This gives the better message for a string with a suffix, or with no comma after it.
        self.string()?;
        let expected = "expected a path: a string literal, or `concat!` and `env!` of literals";
        path::evaluate(&self.term)?.ok_or_else(|| Error::new(self.span(), expected))
    }

    /// Tells a string from a closure. A lone name or number counts as a term only inside `ski_consts!`.
    pub fn source(&self, is_constant: bool) -> Result<TermSource> {
        match (self.string()?, self.term.as_slice()) {
            (Some(text), _) => Ok(TermSource::Text(text)),
            // A lone name in capitals is probably a Rust constant that holds the text of a term.
            (None, [TokenTree::Ident(ident)])
                if !is_constant && !ident.to_string().contains(char::is_lowercase) =>
            {
                Err(Error::new(
                    self.span(),
                    format!(
                        "{SOURCE}\n  = help: a macro cannot read a Rust constant; `ski_consts!` defines terms that see each other"
                    ),
                ))
            }
            (None, [] | [TokenTree::Ident(_) | TokenTree::Literal(_)]) if !is_constant => {
                Err(Error::new(self.span(), SOURCE))
            }
            (None, _) => Ok(TermSource::Closure(RustTokens::new(self.term.clone()))),
        }
    }
}
