//! Turns the library's errors and warnings into messages of the compiler.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use ski_core::error::Diagnostic;
use ski_core::options::for_macros::in_macro;

/// Stable Rust cannot underline part of a literal, so the message has its own excerpt and caret.
pub fn error_in(span: Span, diagnostic: Diagnostic<'_>) -> syn::Error {
    syn::Error::new(span, in_macro(diagnostic))
}

/// Reports an error that has no source text to quote.
pub fn error_at(span: Span, error: &ski_core::error::Error) -> syn::Error {
    error_in(span, error.diagnostic(""))
}

/// Reports that the constant `name` uses itself. `example` shows a `let` in the same syntax as the faulty
/// term.
pub fn recursive_constant(span: Span, name: &str, example: &str) -> syn::Error {
    let help = format!("a `let` sees its own name, as in `{example}`");
    syn::Error::new(span, format!("the constant `{name}` cannot use itself\n  = help: {help}"))
}

/// A warning about a term, and the place in the Rust source where the compiler should show it.
pub struct Warning {
    pub span: Span,
    pub text: String,
}

impl Warning {
    pub fn new(span: Span, diagnostic: Diagnostic<'_>) -> Self {
        Self { span, text: in_macro(diagnostic).to_string() }
    }
}

/// A block that makes the compiler warn. On stable Rust a macro can do that only by using something deprecated.
impl ToTokens for Warning {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (note, name) = (&self.text, Ident::new("SKI_WARNING", self.span));
        tokens.extend(quote!({
            #[deprecated(note = #note)]
            const #name: () = ();
            let () = #name;
        }));
    }
}
