//! The types that must have the trait, for a generic type to have it.
//!
//! These are the parameters that its fields use. A bound on each field's whole type would go round in a circle
//! for a recursive one.

use syn::{DeriveInput, GenericArgument, GenericParam, PathArguments, Type, TypePath};

/// Adds to `bounded` what `field` needs: `T`, `T::Item`, or `Opaque<T>`, whose `T` needs other traits.
pub fn collect<'a>(field: &'a Type, input: &DeriveInput, bounded: &mut Vec<&'a Type>) {
    let (generics, mut parts) = (&input.generics, Vec::new());
    match field {
        Type::Array(array) => parts.push(&*array.elem),
        Type::Group(group) => parts.push(&group.elem),
        Type::Paren(paren) => parts.push(&paren.elem),
        Type::Reference(reference) => parts.push(&reference.elem),
        Type::Slice(slice) => parts.push(&slice.elem),
        Type::Tuple(tuple) => parts.extend(&tuple.elems),
        Type::Path(TypePath { qself, path, .. }) => {
            let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else { return };
            let is_parameter = generics.type_params().any(|parameter| parameter.ident == first.ident);
            if is_parameter || qself.is_some() || last.ident == "Opaque" {
                return bounded.push(field);
            }
            let PathArguments::AngleBracketed(list) = &last.arguments else { return };
            let mut own =
                generics.params.iter().filter(|_| path.segments.len() == 1 && last.ident == input.ident);
            for argument in &list.args {
                match (argument, own.next()) {
                    // The type itself, with a parameter in its own place, needs no more of that.
                    (GenericArgument::Type(Type::Path(part)), Some(GenericParam::Type(own)))
                        if part.path.is_ident(&own.ident) => {}
                    (GenericArgument::Type(part), _) => parts.push(part),
                    _ => {}
                }
            }
        }
        _ => {}
    }
    for part in parts {
        collect(part, input, bounded);
    }
}
