//! The path of a file: a string literal, or `concat!` and `env!` of literals.
//!
//! On stable Rust a macro cannot ask the compiler to expand another macro, so this file evaluates those two.

use super::tokens::{comma_separated, flatten, is_punct, string, ungrouped};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use ski_core::error::Quoted;
use std::env::VarError;
use syn::{Error, Lit, Result};

const PART: &str = "expected a literal, `concat!` or `env!`; no other macro or constant can be read here";
const VARIABLE: &str = r#"expected a variable's name in a string literal, as in `env!("OUT_DIR")`"#;

pub struct FilePath {
    pub text: String,
    pub span: Span,
    /// Items that make Cargo rebuild the crate when a variable that the path uses has changed.
    pub watches: TokenStream,
}

enum Call {
    Concat(Vec<TokenTree>),
    Env(Vec<TokenTree>, Span),
}

/// Returns `None` if `trees` are neither a string literal nor a call of `concat!` or `env!`.
pub fn evaluate(trees: &[TokenTree]) -> Result<Option<FilePath>> {
    let trees = flatten(ungrouped(trees).into_iter().collect());
    let is_string = matches!(trees.as_slice(), [only] if string(only).is_some());
    if !is_string && call(&trees).is_none() {
        return Ok(None);
    }
    let mut path = FilePath { text: String::new(), span: trees[0].span(), watches: TokenStream::new() };
    // The parts that are still to be appended, with the next one last.
    let mut parts = vec![trees];
    while let Some(part) = parts.pop() {
        let part = flatten(part.into_iter().collect());
        match call(&part) {
            Some(Call::Concat(arguments)) => {
                parts.extend(comma_separated(&arguments)?.into_iter().rev());
            }
            Some(Call::Env(arguments, span)) => path.append_variable(&arguments, span)?,
            None => path.text += &literal(&part).ok_or_else(|| Error::new(part[0].span(), PART))?,
        }
    }
    Ok(Some(path))
}

/// Reads `concat!(...)` or `env!(...)`, also with `std::` or `core::` in front.
fn call(trees: &[TokenTree]) -> Option<Call> {
    let [prefix @ .., TokenTree::Ident(name), bang, TokenTree::Group(group)] = trees else { return None };
    let prefix: String = prefix.iter().map(TokenTree::to_string).collect();
    if !is_punct(bang, '!') || !matches!(prefix.trim_start_matches("::"), "" | "std::" | "core::") {
        return None;
    }
    match name.to_string().as_str() {
        "concat" => Some(Call::Concat(flatten(group.stream()))),
        "env" => Some(Call::Env(flatten(group.stream()), name.span())),
        _ => None,
    }
}

/// Returns the text that `concat!` would make of a literal.
fn literal(trees: &[TokenTree]) -> Option<String> {
    let (sign, literal) = match trees {
        [TokenTree::Ident(word)] if word == "true" || word == "false" => return Some(word.to_string()),
        [TokenTree::Literal(literal)] => ("", literal),
        [minus, TokenTree::Literal(literal)] if is_punct(minus, '-') => ("-", literal),
        _ => return None,
    };
    match Lit::new(literal.clone()) {
        Lit::Str(text) if !text.suffix().is_empty() => None,
        Lit::Str(text) if sign.is_empty() => Some(text.value()),
        Lit::Char(character) if sign.is_empty() => Some(character.value().into()),
        Lit::Int(number) => Some(format!("{sign}{}", number.base10_digits())),
        Lit::Float(number) => Some(format!("{sign}{}", number.base10_digits())),
        _ => None,
    }
}

impl FilePath {
    /// Appends the value of `env!(arguments)`. As in Rust's own, a second argument replaces the error message.
    fn append_variable(&mut self, arguments: &[TokenTree], span: Span) -> Result<()> {
        let strings = comma_separated(arguments)?.into_iter().map(|argument| match &argument[..] {
            [only] => string(only).map(|text| text.value()),
            _ => None,
        });
        let (name, own_message) = match strings.collect::<Option<Vec<_>>>().as_deref() {
            Some([name]) => (name.clone(), None),
            Some([name, message]) => (name.clone(), Some(message.clone())),
            _ => return Err(Error::new(span, VARIABLE)),
        };
        let value = std::env::var(&name);
        self.text +=
            &value.map_err(|error| Error::new(span, own_message.unwrap_or(unreadable(&name, &error))))?;
        self.watches.extend(quote!(
            const _: &::core::primitive::str = ::core::env!(#name);
        ));
        Ok(())
    }
}

fn unreadable(name: &str, error: &VarError) -> String {
    let problem = match error {
        VarError::NotPresent if name == "OUT_DIR" => {
            "is not set\n  = help: Cargo sets it only for a crate that has a build script"
        }
        VarError::NotPresent => "is not set at compile time",
        VarError::NotUnicode(_) => "is not valid Unicode",
    };
    format!("the environment variable {} {problem}", Quoted(name))
}
