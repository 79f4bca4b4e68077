//! Handles `#[cfg]` on the constants of `ski_consts!`.
//!
//! A macro runs before `cfg` is decided, so a name in a term always means the nearest constant above with
//! that name. If `cfg` removes that constant and the name has another meaning, the term would silently be
//! wrong. The guards written here make the build fail instead.

use crate::input::tokens::{flatten, is_punct};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Returns the `cfg` predicate under which an item with these attributes exists, or `None` if it always
/// exists.
pub fn condition(prefix: &TokenStream) -> Option<TokenStream> {
    let attributes = prefix.clone().into_iter().filter_map(|tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => Some(flatten(group.stream())),
        _ => None,
    });
    all(attributes.filter_map(|attribute| of_attribute(&attribute)).collect())
}

/// Writes an item that fails the build if the constant `user` exists but the constant that it `used` does
/// not.
pub fn guard(
    user: &Ident,
    user_condition: Option<&TokenStream>,
    used: &Ident,
    used_condition: &TokenStream,
) -> TokenStream {
    let message = format!(
        "`{user}` would get the `{used}` that a `cfg` leaves out, since a macro cannot tell which `cfg` holds\n  \
         = help: after each `{used}`, define `{user}` under the same `cfg`"
    );
    let user_condition = user_condition.into_iter();
    quote_spanned! {user.span()=>
        #[cfg(all(#(#user_condition,)* not(#used_condition)))]
        ::core::compile_error!(#message);
    }
}

fn all(conditions: Vec<TokenStream>) -> Option<TokenStream> {
    (!conditions.is_empty()).then(|| quote!(all(#(#conditions),*)))
}

fn of_attribute(attribute: &[TokenTree]) -> Option<TokenStream> {
    let [TokenTree::Ident(name), TokenTree::Group(arguments)] = attribute else { return None };
    let arguments = flatten(arguments.stream());
    let mut arguments = arguments.split(|tree| is_punct(tree, ','));
    let predicate = arguments.next()?;
    match name.to_string().as_str() {
        "cfg" => Some(quote!(#(#predicate)*)),
        "cfg_attr" => {
            let inner = all(arguments.filter_map(of_attribute).collect())?;
            Some(quote!(any(not(#(#predicate)*), #inner)))
        }
        _ => None,
    }
}
