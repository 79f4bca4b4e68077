//! `#[derive(Encode, Decode)]`.
//!
//! `model` reads the type as a list of variants, with its `attributes`. `bounds` works out the `where`
//! clause, and `impls` writes the two traits. Last, `spans` marks the result as generated code.

mod attributes;
mod bounds;
mod impls;
mod model;
mod spans;

pub use impls::{decode, encode};

use model::Model;
use proc_macro2::TokenStream;
use syn::{DeriveInput, Error};

pub fn expand(write: fn(&Model<'_>) -> TokenStream, input: TokenStream) -> TokenStream {
    let expansion = syn::parse2(input).and_then(|input: DeriveInput| Ok(write(&Model::new(&input)?)));
    expansion.map_or_else(Error::into_compile_error, spans::mark_as_generated)
}
