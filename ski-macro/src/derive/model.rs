//! A struct or an enum as a list of variants.

use crate::input::tokens::name;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Path, Result};

const ATTRIBUTE: &str = "expected `#[ski(crate = path)]`, which is the only such attribute";

pub struct Model<'a> {
    pub input: &'a DeriveInput,
    pub runtime: TokenStream,
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    /// `Self` or `Self::Name`.
    pub path: TokenStream,
    /// What an error calls it.
    pub name: String,
    pub fields: &'a Fields,
}

impl<'a> Model<'a> {
    pub fn new(input: &'a DeriveInput) -> Result<Self> {
        let (own, mut variants) = (name(&input.ident), Vec::new());
        match &input.data {
            Data::Struct(data) => {
                variants.push(Variant { path: quote!(Self), name: own, fields: &data.fields })
            }
            Data::Enum(data) if data.variants.is_empty() => {
                return Err(Error::new(input.ident.span(), "an enum with no variants has no value to pass"));
            }
            Data::Enum(data) => {
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    refuse_attributes(attrs)?;
                    variants.push(Variant {
                        path: quote!(Self::#ident),
                        name: format!("{own}::{}", name(ident)),
                        fields,
                    });
                }
            }
            Data::Union(data) => {
                let message =
                    "a union does not tell which field it holds: use an enum, or pass it as an `Opaque`";
                return Err(Error::new(data.union_token.span, message));
            }
        }
        for field in variants.iter().flat_map(|variant| variant.fields) {
            refuse_attributes(&field.attrs)?;
        }
        Ok(Self { input, runtime: runtime(&input.attrs)?, variants })
    }
}

fn ours(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("ski"))
}

fn refuse_attributes(attributes: &[Attribute]) -> Result<()> {
    let message = "a variant or a field takes no `ski` attribute: each is passed, in the order written";
    ours(attributes).next().map_or(Ok(()), |attribute| Err(Error::new_spanned(attribute, message)))
}

fn runtime(attributes: &[Attribute]) -> Result<TokenStream> {
    let mut runtime = None;
    for attribute in ours(attributes) {
        attribute.parse_nested_meta(|option| {
            if !option.path.is_ident("crate") {
                return Err(option.error(ATTRIBUTE));
            }
            if runtime.is_some() {
                return Err(option.error("`crate` is given twice"));
            }
            let path = option.value().and_then(Path::parse_mod_style);
            let unquoted = |error: Error| {
                Error::new(error.span(), "expected a path with no quotes, as in `crate = ::my_ski`")
            };
            runtime = Some(path.map_err(unquoted)?.into_token_stream());
            Ok(())
        })?;
    }
    Ok(runtime.unwrap_or_else(|| quote!(::ski_runtime)))
}
