//! Sealed values: Rust values that a term can store and pass on, but cannot look into.
//!
//! Floats, negative integers and `Opaque` values have no encoding as a term. They stay outside the heap, and
//! the term gets a handle in their place.

use alloc::{boxed::Box, format, string::String, sync::Arc};
use core::{any::Any, panic::AssertUnwindSafe};
use ski_core::error::{Compose, Error, ErrorKind};

#[derive(Clone, Debug)]
pub(crate) enum Sealed {
    Negative(i128),
    F32(f32),
    F64(f64),
    Opaque(Arc<AnyValue>),
}

#[derive(Debug)]
pub(crate) struct AnyValue {
    /// The reducer never changes the value, so a panic cannot leave it half changed.
    pub value: AssertUnwindSafe<Box<dyn Any + Send + Sync>>,
    pub type_name: &'static str,
}

impl Sealed {
    /// Returns the size of an opaque value's allocations. Memory that the value owns in turn, such as the
    /// buffer of a `Vec`, is unknown and is not included.
    pub fn bytes(&self) -> usize {
        let Self::Opaque(opaque) = self else { return 0 };
        size_of::<[usize; 2]>() + size_of::<AnyValue>() + size_of_val(&**opaque.value)
    }

    /// Returns the phrase by which an error message names this value.
    pub fn describe(&self) -> String {
        match self {
            Self::Negative(n) => format!("the negative integer {n}"),
            Self::F32(x) => format!("the `f32` {x:?}"),
            Self::F64(x) => format!("the `f64` {x:?}"),
            Self::Opaque(opaque) => format!("an `Opaque<{}>`", opaque.type_name),
        }
    }

    /// Returns the error for a term that applies this value, or for reading the value as a term or as another
    /// type.
    #[cold]
    pub fn misused(&self) -> Error {
        Error::new(
            ErrorKind::Value,
            format!("{} is applied, or taken for a term or another type", self.describe()),
        )
        .help("it is sealed: a term can only keep it, and pass it to a bound function")
    }
}
