//! Uses the constants with no `std`, in edition 2021, through a renamed runtime.

#![no_std]
#![no_implicit_prelude]
#![deny(clippy::pedantic, clippy::nursery)]

use ::runtime::{ConstTerm, Eval};
use ::ski_macro::{include_ski, ski};

/// `\x y. x`, from text.
pub static FIRST: ConstTerm = ski!(r"\x y. x", crate = ::runtime);

/// `\x y. x`, from a closure.
pub const ALSO_FIRST: ConstTerm = ski!(|x, _| x, crate = ::runtime);

const FACTORIAL: ConstTerm = include_ski!("factorial.lam", algorithm = turner, crate = ::runtime);

/// Runs an embedded program.
#[must_use]
pub fn factorial(n: u64) -> ::core::option::Option<u64> {
    Eval::new(FACTORIAL).apply(n).number().ok()
}

::ski_macro::ski_consts! {
    crate = ::runtime, free = [half], with = [prelude];
    const HALVE_ALL = "map half";
}

/// Calls back into Rust.
#[must_use]
pub fn halves(numbers: [u8; 2]) -> ::core::option::Option<[u8; 2]> {
    ::runtime::Program::new(HALVE_ALL).bind("half", |n: u8| n / 2).call((numbers,)).ok()
}

/// Converts for a caller that does not name the runtime itself.
#[macro_export]
macro_rules! reexported {
    ($($term:tt)*) => { $crate::__ski!($($term)*, crate = $crate::__runtime) };
}

#[doc(hidden)]
pub use {::runtime as __runtime, ::ski_macro::ski as __ski};

/// A type that is hard to derive for.
///
/// Built alone, this crate shows that the derive turns on `syn/full` itself. In the whole workspace, clap does so
/// too. `gen` is a keyword in the macro's edition, but not in this one.
#[derive(::ski_macro::Encode, ::ski_macro::Decode)]
#[ski(crate = ::runtime)]
pub struct Derived<K> {
    gen: [u8; if true { 2 } else { 3 }],
    key: ::core::marker::PhantomData<K>,
}

#[cfg(feature = "bare")]
#[panic_handler]
fn panic(_: &::core::panic::PanicInfo<'_>) -> ! {
    loop {
        ::core::hint::spin_loop();
    }
}
