//! Passes any Rust value through a term, without encoding it.

use super::{Decode, Decoder, Encode, Encoder};
use crate::reducer::{AnyValue, Sealed};
use alloc::{boxed::Box, sync::Arc};
use core::{any::type_name, panic::AssertUnwindSafe};
use ski_core::error::Error;

/// Wraps any Rust value, so that a term can hold it and pass it on. Only Rust can look inside.
///
/// Use it for a type that has no [`Encode`], or that would be slow to encode. Passing it takes one step,
/// whatever its size.
///
/// ```
/// use ski_runtime::{Opaque, Options, Program};
/// use std::time::Duration;
///
/// let term = Options::new().free(["sum"]).parse(r"\n wait. n (sum wait) wait")?;
/// let mut waits = Program::new(&term).bind("sum", |Opaque::<Duration>(a), Opaque::<Duration>(b)| Opaque(a + b));
/// assert_eq!(waits.call((2, Opaque(Duration::from_secs(5)))), Ok(Opaque(Duration::from_secs(15))));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// The value is cloned when it is passed in, and again each time that Rust reads it, so put a large value in
/// an `Arc`. The memory limit counts the size of the value, but not the memory that it points to.
///
/// Values that the term no longer uses are dropped in batches. A batch has 64 values, plus one for each KiB
/// of the run's heap. All values are dropped by the end of the call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Opaque<T>(pub T);

impl<T: Clone + Send + Sync + 'static> Encode for Opaque<T> {
    fn encode(&self, encoder: &mut Encoder) {
        let value =
            AnyValue { value: AssertUnwindSafe(Box::new(self.0.clone())), type_name: type_name::<T>() };
        encoder.0.seal(Sealed::Opaque(Arc::new(value)));
    }
}

impl<T: Clone + Send + Sync + 'static> Decode for Opaque<T> {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        decoder.unseal(format_args!("an `Opaque<{}>`", type_name::<T>()), |sealed| match sealed {
            Sealed::Opaque(opaque) => opaque.value.downcast_ref().cloned().map(Self),
            _ => None,
        })
    }
}
