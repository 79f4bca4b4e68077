//! Reads a term, converts it, and writes the result as a constant or as a string literal.

use crate::input::{Input, Settings, TermSource, closure, escapes, file};
use crate::report::{Warning, error_at, error_in, recursive_constant};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use ski_core::constant::TABLE_FORMAT;
use ski_core::error::{Diagnostic, ErrorKind};
use ski_core::notation::Notation;
use ski_core::options::for_macros::{built, parsed};
use ski_core::syntax::{Expression, decode};
use ski_core::term::{TermBuf, table_of};
use syn::{Error, Result};

/// A term that has been read, but not yet converted.
pub struct Parsed {
    pub expression: Expression,
    warnings: Vec<Warning>,
    /// Items that make Cargo watch the file that the term came from.
    watches: TokenStream,
    /// In `ski_consts!`, the names of the earlier constants that the term uses.
    pub used: Vec<String>,
}

impl From<Expression> for Parsed {
    fn from(expression: Expression) -> Self {
        Self { expression, warnings: Vec::new(), watches: TokenStream::new(), used: Vec::new() }
    }
}

type Read = fn(&Input, &mut Settings) -> Result<Parsed>;
type Write = fn(Parsed, &Settings, Span) -> Result<TokenStream>;

/// Expands a macro that takes a term and options. The macros differ only in how they `read` and `write` the
/// term.
pub fn with(read: Read, write: Write, input: TokenStream) -> TokenStream {
    let (input, options) = Input::split(input);
    let expansion = Settings::parse(options).and_then(|mut settings| match input.broken_string() {
        Some(literal) => Ok(literal),
        None => write(read(&input, &mut settings)?, &settings, input.span()),
    });
    expansion.unwrap_or_else(Error::into_compile_error)
}

/// Reads a term that is written in the macro call and has no name.
pub fn inline(input: &Input, settings: &mut Settings) -> Result<Parsed> {
    parse(input, settings, None)
}

/// Reads a term that is written in the macro call. If it has a `name`, later terms can use it by that name.
pub fn parse(input: &Input, settings: &mut Settings, name: Option<&str>) -> Result<Parsed> {
    let (options, span, mut spans) = (&mut settings.options, input.span(), Vec::new());
    let ((expression, used), text) = match input.source(name.is_some())? {
        TermSource::Text(literal) => {
            let text = literal.value();
            escapes::check_escapes(&literal, &text, options)?;
            let parsed = parsed(options, name, &text).map_err(|error| {
                match error.span().and_then(|word| text.get(word)) {
                    Some(word) if Some(word) == name && error.kind() == ErrorKind::Name => {
                        recursive_constant(span, word, "let go x = go x in go")
                    }
                    Some(word) if name.is_some() && word == text => {
                        let help =
                            "a string here is the text of a term; for a list of characters, put it in braces";
                        error_in(span, error.diagnostic(&text).help(help))
                    }
                    _ => error_in(span, error.diagnostic(&text)),
                }
            });
            (parsed?, text)
        }
        TermSource::Closure(tokens) => {
            let built = built(options, name, |builder| closure::build(tokens, name, builder, &mut spans));
            (built.map_err(|error| error_at(span, &error))??, String::new())
        }
    };
    let warnings = expression.warnings().iter().map(|warning| {
        let token = warning.span().and_then(|number| spans.get(number.start.checked_sub(1)?));
        Warning::new(token.copied().unwrap_or(span), warning.diagnostic(&text))
    });
    Ok(Parsed { warnings: warnings.collect(), used, ..expression.into() })
}

/// Reads a term from the file that the macro call names.
pub fn include(input: &Input, settings: &mut Settings) -> Result<Parsed> {
    let span = input.span();
    let file::IncludedFile { name, bytes, watches } = file::read(input.path()?)?;
    let (notation, text) = (settings.notation.for_file(&name), decode(&bytes));
    let options = settings.options.clone().notation(notation);
    let parsed = if notation == Notation::Blc8 {
        options.parse_bytes(&bytes)
    } else {
        options.parse(&text).map(|term| (term, Vec::new()))
    };
    let (expression, input) =
        parsed.map_err(|error| error_in(span, error.diagnostic(&text).origin(&name)))?;
    let mut warnings = Vec::new();
    if !input.is_empty() {
        warnings
            .push(Warning::new(span, Diagnostic::warning("the bytes that follow the term are left out", "")));
    }
    for warning in expression.warnings() {
        warnings.push(Warning::new(span, warning.diagnostic(&text).origin(&name)));
    }
    Ok(Parsed { warnings, watches, ..expression.into() })
}

/// Writes a `ConstTerm`. Its table is one byte string, which rustc reads several times as fast as it would
/// read a token for each node.
pub fn constant(parsed: Parsed, settings: &Settings, span: Span) -> Result<TokenStream> {
    let (term, text) = convert(&parsed.expression, settings, span)?;
    let table = Literal::byte_string(table_of(&term).0);
    let Parsed { warnings, watches, .. } = parsed;
    let (library_watches, runtime) = (&settings.watches, &settings.runtime);
    let warnings = warning_of_options(settings, span).into_iter().chain(warnings);
    let constant = quote!(#runtime::ConstTerm::__new([(); #TABLE_FORMAT], #table, #text));
    Ok(quote!(const { #library_watches #watches #(#warnings)* #constant }))
}

/// Writes a bare string literal. Nothing can stand beside it, so a warning or a file to watch is an error.
pub fn string(parsed: Parsed, settings: &Settings, span: Span) -> Result<TokenStream> {
    if let Some(file) = settings.first_file {
        let message = "`ski_str!` cannot read a file, because the crate would not be rebuilt when the file changes\n  \
             = help: put the definitions in the term; or, where you need no literal, write `ski!(...).as_str()`";
        return Err(Error::new(file, message));
    }
    if let Some(warning) = warning_of_options(settings, span).as_ref().or(parsed.warnings.first()) {
        let help = "`ski_str!` has no way to warn, so this is an error; rewrite the term as shown, \
             or, where you need no literal, write `ski!(...).as_str()`";
        return Err(Error::new(warning.span, format!("{}\n  = help: {help}", warning.text)));
    }
    let (_, text) = convert(&parsed.expression, settings, span)?;
    Ok(quote!(#text))
}

fn warning_of_options(settings: &Settings, span: Span) -> Option<Warning> {
    settings.options.warning().map(|warning| Warning::new(span, warning.diagnostic("")))
}

/// Returns the combinator term, and its text as a literal.
fn convert(expression: &Expression, settings: &Settings, span: Span) -> Result<(TermBuf, Literal)> {
    let term = settings.options.convert_parsed(expression).map_err(|error| error_at(span, &error))?;
    let text = settings.options.text(term.term()).map_err(|error| error_at(span, &error))?.to_string();
    Ok((term, Literal::string(&text)))
}
