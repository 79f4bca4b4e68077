//! Works out the `where` clause of a derived impl.
//!
//! Unless the user has written `#[ski(bound = "...")]`, the bounds are a guess, because a macro sees only the
//! names of types. The guess puts a bound on each type parameter that a field uses. A bound on the field's whole
//! type would be more exact, but it would be circular for a recursive type.

use super::attributes::Trait;
use super::model::Model;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericArgument, GenericParam, Ident, Path, PathArguments, Type, TypePath};

/// These types of the standard library do not store their contents in place.
const INDIRECT: [&str; 11] = [
    "Arc",
    "Box",
    "BTreeMap",
    "BTreeSet",
    "Cow",
    "HashMap",
    "HashSet",
    "PhantomData",
    "Rc",
    "Vec",
    "VecDeque",
];

/// The predicates that the impl needs beyond those of the type itself. `path` is the path of the trait.
pub fn predicates(model: &Model<'_>, derived: Trait, path: &TokenStream) -> Vec<TokenStream> {
    let mut bounds = Bounds { input: model.input, derived, path, predicates: Vec::new() };
    let on_type = model.attributes.bound(derived);
    let mut written = Vec::from_iter(on_type);
    for variant in &model.variants {
        let on_variant = variant.attributes.bound(derived);
        written.extend(on_variant);
        for field in &variant.fields {
            let on_field = field.attributes.bound(derived);
            written.extend(on_field);
            if on_type.or(on_variant).or(on_field).is_none() && bounds.is_generic(field.ty) {
                bounds.guess(field.ty);
                if model.is_packed && derived == Trait::Encode && bounds.holds_parameter(field.ty) {
                    bounds.require(field.ty, quote!(::core::marker::Copy));
                }
            }
        }
    }
    written.into_iter().flatten().map(ToTokens::to_token_stream).chain(bounds.predicates).collect()
}

struct Bounds<'a> {
    input: &'a DeriveInput,
    derived: Trait,
    path: &'a TokenStream,
    predicates: Vec<TokenStream>,
}

