//! Rust values that a term can keep and pass, but not look into.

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
    /// Nothing here changes it, so a panic cannot leave it half changed.
    pub value: AssertUnwindSafe<Box<dyn Any + Send + Sync>>,
    pub type_name: &'static str,
}

impl Sealed {
    /// The bytes that it is known to hold elsewhere.
    pub fn bytes(&self) -> usize {
        let Self::Opaque(opaque) = self else { return 0 };
        size_of::<[usize; 2]>() + size_of::<AnyValue>() + size_of_val(&**opaque.value)
    }

    /// What to call it in a message.
    pub fn describe(&self) -> String {
        match self {
            Self::Negative(n) => format!("the negative integer {n}"),
            Self::F32(x) => format!("the `f32` {x:?}"),
            Self::F64(x) => format!("the `f64` {x:?}"),
            Self::Opaque(opaque) => format!("an `Opaque<{}>`", opaque.type_name),
        }
    }

    /// The error for taking it as a term.
    #[cold]
    pub fn misused(&self) -> Error {
        Error::new(
            ErrorKind::Value,
            format!("{} is applied, or taken for a term or another type", self.describe()),
        )
        .help("it is sealed: a term can only keep it, and pass it to a bound function")
    }
}
