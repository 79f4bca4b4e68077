//! `ski_consts!`, which defines constants that can use each other.
//!
//! A constant with a mistake is still defined, as a stand-in. That way its uses do not cause further errors.

mod conditions;

use crate::expand;
use crate::input::tokens::{is_punct, is_word, name};
use crate::input::{Input, Settings};
use conditions::{condition, guard};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use ski_core::options::for_macros::parsed;
use std::collections::HashMap;
use syn::{Error, Result};

const ITEM: &str = "expected a constant, as in `pub const NAME = |x| x;`";

struct Constant {
    /// The attributes and the visibility.
    prefix: TokenStream,
    /// The word `const`, or a mistaken `static`.
    keyword: TokenTree,
    name: Ident,
    /// The colon and the type, if they are written.
    annotation: TokenStream,
    /// Everything from the `=` to the `;`.
    rest: Vec<TokenTree>,
}

/// A constant whose term has been read.
struct Defined {
    constant: Constant,
    value: TokenStream,
    condition: Option<TokenStream>,
    /// Whether `cfg` may remove this constant while its name has another meaning, such as a second
    /// definition.
    is_ambiguous: bool,
    /// The indices of the ambiguous constants that this one uses, directly or indirectly. Each needs a guard.
    assumes: Vec<usize>,
}

