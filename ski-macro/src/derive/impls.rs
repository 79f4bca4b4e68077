//! The two traits for a type. Each field's code has that field's span, so that an error points there.

use super::attributes::Trait;
use super::bounds;
use super::model::{Field, Model, Variant};
use crate::input::tokens::name;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Member, spanned::Spanned};

pub fn encode(model: &Model<'_>) -> TokenStream {
    let (runtime, count, encoder) = (&model.runtime, model.variants.len(), local("encoder"));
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
    let method = quote! {
        fn encode(&self, #encoder: &mut #runtime::Encoder) {
            match self { #(#arms)* }
        }
    };
    implementation(model, Trait::Encode, quote!(#runtime::Encode), method)
}

pub fn decode(model: &Model<'_>) -> TokenStream {
    let (runtime, decoder) = (&model.runtime, local("decoder"));
    let counts = model.variants.iter().map(|variant| variant.fields.len());
    let whole = format!("in `{}`", name(&model.input.ident));
    let arms = model.variants.iter().enumerate().map(|(index, variant)| {
        let fields = variant.fields.iter().map(|Field { member, ty, .. }| {
            let place = format!("in field `{}` of `{}`", member_name(member), variant.name);
            quote_spanned!(ty.span()=> #member: #decoder.__field::<#ty>(#place)?)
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
        #[allow(deprecated)]
        impl #parameters #path for #owner #arguments where #(#predicates,)* #(#bounds,)* {
            #method
        }
    }
}

/// A constant of the user's with the same name would make it a pattern, hygiene or not.
fn local(name: &str) -> Ident {
    format_ident!("__{name}", span = Span::call_site())
}

fn member_name(member: &Member) -> String {
    match member {
        Member::Named(ident) => name(ident),
        Member::Unnamed(index) => index.index.to_string(),
    }
}
