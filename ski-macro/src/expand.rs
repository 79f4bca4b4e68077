//! Calls the runtime, and emits its result.

use crate::input::{Input, Source};
use crate::report::{error_at, error_in};
use crate::{closure, text};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use ski_runtime::__private::{Escaped, builder, convert_built, table};
use ski_runtime::{Options, TermBuf, decode};
use std::{fs::File, io::Read, path::PathBuf};
use syn::{Error, Result};

/// Expands `input` with one of the two macros below.
pub fn with(expander: fn(&Input) -> Result<TokenStream>, input: TokenStream) -> TokenStream {
    let expansion =
        Input::parse(input).and_then(|input| input.broken_string().map_or_else(|| expander(&input), Ok));
    expansion.unwrap_or_else(Error::into_compile_error)
}

pub fn ski(input: &Input) -> Result<TokenStream> {
    let options = &input.settings.options;
    let term = match input.source()? {
        Source::Text(literal) => text::convert(&literal, options)?,
        Source::Closure(tokens) => {
            let at_term = |error| error_at(input.span(), &error);
            let mut builder = builder(options).map_err(at_term)?;
            let root = closure::build(tokens, &mut builder)?;
            convert_built(options, builder, root).map_err(at_term)?
        }
    };
    let constant = constant(&term, input)?;
    Ok(quote!(const { #constant }))
}

pub fn include_ski(input: &Input) -> Result<TokenStream> {
    let fail = |message: String| Error::new(input.span(), message);
    let written = input.string()?.ok_or_else(|| fail("expected a path in a string literal".into()))?.value();
    let path = std::env::var_os("CARGO_MANIFEST_DIR").map_or_else(PathBuf::new, PathBuf::from).join(&written);
    let path = std::path::absolute(&path).unwrap_or(path).to_string_lossy().into_owned();

    let mut bytes = Vec::new();
    File::open(&path)
        .and_then(|file| file.take(2 * Options::MAX_SOURCE as u64 + 1024).read_to_end(&mut bytes))
        .map_err(|error| {
            let help = "the path starts at the folder of this crate's `Cargo.toml`";
            fail(format!("cannot read `{}`: {error}\n  = help: {help}", Escaped(&path)))
        })?;
    let text = decode(&bytes);
    let term = input
        .settings
        .options
        .convert(&text)
        .map_err(|error| error_in(input.span(), &error, &text, Some(&written)))?;
    let constant = constant(&term, input)?;
    // Including the file makes Cargo watch it. Nothing uses the bytes, so they reach no binary.
    Ok(quote!(const {
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        #constant
    }))
}

/// The table is one byte string, which rustc reads several times as fast as a token for each node.
fn constant(term: &TermBuf, input: &Input) -> Result<TokenStream> {
    let text = input.settings.options.text(term.term());
    let text = text.map_err(|error| error_at(input.span(), &error))?;
    let (table, text) = (Literal::byte_string(table(term)), Literal::string(&text.to_string()));
    let runtime = &input.settings.runtime;
    Ok(quote!(#runtime::ConstTerm::__new(#table, #text)))
}
