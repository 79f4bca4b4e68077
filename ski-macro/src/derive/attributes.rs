//! Reads `#[ski(...)]` on a type, a variant or a field.

use syn::meta::ParseNestedMeta;
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, LitStr, Path, Result, Token, WherePredicate, token};

const ON_TYPE: &str = r#"unknown attribute; a type takes `#[ski(bound = "...")]` and `#[ski(crate = path)]`"#;
const ON_PART: &str = "a variant or a field takes only `#[ski(bound = \"...\")]`\n  \
    = help: every variant and field is passed, in the order written; `crate = path` goes on the type";
const BOUND: &str = r#"expected `bound = "T: Trait"`, or `bound(encode = "...", decode = "...")`"#;
const PREDICATES: &str =
    r#"expected the contents of a `where` clause in a string, as in `"T: Encode, U: Ord"`"#;

/// The trait that is being derived.
#[derive(Clone, Copy, PartialEq)]
pub enum Trait {
    Encode,
    Decode,
}

#[derive(Default)]
pub struct Attributes {
    /// The path in `crate = path`.
    pub runtime: Option<Path>,
    encode_bound: Option<Vec<WherePredicate>>,
    decode_bound: Option<Vec<WherePredicate>>,
}

impl Attributes {
    pub fn of_type(attributes: &[Attribute]) -> Result<Self> {
        Self::read(attributes, |found, option| {
            if !option.path.is_ident("crate") {
                return Err(option.error(ON_TYPE));
            }
            if found.runtime.is_some() {
                return Err(option.error("`crate` is given twice"));
            }
            let message = "expected a path with no quotes, as in `crate = ::my_ski`";
            let path = option.value().and_then(Path::parse_mod_style);
            found.runtime = Some(path.map_err(|error| Error::new(error.span(), message))?);
            Ok(())
        })
    }

    pub fn of_variant_or_field(attributes: &[Attribute]) -> Result<Self> {
        Self::read(attributes, |_, option| Err(option.error(ON_PART)))
    }

    /// The bounds that the user has written for this trait. They replace the guessed bounds, even if empty.
    pub fn bound(&self, derived: Trait) -> Option<&[WherePredicate]> {
        match derived {
            Trait::Encode => self.encode_bound.as_deref(),
            Trait::Decode => self.decode_bound.as_deref(),
        }
    }

    /// Reads each `bound`, and passes any other option to `read_other`.
    fn read(
        attributes: &[Attribute],
        read_other: fn(&mut Self, &ParseNestedMeta<'_>) -> Result<()>,
    ) -> Result<Self> {
        let mut found = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("ski")) {
            attribute.parse_nested_meta(|option| {
                if option.path.is_ident("bound") {
                    found.read_bound(&option)
                } else {
                    read_other(&mut found, &option)
                }
            })?;
        }
        Ok(found)
    }

    fn read_bound(&mut self, option: &ParseNestedMeta<'_>) -> Result<()> {
        if !option.input.peek(token::Paren) {
            let predicates = predicates(option)?;
            set_once(&mut self.encode_bound, predicates.clone(), option)?;
            return set_once(&mut self.decode_bound, predicates, option);
        }
        option.parse_nested_meta(|side| {
            let bound = match side.path.get_ident() {
                Some(name) if name == "encode" => &mut self.encode_bound,
                Some(name) if name == "decode" => &mut self.decode_bound,
                _ => return Err(side.error("expected `encode` or `decode`")),
            };
            set_once(bound, predicates(&side)?, &side)
        })
    }
}

/// Reads `= "T: Trait, ..."`.
fn predicates(option: &ParseNestedMeta<'_>) -> Result<Vec<WherePredicate>> {
    let value = option.value().map_err(|_| option.error(BOUND))?;
    let text: LitStr = value.parse().map_err(|error| Error::new(error.span(), PREDICATES))?;
    let predicates = text.parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated);
    Ok(predicates.map_err(|_| Error::new(text.span(), PREDICATES))?.into_iter().collect())
}

fn set_once<T>(slot: &mut Option<T>, value: T, option: &ParseNestedMeta<'_>) -> Result<()> {
    match slot.replace(value) {
        Some(_) => Err(option.error("the bound is given twice; write all of it in one string")),
        None => Ok(()),
    }
}
