//! Calls the runtime, and emits its result.

use crate::input::{Input, Settings, TermSource, closure, escapes, file};
use crate::report::{error_at, error_in, recursive_constant, warning};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use ski_core::error::{Diagnostic, ErrorKind};
use ski_core::notation::Notation;
use ski_core::options::for_macros::{built, parsed};
use ski_core::syntax::{Expression, decode};
use ski_core::term::table_of;
use syn::{Error, Result};

/// A term, and the statements that go before its constant.
pub struct Parsed {
    pub expression: Expression,
    pub statements: TokenStream,
    /// For a constant, the earlier ones that it uses.
    pub used: Vec<String>,
}

/// Expands `input` to the constant of the term that `read` finds.
pub fn with(read: fn(&Input, &mut Settings) -> Result<Parsed>, input: TokenStream) -> TokenStream {
    let (input, options) = Input::split(input);
    let expansion = Settings::parse(options).and_then(|mut settings| match input.broken_string() {
        Some(literal) => Ok(literal),
        None => constant(read(&input, &mut settings)?, &settings, input.span()),
    });
    expansion.unwrap_or_else(Error::into_compile_error)
}

/// A term that is written in place. With a `name`, later terms see it.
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
    let statements = expression.warnings().iter().map(|doubt| {
        let token = doubt.span().and_then(|number| spans.get(number.start.checked_sub(1)?));
        warning(token.copied().unwrap_or(span), doubt.diagnostic(&text))
    });
    Ok(Parsed { statements: statements.collect(), expression, used })
}

pub fn include(input: &Input, settings: &mut Settings) -> Result<Parsed> {
    let span = input.span();
    let file::IncludedFile { name, bytes, watches: mut statements } = file::read(input.path()?)?;
    let (notation, text) = (settings.notation.for_file(&name), decode(&bytes));
    let options = settings.options.clone().notation(notation);
    let parsed = if notation == Notation::Blc8 {
        options.parse_bytes(&bytes)
    } else {
        options.parse(&text).map(|term| (term, Vec::new()))
    };
    let (expression, input) =
        parsed.map_err(|error| error_in(span, error.diagnostic(&text).origin(&name)))?;
    if !input.is_empty() {
        statements
            .extend(warning(span, Diagnostic::warning("the bytes that follow the term are left out", "")));
    }
    statements.extend(
        expression.warnings().iter().map(|doubt| warning(span, doubt.diagnostic(&text).origin(&name))),
    );
    Ok(Parsed { expression, statements, used: Vec::new() })
}

/// The table is one byte string, which rustc reads several times as fast as a token for each node.
pub fn constant(
    Parsed { expression, statements, .. }: Parsed,
    settings: &Settings,
    span: Span,
) -> Result<TokenStream> {
    let Settings { options, runtime, watches, .. } = settings;
    let doubt = options.warning().map(|doubt| warning(span, doubt.diagnostic("")));
    let term = options.convert_parsed(&expression).map_err(|error| error_at(span, &error))?;
    let text = options.text(term.term()).map_err(|error| error_at(span, &error))?;
    let (table, text) = (Literal::byte_string(table_of(&term).0), Literal::string(&text.to_string()));
    Ok(quote!(const { #watches #doubt #statements #runtime::ConstTerm::__new(#table, #text) }))
}
