//! Writes the two impls. The code for a field has the span of the field's type, so that an error points
//! there.

use super::attributes::Trait;
use super::bounds;
use super::model::{Field, Model, Variant};
use super::spans::generated;
use crate::input::tokens::name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Member, spanned::Spanned};

pub fn encode(model: &Model<'_>) -> TokenStream {
    let (runtime, encoder) = (&model.runtime, local("encoder"));
    let body = match model.variants.as_slice() {
        [only] if model.is_packed && !only.fields.is_empty() => encode_packed(&only.fields, &encoder),
        _ => encode_variants(model, &encoder),
    };
    let method = quote!(fn encode(&self, #encoder: &mut #runtime::Encoder) { #body });
    implementation(model, Trait::Encode, quote!(#runtime::Encode), method)
}

fn encode_variants(model: &Model<'_>, encoder: &Ident) -> TokenStream {
    let count = model.variants.len();
    let arms = model.variants.iter().enumerate().map(|(index, Variant { path, fields, .. })| {
        let values = fields
            .iter()
            .enumerate()
            .map(|(place, field)| format_ident!("__field{place}", span = field.ty.span()));
        let (values, len) = (values.collect::<Vec<_>>(), fields.len());
        let members = fields.iter().map(|field| &field.member);
        quote!(#path { #(#members: #values),* } => {
            #encoder.__variant(#index, #count, #len);
            #(#encoder.__field(#values);)*
        })
    });
    quote!(match self { #(#arms)* })
}

/// Rust forbids a reference to an unaligned field, so a field that is `Copy` must be copied out. A field that is
/// not `Copy` must be borrowed, which works if it happens to be aligned. A macro cannot tell the two apart, but a
/// method call can: it takes its receiver by value if that is `Copy`, and otherwise tries a reference.
fn encode_packed(fields: &[Field<'_>], encoder: &Ident) -> TokenStream {
    let len = fields.len();
    let values = fields.iter().map(
        |Field { member, ty, .. }| quote_spanned!(generated(ty.span())=> &self.#member.__copy_or_borrow()),
    );
    quote! {
        trait __CopyOrBorrow: ::core::marker::Copy {
            fn __copy_or_borrow(self) -> Self { self }
        }
        impl<__T: ::core::marker::Copy> __CopyOrBorrow for __T {}

        #encoder.__variant(0, 1, #len);
        #(#encoder.__field(#values);)*
    }
}

pub fn decode(model: &Model<'_>) -> TokenStream {
    let (runtime, decoder) = (&model.runtime, local("decoder"));
    let counts = model.variants.iter().map(|variant| variant.fields.len());
    let whole = format!("in `{}`", name(&model.input.ident));
    let arms = model.variants.iter().enumerate().map(|(index, variant)| {
        let fields = variant.fields.iter().map(|Field { member, ty, .. }| {
            let place = format!("in field `{}` of `{}`", member_name(member), variant.name);
            quote_spanned!(generated(ty.span())=> #member: #decoder.__field(#place)?)
        });
        let (pattern, path) =
            (if index + 1 < model.variants.len() { quote!(#index) } else { quote!(_) }, &variant.path);
        quote!(#pattern => #path { #(#fields),* })
    });
    let method = quote! {
        const __HOLDS_FIELDS: ::core::primitive::bool = true;

        fn decode(#decoder: &mut #runtime::Decoder<'_>) -> ::core::result::Result<Self, #runtime::Error> {
            ::core::result::Result::Ok(match #decoder.__variant(&[#(#counts),*], #whole)? { #(#arms),* })
        }
    };
    implementation(model, Trait::Decode, quote!(#runtime::Decode), method)
}

fn implementation(model: &Model<'_>, derived: Trait, path: TokenStream, method: TokenStream) -> TokenStream {
    let (owner, bounds) = (&model.input.ident, bounds::predicates(model, derived, &path));
    let (parameters, arguments, clause) = model.input.generics.split_for_impl();
    let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
    quote! {
        #[automatically_derived]
        impl #parameters #path for #owner #arguments where #(#predicates,)* #(#bounds,)* {
            #method
        }
    }
}

/// Names a local variable. The prefix avoids the user's constants: hygiene does not hide a constant, and one
/// with the same name would turn the variable into a pattern.
fn local(name: &str) -> Ident {
    format_ident!("__{name}", span = Span::call_site())
}

fn member_name(member: &Member) -> String {
    match member {
        Member::Named(ident) => name(ident),
        Member::Unnamed(index) => index.index.to_string(),
    }
}
