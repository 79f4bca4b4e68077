//! `algorithm`, `format`, `free` and `crate`.

use crate::report::error_at;
use crate::tokens::{is_punct, name, unwrapped};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use ski_runtime::__private::{Builder, macro_options};
use ski_runtime::{Algorithm, Format, Options};
use std::fmt::Display;
use syn::{Error, Lit, Result};

const OPTIONS: &str = "the options are `algorithm`, `format`, `free` and `crate`";

pub struct Settings {
    pub options: Options,
    /// The path of the runtime.
    pub runtime: TokenStream,
}

impl Settings {
    pub fn parse(trees: Vec<TokenTree>) -> Result<Self> {
        let (mut options, mut runtime) = (macro_options(), None);
        let mut seen: Vec<&Ident> = Vec::new();
        for option in items(&trees)? {
            let TokenTree::Ident(key) = &option[0] else {
                return Err(Error::new(option[0].span(), format!("expected an option; {OPTIONS}")));
            };
            if seen.contains(&key) {
                return Err(Error::new(
                    key.span(),
                    format!("`{key}` is given twice; {OPTIONS}, each at most once"),
                ));
            }
            seen.push(key);
            let value = || match option {
                [_, equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => Ok(value),
                _ => Err(Error::new(key.span(), format!("expected `{key} = ...`"))),
            };
            match key.to_string().as_str() {
                "algorithm" => options = options.algorithm(choice(key, value()?, Algorithm::ALL)?),
                "format" => options = options.format(choice(key, value()?, Format::ALL)?),
                "free" => options = options.free(names(value()?)?),
                "crate" => runtime = Some(path(value()?)?),
                _ => return Err(Error::new(key.span(), format!("unknown option `{key}`; {OPTIONS}"))),
            }
        }
        Ok(Self { options, runtime: runtime.unwrap_or_else(|| quote!(::ski_runtime)) })
    }
}

/// What commas separate, none of it empty. A last comma is allowed.
fn items(trees: &[TokenTree]) -> Result<Vec<&[TokenTree]>> {
    let items = trees.split_inclusive(|tree| is_punct(tree, ',')).map(|item| match item {
        [comma] if is_punct(comma, ',') => Err(Error::new(comma.span(), "one comma too many")),
        [item @ .., comma] if is_punct(comma, ',') => Ok(item),
        _ => Ok(item),
    });
    items.collect()
}

fn only(value: &[TokenTree]) -> Result<&TokenTree> {
    value.get(1).map_or(Ok(&value[0]), |extra| Err(Error::new(extra.span(), "expected `,`")))
}

fn choice<T: Copy + Display>(key: &Ident, value: &[TokenTree], choices: &[T]) -> Result<T> {
    let given = only(value)?.to_string();
    choices.iter().copied().find(|choice| choice.to_string() == given).ok_or_else(|| {
        let list: Vec<String> = choices.iter().map(|choice| format!("`{choice}`")).collect();
        Error::new(value[0].span(), format!("unknown {key}; the choices are {}", list.join(", ")))
    })
}

/// Identifiers, or strings for names such as `x'` that Rust cannot spell.
fn names(value: &[TokenTree]) -> Result<Vec<String>> {
    let expected = |span| Error::new(span, "expected a list of names, as in `free = [succ, zero]`");
    let list: Vec<TokenTree> = match only(value)? {
        TokenTree::Group(list) if list.delimiter() == Delimiter::Bracket => {
            list.stream().into_iter().map(unwrapped).collect()
        }
        other => return Err(expected(other.span())),
    };
    let names = items(&list)?.into_iter().map(|item| {
        let span = item[0].span();
        let name = match only(item)? {
            TokenTree::Ident(ident) => name(ident),
            TokenTree::Literal(literal) => match Lit::new(literal.clone()) {
                Lit::Str(text) => text.value(),
                _ => return Err(expected(span)),
            },
            _ => return Err(expected(span)),
        };
        Builder::check_free(&name).map_err(|error| error_at(span, &error))?;
        Ok(name)
    });
    names.collect()
}

/// Names and `::` in turn.
fn path(value: &[TokenTree]) -> Result<TokenStream> {
    let flat: Vec<TokenTree> = value
        .iter()
        .flat_map(|tree| match tree {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => group.stream(),
            other => other.clone().into(),
        })
        .collect();
    let mut rest = flat.as_slice();
    loop {
        let first = rest.len() == flat.len();
        rest = match rest {
            [] if !first => return Ok(flat.into_iter().collect()),
            [TokenTree::Ident(_), rest @ ..] if first => rest,
            [a, b, TokenTree::Ident(_), rest @ ..] if is_punct(a, ':') && is_punct(b, ':') => rest,
            _ => {
                let span = rest.first().map_or_else(Span::call_site, TokenTree::span);
                return Err(Error::new(span, "expected a path, as in `crate = ::my_runtime`"));
            }
        };
    }
}
