//! Any Rust value, sealed.

use super::{Decode, Decoder, Encode, Encoder};
use crate::reducer::{AnyValue, Sealed};
use alloc::{boxed::Box, sync::Arc};
use core::{any::type_name, panic::AssertUnwindSafe};
use ski_core::error::Error;

/// A Rust value that a term can keep and pass in one step, whatever it holds, and that only Rust can look into.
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
/// The value is cloned on its way in, and each time that Rust reads it, so put a large one in an `Arc`.
/// The memory limit counts its size, but not what it points to. Those that the term has let go are dropped in
/// batches: of 64, and one more for each KiB that the run holds. All are gone by the end of the call.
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
