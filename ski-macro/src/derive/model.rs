//! Reads a struct or an enum as a list of variants, so that the rest of the derive treats both alike.

use super::attributes::Attributes;
use crate::input::tokens::{flatten, is_word, name};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, Error, Fields, Member, Meta, Result, Type};

pub struct Model<'a> {
    pub input: &'a DeriveInput,
    pub attributes: Attributes,
    /// The path of the module that has `Encode` and the other names of the expansion.
    pub runtime: TokenStream,
    pub variants: Vec<Variant<'a>>,
    /// Whether the type has `#[repr(packed)]`, so that its fields may be unaligned.
    pub is_packed: bool,
}

pub struct Variant<'a> {
    /// `Self` for a struct, or `Self::Name` for a variant of an enum.
    pub path: TokenStream,
    /// The name to use in an error message.
    pub name: String,
    pub attributes: Attributes,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub member: Member,
    pub ty: &'a Type,
    pub attributes: Attributes,
}

impl<'a> Model<'a> {
    pub fn new(input: &'a DeriveInput) -> Result<Self> {
        let (type_name, mut variants) = (name(&input.ident), Vec::new());
        match &input.data {
            Data::Struct(data) => variants.push(Variant {
                path: quote!(Self),
                name: type_name,
                attributes: Attributes::default(),
                fields: read_fields(&data.fields)?,
            }),
            Data::Enum(data) if data.variants.is_empty() => {
                return Err(Error::new(input.ident.span(), "an enum with no variants has no value to pass"));
            }
            Data::Enum(data) => {
                for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                    variants.push(Variant {
                        path: quote!(Self::#ident),
                        name: format!("{type_name}::{}", name(ident)),
                        attributes: Attributes::of_variant_or_field(attrs)?,
                        fields: read_fields(fields)?,
                    });
                }
            }
            Data::Union(data) => {
                let message =
                    "a union does not record which field it holds: use an enum, or pass it as an `Opaque`";
                return Err(Error::new(data.union_token.span, message));
            }
        }
        let attributes = Attributes::of_type(&input.attrs)?;
        // The user's own path may lead to a module that re-exports only the public names.
        let usual = quote!(::ski_runtime::__private);
        let runtime = attributes.runtime.as_ref().map_or(usual, ToTokens::to_token_stream);
        Ok(Self { input, attributes, runtime, variants, is_packed: input.attrs.iter().any(is_repr_packed) })
    }
}

fn read_fields(fields: &Fields) -> Result<Vec<Field<'_>>> {
    let fields = fields.iter().zip(fields.members()).map(|(field, member)| {
        Ok(Field { member, ty: &field.ty, attributes: Attributes::of_variant_or_field(&field.attrs)? })
    });
    fields.collect()
}

fn is_repr_packed(attribute: &Attribute) -> bool {
    let Meta::List(list) = &attribute.meta else { return false };
    list.path.is_ident("repr") && flatten(list.tokens.clone()).iter().any(|tree| is_word(tree, "packed"))
}
