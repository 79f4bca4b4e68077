//! Reads the options of a macro, such as `algorithm = turner`.

use super::tokens::{comma_separated, flatten, is_punct, name, string, ungrouped, unwrapped};
use super::{file, path};
use crate::report::error_at;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use ski_core::convert::Algorithm;
use ski_core::notation::Notation;
use ski_core::options::Options;
use ski_core::options::for_macros::{basis_file, macro_options};
use ski_core::print::Format;
use ski_core::syntax::check_free;
use std::fmt::Display;
use syn::{Error, Result};

const OPTIONS: &str =
    "the options are `algorithm`, `basis`, `eta`, `format`, `free`, `with`, `notation` and `crate`";

const FREE: &str = "expected a list of names, as in `free = [succ, zero]`";
const BASIS: &str =
    r#"expected a list, as in `basis = [S, K, "S'", Y, numerals, "P x y f = f x y", "more.lam"]`"#;
const WITH: &str = r#"expected a list of files, as in `with = [prelude, "lists.lam"]`"#;

pub struct Settings {
    pub options: Options,
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    pub notation: Notation,
    /// Items that make Cargo watch the files of `with` and `basis`.
    pub watches: TokenStream,
    /// The place of the first such file. `ski_str!` reports an error there, because it cannot watch
    /// files.
    pub first_file: Option<Span>,
}

impl Settings {
    /// The default settings, for use when the options have a mistake. They keep a valid `crate` option, so
    /// that a renamed runtime does not cause a second error.
    pub fn fallback(trees: &[TokenTree]) -> Self {
        let mut options = trees.split(|tree| is_punct(tree, ',')).map(ungrouped);
        let runtime = options.find_map(|option| match &option[..] {
            [TokenTree::Ident(key), _, value @ ..] if key == "crate" => runtime_path(&ungrouped(value)).ok(),
            _ => None,
        });
        Self {
            options: macro_options(),
            notation: Notation::Auto,
            runtime: runtime.unwrap_or_else(|| quote!(::ski_runtime)),
            watches: TokenStream::new(),
            first_file: None,
        }
    }

