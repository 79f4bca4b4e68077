//! Calls the runtime, and emits its result.

use crate::input::{Input, Source};
use crate::options::Settings;
use crate::report::{error_at, error_in, warning};
use crate::{closure, file, text};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use ski_runtime::__private::{built, table};
use ski_runtime::Expression;
use syn::{Error, Result};

/// A term, and the statements that go before its constant.
struct Parsed {
    expression: Expression,
    statements: TokenStream,
}

/// Expands `input` with one of the two macros below.
pub fn with(expander: fn(&Input) -> Result<TokenStream>, input: TokenStream) -> TokenStream {
    let expansion =
        Input::parse(input).and_then(|input| input.broken_string().map_or_else(|| expander(&input), Ok));
    expansion.unwrap_or_else(Error::into_compile_error)
}

pub fn ski(input: &Input) -> Result<TokenStream> {
    let (options, span) = (&input.settings.options, input.span());
    let parsed = match input.source()? {
        Source::Text(literal) => {
            let text = literal.value();
            text::check_escapes(&literal, &text, options)?;
            let expression = options.parse(&text).map_err(|error| error_in(span, error.diagnostic(&text)))?;
            let statements =
                expression.warnings().iter().map(|doubt| warning(span, doubt.diagnostic(&text))).collect();
            Parsed { expression, statements }
        }
        Source::Closure(tokens) => {
            let mut spans = Vec::new();
            let expression = built(options, |builder| closure::build(tokens, builder, &mut spans))
                .map_err(|error| error_at(span, &error))??;
            let place =
                |doubt: &ski_runtime::Warning| doubt.span().map_or(span, |token| spans[token.start - 1]);
            let statements = expression
                .warnings()
                .iter()
                .map(|doubt| warning(place(doubt), doubt.diagnostic("")))
                .collect();
            Parsed { expression, statements }
        }
    };
    constant(parsed, &input.settings, span)
}

pub fn include_ski(input: &Input) -> Result<TokenStream> {
    let span = input.span();
    let path = input.string()?.ok_or_else(|| Error::new(span, "expected a path in a string literal"))?;
    let file::File { name, text, watch: mut statements } = file::read(&path)?;
    let expression = input
        .settings
        .options
        .parse(&text)
        .map_err(|error| error_in(span, error.diagnostic(&text).origin(&name)))?;
    statements.extend(
        expression.warnings().iter().map(|doubt| warning(span, doubt.diagnostic(&text).origin(&name))),
    );
    constant(Parsed { expression, statements }, &input.settings, span)
}

/// The table is one byte string, which rustc reads several times as fast as a token for each node.
fn constant(
    Parsed { expression, statements }: Parsed,
    settings: &Settings,
    span: Span,
) -> Result<TokenStream> {
    let Settings { options, runtime, watches } = settings;
    let term = options.convert_parsed(&expression).map_err(|error| error_at(span, &error))?;
    let text = options.text(term.term()).map_err(|error| error_at(span, &error))?;
    let (table, text) = (Literal::byte_string(table(&term)), Literal::string(&text.to_string()));
    Ok(quote!(const { #watches #statements #runtime::ConstTerm::__new(#table, #text) }))
}