pub fn expand(input: TokenStream) -> TokenStream {
    let mut items = items(input).into_iter().peekable();
    let options =
        items.next_if(|item| !starts_item(&item[0]) && !is_word(&item[0], "static")).unwrap_or_default();
    let options = options
        .split_last()
        .filter(|(last, _)| is_punct(last, ';'))
        .map_or(&options[..], |(_, options)| options);
    let (mut settings, mut errors) = match Settings::parse(options.to_vec()) {
        Ok(settings) => (settings, Vec::new()),
        Err(error) => (Settings::fallback(options), vec![error]),
    };
    let options_are_valid = errors.is_empty();
    let defined = define(items.map(constant).collect(), &mut settings, options_are_valid, &mut errors);
    let items = defined.iter().map(|constant| item(constant, &defined, &settings.runtime));
    let errors = errors.into_iter().map(Error::into_compile_error);
    quote!(#(#errors)* #(#items)*)
}

/// Converts each term in turn. If the options had a mistake, every constant becomes a stand-in.
fn define(
    constants: Vec<Result<Constant>>,
    settings: &mut Settings,
    options_are_valid: bool,
    errors: &mut Vec<Error>,
) -> Vec<Defined> {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for constant in constants.iter().flatten() {
        *counts.entry(name(&constant.name)).or_default() += 1;
    }
    let (mut defined, mut places) = (Vec::<Defined>::new(), HashMap::<String, usize>::new());
    for constant in constants {
        let Ok(constant) = constant.map_err(|error| errors.push(error)) else { continue };
        let (name, condition) = (name(&constant.name), condition(&constant.prefix));
        let is_ambiguous =
            condition.is_some() && (counts[&name] > 1 || settings.options.parse(&name).is_ok());
        let (value, used) = match options_are_valid.then(|| value(&constant, settings)) {
            Some(Ok(value)) => value,
            failed => {
                errors.extend(failed.and_then(Result::err));
                (stand_in(&constant.name, settings), Vec::new())
            }
        };
        // An `impl` allows no unnamed item, so the items that watch files stand inside the values. One
        // copy is enough, unless a `cfg` may remove the constant that has it.
        if condition.is_none() {
            settings.watches = TokenStream::new();
        }
        let mut assumes = Vec::new();
        for place in used.iter().filter_map(|used| places.get(used).copied()) {
            assumes.extend(&defined[place].assumes);
            assumes.extend(defined[place].is_ambiguous.then_some(place));
        }
        assumes.sort_unstable();
        assumes.dedup();
        places.insert(name, defined.len());
        defined.push(Defined { constant, value, condition, is_ambiguous, assumes });
    }
    defined
}

fn item(defined: &Defined, all: &[Defined], runtime: &TokenStream) -> TokenStream {
    let Defined { constant: Constant { prefix, name, annotation, .. }, value, condition, .. } = defined;
    let guards = defined.assumes.iter().filter_map(|&place| {
        Some(guard(name, condition.as_ref(), &all[place].constant.name, all[place].condition.as_ref()?))
    });
    let annotation = if annotation.is_empty() { quote!(: #runtime::ConstTerm) } else { annotation.clone() };
    quote!(#(#guards)* #prefix const #name #annotation = #value;)
}

fn starts_item(tree: &TokenTree) -> bool {
    is_punct(tree, '#') || is_word(tree, "pub") || is_word(tree, "const")
}

/// Splits the input after each `;`. If a `;` is missing, the item ends where the next one starts.
fn items(input: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut items, mut is_open, mut has_equals) = (Vec::<Vec<TokenTree>>::new(), false, false);
    for tree in open_fragments(input) {
        if !is_open || has_equals && starts_item(&tree) {
            items.push(Vec::new());
            has_equals = false;
        }
        (is_open, has_equals) = (!is_punct(&tree, ';'), has_equals || is_punct(&tree, '='));
        items.last_mut().expect("one is open").push(tree);
    }
    items
}

/// `macro_rules!` wraps each fragment in an invisible group. This removes the group around an `item`, and around a
/// `vis`, which may be empty. An `expr` keeps its group, which acts as a pair of parentheses.
fn open_fragments(input: TokenStream) -> Vec<TokenTree> {
    let trees = input.into_iter().flat_map(|tree| match &tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            let inside = open_fragments(group.stream());
            let ends_item = inside.last().is_some_and(|last| is_punct(last, ';'));
            if ends_item || inside.first().is_none_or(starts_item) { inside } else { vec![tree] }
        }
        _ => vec![tree],
    });
    trees.collect()
}

fn constant(item: Vec<TokenTree>) -> Result<Constant> {
    let keyword = item
        .iter()
        .position(|tree| is_word(tree, "const") || is_word(tree, "static"))
        .ok_or_else(|| Error::new(item[0].span(), ITEM))?;
    let is_static_mut =
        is_word(&item[keyword], "static") && item.get(keyword + 1).is_some_and(|tree| is_word(tree, "mut"));
    let name_at = keyword + 1 + usize::from(is_static_mut);
    match item.get(name_at) {
        Some(TokenTree::Ident(name)) => {
            let after = &item[name_at + 1..];
            let equals =
                after.iter().position(|tree| is_punct(tree, '=')).filter(|_| is_punct(&after[0], ':'));
            let (annotation, rest) = after.split_at(equals.unwrap_or(0));
            Ok(Constant {
                annotation: annotation.iter().cloned().collect(),
                prefix: item[..keyword].iter().cloned().collect(),
                keyword: item[keyword].clone(),
                name: name.clone(),
                rest: rest.to_vec(),
            })
        }
        other => Err(Error::new(other.unwrap_or(&item[keyword]).span(), "expected the constant's name")),
    }
}

/// Returns the constant's value, and the names of the earlier constants that it uses.
fn value(constant: &Constant, settings: &mut Settings) -> Result<(TokenStream, Vec<String>)> {
    if is_word(&constant.keyword, "static") {
        let message = "`ski_consts!` defines only constants: write `const` in place of `static`\n  \
             = help: outside this macro, a static can hold one, as in `static TERM: ConstTerm = NAME;`";
        return Err(Error::new(constant.keyword.span(), message));
    }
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
        return Ok((quote!({ let _ = #literal; #stand_in }), Vec::new()));
    }
    let parsed = expand::parse(&input, settings, Some(&name(&constant.name)))?;
    let used = parsed.used.clone();
    Ok((expand::constant(parsed, settings, input.span())?, used))
}

/// Returns `K` as the value of a constant that has a mistake, and defines its name for the later terms.
fn stand_in(ident: &Ident, settings: &mut Settings) -> TokenStream {
    _ = parsed(&mut settings.options, Some(&name(ident)), r"\x y. x");
    let plain = Settings { runtime: settings.runtime.clone(), ..Settings::fallback(&[]) };
    let expression = plain.options.parse("K").expect("it is a term");
    expand::constant(expression.into(), &plain, Span::call_site()).expect("it is small")
}