    pub fn parse(trees: Vec<TokenTree>) -> Result<Self> {
        let (mut options, mut runtime) = (macro_options(), None);
        let (mut libraries, mut watches) = (Vec::new(), TokenStream::new());
        let (mut notation, mut first_file) = (Notation::Auto, None);
        let mut seen: Vec<Ident> = Vec::new();
        let mut basis = None;
        for option in comma_separated(&trees)? {
            let TokenTree::Ident(key) = &option[0] else {
                return Err(Error::new(option[0].span(), format!("expected an option; {OPTIONS}")));
            };
            if seen.contains(key) {
                return Err(Error::new(
                    key.span(),
                    format!("`{key}` is given twice; {OPTIONS}, each at most once"),
                ));
            }
            seen.push(key.clone());
            let value = || match &option[..] {
                [_, equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => Ok(ungrouped(value)),
                _ => Err(Error::new(key.span(), format!("expected `{key} = ...`"))),
            };
            match key.to_string().as_str() {
                "algorithm" => options = options.algorithm(choice(key, &value()?, Algorithm::ALL)?),
                "basis" => basis = Some(list(&value()?, BASIS)?),
                "eta" => options = options.eta(choice(key, &value()?, &[true, false])?),
                "format" => options = options.format(choice(key, &value()?, Format::ALL)?),
                "free" => options = options.free(names(&value()?)?),
                "with" => libraries = list(&value()?, WITH)?,
                "notation" => notation = choice(key, &value()?, Notation::ALL)?,
                "crate" => runtime = Some(runtime_path(&value()?)?),
                _ => return Err(Error::new(key.span(), format!("unknown option `{key}`; {OPTIONS}"))),
            }
        }
        options = options.notation(notation);
        if basis.is_some() {
            options = options.basis([""; 0]);
        }
        for entry in basis.unwrap_or_default() {
            let span = entry[0].span();
            options = match (path::evaluate(&entry)?, entry.as_slice()) {
                (Some(path), _) if path.text.ends_with(".lam") => {
                    let file = file::read(path)?;
                    first_file.get_or_insert(span);
                    watches.extend(file.watches);
                    basis_file(options, &file.name, &ski_core::syntax::decode(&file.bytes))
                }
                (Some(text), _) => options.basis([text.text]),
                (None, [TokenTree::Ident(word)]) => options.basis([name(word)]),
                (None, [TokenTree::Ident(_), extra, ..]) => {
                    return Err(Error::new(extra.span(), "expected `,`"));
                }
                _ => return Err(Error::new(span, BASIS)),
            };
            options.check().map_err(|error| error_at(span, &error))?;
        }
        for library in libraries {
            let span = library[0].span();
            options = match (library.as_slice(), path::evaluate(&library)?) {
                ([TokenTree::Ident(name)], _) if name == "prelude" => options.with_prelude(),
                (_, Some(path)) => {
                    let file = file::read(path)?;
                    first_file.get_or_insert(span);
                    watches.extend(file.watches);
                    options.with(&file.name, &ski_core::syntax::decode(&file.bytes))
                }
                ([_, extra, ..], _) if !is_punct(extra, '!') && !is_punct(extra, ':') => {
                    return Err(Error::new(extra.span(), "expected `,`"));
                }
                ([_, _, TokenTree::Group(_), extra, ..], _) => {
                    return Err(Error::new(extra.span(), "expected `,`"));
                }
                _ => return Err(Error::new(span, WITH)),
            };
            options.check().map_err(|error| error_at(span, &error))?;
        }
        Ok(Self {
            options,
            notation,
            watches,
            first_file,
            runtime: runtime.unwrap_or_else(|| quote!(::ski_runtime)),
        })
    }
}

fn only(value: &[TokenTree]) -> Result<&TokenTree> {
    value.get(1).map_or(Ok(&value[0]), |extra| Err(Error::new(extra.span(), "expected `,`")))
}

fn choice<T: Copy + Display>(key: &Ident, value: &[TokenTree], choices: &[T]) -> Result<T> {
    let find = |word: &str| choices.iter().copied().find(|choice| choice.to_string() == word);
    // A user may write `"turner"`, `Turner` or `Algorithm::Turner`. Finding the word lets the error name the
    // fix.
    let is_path = value.len() > 1 && is_punct(&value[value.len() - 2], ':');
    let last = if is_path { &value[value.len() - 1] } else { only(value)? };
    let word = string(last).map_or_else(|| last.to_string(), |text| text.value());
    match (find(&word), find(&word.to_lowercase())) {
        (Some(choice), _) if !is_path && matches!(last, TokenTree::Ident(_)) => Ok(choice),
        (_, Some(meant)) => Err(Error::new(
            value[0].span(),
            format!("expected a bare word in lower case: write `{key} = {meant}`"),
        )),
        _ => {
            let list: Vec<String> = choices.iter().map(|choice| format!("`{choice}`")).collect();
            Err(Error::new(value[0].span(), format!("unknown {key}; the choices are {}", list.join(", "))))
        }
    }
}

/// Splits a list in square brackets into its items.
fn list(value: &[TokenTree], expected: &str) -> Result<Vec<Vec<TokenTree>>> {
    let trees: Vec<TokenTree> = match only(value)? {
        TokenTree::Group(list) if list.delimiter() == Delimiter::Bracket => {
            list.stream().into_iter().map(unwrapped).collect()
        }
        other => return Err(Error::new(other.span(), expected)),
    };
    comma_separated(&trees)
}

/// Reads the list of `free`. An item is an identifier, or a string for a name such as `x'` that Rust cannot
/// spell.
fn names(value: &[TokenTree]) -> Result<Vec<String>> {
    let names = list(value, FREE)?.into_iter().map(|item| {
        let item = only(&item)?;
        let name = match item {
            TokenTree::Ident(ident) => name(ident),
            TokenTree::Literal(number) if number.to_string().bytes().all(|byte| byte.is_ascii_digit()) => {
                let message = format!("a name that is a number needs quotes: write `\"{number}\"`");
                return Err(Error::new(number.span(), message));
            }
            other => string(other).ok_or_else(|| Error::new(item.span(), FREE))?.value(),
        };
        check_free(&name).map_err(|error| error_at(item.span(), &error))?;
        Ok(name)
    });
    names.collect()
}

/// Checks that `value` is a Rust path, such as `::my_runtime`.
fn runtime_path(value: &[TokenTree]) -> Result<TokenStream> {
    let flat = flatten(value.iter().cloned().collect());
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
