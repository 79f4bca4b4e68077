//! Marks names as generated code, so that the compiler does not warn about deprecated ones.
//!
//! An impl has to name a type's variants and fields even if they are deprecated. `#[allow(deprecated)]` would be
//! an error in a crate that forbids the lint. But rustc does not apply the lint to a derive's own tokens.

use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// A span that belongs to the derive, but still makes an error point at the place of `span`.
pub fn generated(span: Span) -> Span {
    Span::call_site().located_at(span)
}

pub fn mark_as_generated(tokens: TokenStream) -> TokenStream {
    let trees = tokens.into_iter().map(|tree| match tree {
        // These two take their meaning from their span. `gen` is a keyword in our edition, but not in older ones.
        TokenTree::Ident(ref ident) if ident == "$crate" || ident == "gen" => tree,
        TokenTree::Ident(mut ident) => {
            ident.set_span(generated(ident.span()));
            ident.into()
        }
        TokenTree::Group(group) => {
            let mut marked = Group::new(group.delimiter(), mark_as_generated(group.stream()));
            marked.set_span(group.span());
            marked.into()
        }
        _ => tree,
    });
    trees.collect()
}
