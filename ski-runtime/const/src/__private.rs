//! Stand-ins for the names that `#[derive(Encode, Decode)]` expands to.
//!
//! Nothing can implement these traits. They exist so that a derive gets one error that names its cause, and not
//! several about missing names.

use core::marker::PhantomData;

#[diagnostic::on_unimplemented(
    message = "`#[derive(Encode, Decode)]` needs the crate `ski-runtime`, but this is `ski-runtime-const`",
    label = "only `ski-runtime` can pass this type to a term",
    note = "in `Cargo.toml`, replace `ski-runtime-const` with `ski-runtime`, and set `default-features = false`"
)]
pub trait FullRuntime {}

pub trait Encode: FullRuntime {
    fn encode(&self, encoder: &mut Encoder);
}

pub trait Decode: FullRuntime + Sized {
    const __HOLDS_FIELDS: bool;

    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error>;
}

pub enum Encoder {}

pub enum Error {}

pub struct Decoder<'a>(Error, PhantomData<&'a ()>);

impl Encoder {
    pub fn __variant(&mut self, _: usize, _: usize, _: usize) {}

    pub fn __field<T>(&mut self, _: T) {}
}

impl Decoder<'_> {
    pub fn __variant(&mut self, _: &[usize], _: &str) -> Result<usize, Error> {
        match self.0 {}
    }

    pub fn __field<T>(&mut self, _: &str) -> Result<T, Error> {
        match self.0 {}
    }
}
