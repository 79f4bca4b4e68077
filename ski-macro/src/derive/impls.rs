//! The two traits for a type. Each field's code has that field's span, so that an error points there.

use super::bounds;
use super::model::{Model, Variant};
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
        let (values, members, len) = (values.collect::<Vec<_>>(), fields.members(), fields.len());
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
    implementation(model, quote!(#runtime::Encode), method)
}

pub fn decode(model: &Model<'_>) -> TokenStream {
    let (runtime, decoder) = (&model.runtime, local("decoder"));
    let counts = model.variants.iter().map(|variant| variant.fields.len());
    let whole = format!("in `{}`", name(&model.input.ident));
    let arms = model.variants.iter().enumerate().map(|(index, variant)| {
        let fields = variant.fields.iter().zip(variant.fields.members()).map(|(field, member)| {
            let (place, field) =
                (format!("in field `{}` of `{}`", member_name(&member), variant.name), &field.ty);
            quote_spanned!(field.span()=> #member: #decoder.__field::<#field>(#place)?)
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
    implementation(model, quote!(#runtime::Decode), method)
}

fn implementation(model: &Model<'_>, name: TokenStream, method: TokenStream) -> TokenStream {
    let (owner, generics, mut bounded) = (&model.input.ident, &model.input.generics, Vec::new());
    if generics.type_params().next().is_some() {
        for field in model.variants.iter().flat_map(|variant| variant.fields) {
            bounds::collect(&field.ty, model.input, &mut bounded);
        }
    }
    let (parameters, arguments, clause) = generics.split_for_impl();
    let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
    quote! {
        #[automatically_derived]
        #[allow(deprecated)]
        impl #parameters #name for #owner #arguments where #(#predicates,)* #(#bounded: #name,)* {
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
