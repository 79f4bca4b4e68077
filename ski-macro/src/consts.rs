//! `ski_consts!`: constants that see each other. One that fails still exists, so that its mistake
//! is reported once.

use crate::expand::{self, Parsed};
use crate::input::Input;
use crate::options::Settings;
use crate::tokens::{is_punct, name};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use ski_runtime::__private::{definitions, parsed};
use std::collections::BTreeSet;
use syn::{Error, Result};

const ITEM: &str = "expected a constant, as in `pub const NAME = |x| x;`";

struct Constant {
    /// Its attributes and its visibility.
    prefix: TokenStream,
    name: Ident,
    /// Its type, with the colon, if that is written.
    annotation: TokenStream,
    /// What follows those.
    rest: Vec<TokenTree>,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let mut items = items(input).into_iter().peekable();
    let options = items.next_if(|item| !starts_item(&item[0])).unwrap_or_default();
    let options = options
        .split_last()
        .filter(|(last, _)| is_punct(last, ';'))
        .map_or(&options[..], |(_, options)| options);
    let (mut settings, mut errors) = match Settings::parse(options.to_vec()) {
        Ok(settings) => (settings, Vec::new()),
        Err(error) => (Settings::fallback(options), vec![error]),
    };
    let (has_options, watches) = (errors.is_empty(), std::mem::take(&mut settings.watches));
    let (mut constants, mut used) = (Vec::new(), BTreeSet::new());
    for item in items {
        let Some(constant) = constant(item).map_err(|error| errors.push(error)).ok() else { continue };
        let value = has_options
            .then(|| value(&constant, &mut settings, &mut used).map_err(|error| errors.push(error)).ok());
        let value = value.flatten().unwrap_or_else(|| stand_in(&constant.name, &mut settings));
        constants.push((constant, value));
    }
    let runtime = &settings.runtime;
    let constants = constants.into_iter().map(|(Constant { prefix, name: ident, annotation, .. }, value)| {
        // The compiler cannot see that a later constant uses it.
        let allowance = used.contains(&name(&ident)).then(|| quote!(#[allow(dead_code)]));
        let annotation = if annotation.is_empty() { quote!(: #runtime::ConstTerm) } else { annotation };
        quote!(#allowance #prefix const #ident #annotation = #value;)
    });
    let errors = errors.into_iter().map(Error::into_compile_error);
    quote!(#watches #(#errors)* #(#constants)*)
}

fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

fn starts_item(tree: &TokenTree) -> bool {
    is_punct(tree, '#') || is_word(tree, "pub") || is_word(tree, "const")
}

/// Each up to its `;`, or where that is missing up to the start of the next.
fn items(input: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut items, mut is_open, mut has_equals) = (Vec::<Vec<TokenTree>>::new(), false, false);
    // A `vis` fragment of `macro_rules!` comes in an invisible group, which may be empty.
    let trees = input.into_iter().flat_map(|tree| match &tree {
        TokenTree::Group(group)
            if group.delimiter() == Delimiter::None
                && group.stream().into_iter().next().is_none_or(|first| is_word(&first, "pub")) =>
        {
            group.stream()
        }
        _ => tree.into(),
    });
    for tree in trees {
        if !is_open || has_equals && starts_item(&tree) {
            items.push(Vec::new());
            has_equals = false;
        }
        (is_open, has_equals) = (!is_punct(&tree, ';'), has_equals || is_punct(&tree, '='));
        items.last_mut().expect("one is open").push(tree);
    }
    items
}

fn constant(item: Vec<TokenTree>) -> Result<Constant> {
    let keyword = item
        .iter()
        .position(|tree| is_word(tree, "const"))
        .ok_or_else(|| Error::new(item[0].span(), ITEM))?;
    match item.get(keyword + 1) {
        Some(TokenTree::Ident(name)) => {
            let after = &item[keyword + 2..];
            let equals =
                after.iter().position(|tree| is_punct(tree, '=')).filter(|_| is_punct(&after[0], ':'));
            let (annotation, rest) = after.split_at(equals.unwrap_or(0));
            Ok(Constant {
                annotation: annotation.iter().cloned().collect(),
                prefix: item[..keyword].iter().cloned().collect(),
                name: name.clone(),
                rest: rest.to_vec(),
            })
        }
        other => Err(Error::new(other.unwrap_or(&item[keyword]).span(), "expected the constant's name")),
    }
}

fn value(constant: &Constant, settings: &mut Settings, used: &mut BTreeSet<String>) -> Result<TokenStream> {
    let term = match constant.rest.as_slice() {
        [equals, term @ .., end] if is_punct(equals, '=') && is_punct(end, ';') && !term.is_empty() => term,
        [equals, .., last] if is_punct(equals, '=') && !is_punct(last, ';') => {
            return Err(Error::new(last.span(), "expected `;` after this term"));
        }
        rest => {
            return Err(Error::new(
                rest.first().map_or(constant.name.span(), TokenTree::span),
                "expected `=` and a term",
            ));
        }
    };
    let (input, extra) = Input::split(term.iter().cloned().collect());
    if let Some(extra) = extra.first() {
        return Err(Error::new(
            extra.span(),
            "options go before the first constant, as in `algorithm = turner;`",
        ));
    }
    if let Some(literal) = input.broken_string() {
        let stand_in = stand_in(&constant.name, settings);
        return Ok(quote!({ let _ = #literal; #stand_in }));
    }
    let parsed = expand::parse(&input, settings, Some(&name(&constant.name)))?;
    used.extend(definitions(&parsed.expression).map(String::from));
    expand::constant(parsed, settings, input.span())
}

/// Defines `ident` as `K`, and gives that constant.
fn stand_in(ident: &Ident, settings: &mut Settings) -> TokenStream {
    _ = parsed(&mut settings.options, Some(&name(ident)), r"\x y. x");
    let plain = Settings { runtime: settings.runtime.clone(), ..Settings::fallback(&[]) };
    let expression = plain.options.parse("K").expect("it is a term");
    expand::constant(Parsed { expression, statements: TokenStream::new() }, &plain, Span::call_site())
        .expect("it is small")
}
