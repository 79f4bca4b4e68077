//! The runtime's errors as compile errors.

use proc_macro2::Span;
use ski_runtime::__private::in_macro;

/// Stable Rust cannot underline part of a literal, so the message has its own excerpt and caret.
pub fn error_in(span: Span, error: &ski_runtime::Error, source: &str, origin: Option<&str>) -> syn::Error {
    let diagnostic = origin.into_iter().fold(error.diagnostic(source), |shown, name| shown.origin(name));
    syn::Error::new(span, in_macro(diagnostic))
}

/// For an error that has no text to show.
pub fn error_at(span: Span, error: &ski_runtime::Error) -> syn::Error {
    error_in(span, error, "", None)
}