impl Bounds<'_> {
    /// Adds the predicates that `ty` probably needs in order to have the trait.
    fn guess(&mut self, ty: &Type) {
        match ty {
            Type::Array(array) => self.guess(&array.elem),
            Type::Group(group) => self.guess(&group.elem),
            Type::Paren(paren) => self.guess(&paren.elem),
            Type::Reference(reference) => self.guess(&reference.elem),
            Type::Slice(slice) => self.guess(&slice.elem),
            Type::Tuple(tuple) => tuple.elems.iter().for_each(|item| self.guess(item)),
            Type::Path(_) if self.is_parameter(ty) => self.require(ty, self.path.clone()),
            Type::Path(TypePath { path, .. }) => self.guess_for_named(ty, path),
            _ => {}
        }
    }

    fn guess_for_named(&mut self, ty: &Type, path: &Path) {
        let Some((name, arguments)) = name_and_arguments(path) else { return };
        if path.segments.len() == 1 && *name == self.input.ident {
            return self.guess_for_recursion(&arguments);
        }
        let types = types_among(&arguments);
        match (name.to_string().as_str(), types.as_slice()) {
            ("PhantomData", [_]) => {}
            // The contents of an `Opaque` need other traits than this one.
            ("Opaque", _) => self.require(ty, self.path.clone()),
            ("Cow", [contents]) if self.derived == Trait::Decode && self.is_parameter(contents) => {
                self.require_for_cow(ty, path, &arguments);
            }
            ("BTreeMap", [key, _]) | ("BTreeSet", [key]) => {
                self.require_to_decode(key, quote!(::core::cmp::Ord));
                types.iter().for_each(|part| self.guess(part));
            }
            ("HashMap", [_, _] | [_, _, _]) => self.guess_for_hashed(types.split_at(2)),
            ("HashSet", [_] | [_, _]) => self.guess_for_hashed(types.split_at(1)),
            _ => types.iter().for_each(|part| self.guess(part)),
        }
    }

    /// Handles a field that has the derived type itself. In `Tree<T>`, a field of type `Tree<T>` needs no
    /// further bound, but one of type `Tree<Vec<T>>` does.
    fn guess_for_recursion(&mut self, arguments: &[&GenericArgument]) {
        for (argument, parameter) in arguments.iter().zip(&self.input.generics.params) {
            match (argument, parameter) {
                (GenericArgument::Type(Type::Path(part)), GenericParam::Type(own))
                    if part.path.is_ident(&own.ident) => {}
                (GenericArgument::Type(part), _) => self.guess(part),
                _ => {}
            }
        }
    }

    fn guess_for_hashed(&mut self, (entry, hasher): (&[&Type], &[&Type])) {
        self.require_to_decode(entry[0], quote!(::core::cmp::Eq + ::core::hash::Hash));
        entry.iter().for_each(|part| self.guess(part));
        for hasher in hasher {
            self.require_to_decode(hasher, quote!(::core::hash::BuildHasher + ::core::default::Default));
        }
    }

    /// A `Cow<'a, T>` decodes as `T::Owned`, which cannot be named without knowing whether the crate has `std`
    /// or `alloc`. So the bound is on the `Cow`. It covers all lifetimes, because rustc cannot choose between
    /// two bounds that differ only in a lifetime.
    fn require_for_cow(&mut self, ty: &Type, path: &Path, arguments: &[&GenericArgument]) {
        let [GenericArgument::Lifetime(_), contents] = arguments else {
            return self.require(ty, self.path.clone());
        };
        let (root, names) = (path.leading_colon, path.segments.iter().map(|segment| &segment.ident));
        let derived = self.path;
        self.predicates.push(quote!(for<'__any> #root #(#names)::*<'__any, #contents>: #derived));
    }

    fn require(&mut self, ty: &Type, bound: TokenStream) {
        self.predicates.push(quote!(#ty: #bound));
    }

    fn require_to_decode(&mut self, ty: &Type, bound: TokenStream) {
        if self.derived == Trait::Decode && self.is_generic(ty) {
            self.require(ty, bound);
        }
    }

    /// Whether `ty` is a type parameter, or an associated type such as `T::Item` or `<T as Trait>::Item`.
    fn is_parameter(&self, ty: &Type) -> bool {
        match ty {
            Type::Group(group) => self.is_parameter(&group.elem),
            Type::Path(TypePath { qself, path, .. }) => {
                qself.is_some()
                    || path.segments.first().is_some_and(|first| self.names_parameter(&first.ident))
            }
            _ => false,
        }
    }

    /// Whether `ty` may hold a type parameter directly, and not behind a pointer. Its alignment is then unknown,
    /// so a packed struct must copy it out.
    fn holds_parameter(&self, ty: &Type) -> bool {
        match ty {
            Type::Array(array) => self.holds_parameter(&array.elem),
            Type::Group(group) => self.holds_parameter(&group.elem),
            Type::Paren(paren) => self.holds_parameter(&paren.elem),
            Type::Tuple(tuple) => tuple.elems.iter().any(|item| self.holds_parameter(item)),
            Type::Path(_) if self.is_parameter(ty) => self.is_generic(ty),
            Type::Path(TypePath { path, .. }) => name_and_arguments(path).is_some_and(|(name, arguments)| {
                !INDIRECT.iter().any(|indirect| name == indirect)
                    && types_among(&arguments).iter().any(|part| self.holds_parameter(part))
            }),
            _ => false,
        }
    }

    /// Whether `tokens` mention a type parameter, perhaps by way of `Self`.
    fn is_generic(&self, tokens: impl ToTokens) -> bool {
        tokens.into_token_stream().into_iter().any(|tree| match tree {
            TokenTree::Ident(ident) if ident == "Self" => self.input.generics.type_params().next().is_some(),
            TokenTree::Ident(ident) => self.names_parameter(&ident),
            TokenTree::Group(group) => self.is_generic(group.stream()),
            _ => false,
        })
    }

    fn names_parameter(&self, ident: &Ident) -> bool {
        self.input.generics.type_params().any(|parameter| parameter.ident == *ident)
    }
}

/// Splits a path such as `std::vec::Vec<T>` into its last name and that name's generic arguments, if it has any.
fn name_and_arguments(path: &Path) -> Option<(&Ident, Vec<&GenericArgument>)> {
    let last = path.segments.last()?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
    Some((&last.ident, list.args.iter().collect()))
}

fn types_among<'a>(arguments: &[&'a GenericArgument]) -> Vec<&'a Type> {
    let types = arguments.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect()
}
