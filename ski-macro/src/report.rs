//! The runtime's errors and warnings as the compiler's.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use ski_core::error::Diagnostic;
use ski_core::options::for_macros::in_macro;

/// Stable Rust cannot underline part of a literal, so the message has its own excerpt and caret.
pub fn error_in(span: Span, diagnostic: Diagnostic<'_>) -> syn::Error {
    syn::Error::new(span, in_macro(diagnostic))
}

/// For an error that has no text to show.
pub fn error_at(span: Span, error: &ski_core::error::Error) -> syn::Error {
    error_in(span, error.diagnostic(""))
}

/// For a constant that uses its own `name`. The `example` is in the form of its term.
pub fn recursive_constant(span: Span, name: &str, example: &str) -> syn::Error {
    let help = format!("a `let` sees its own name, as in `{example}`");
    syn::Error::new(span, format!("the constant `{name}` cannot use itself\n  = help: {help}"))
}

/// Statements that make the compiler warn at `span`. On stable Rust a macro can do that only by
/// using something deprecated.
pub fn warning(span: Span, diagnostic: Diagnostic<'_>) -> TokenStream {
    let (note, name) = (in_macro(diagnostic).to_string(), Ident::new("SKI_WARNING", span));
    quote!({
        #[deprecated(note = #note)]
        const #name: () = ();
        let () = #name;
    })
}
