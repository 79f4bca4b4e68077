//! Lambda calculus to combinators: five algorithms, several formats and a graph reducer.
//!
//! [`convert`](convert()) applies the five rules of the contest problem "Combinators", and
//! [`Options`] offers everything else. [`Eval`] runs a result, and [`Program`] calls it with Rust
//! values and functions. The `ski!` macro of the `ski-macro`
//! crate does the same conversions at compile time, and gives a [`ConstTerm`].
//!
//! ```
//! use ski_runtime::{Algorithm, Eval, Options, convert};
//!
//! assert_eq!(convert(r"\x y. x")?.to_string(), "((S(KK))((SK)K))");
//!
//! let square = Options::new().algorithm(Algorithm::Turner).convert(r"\n f. n (n f)")?;
//! assert_eq!(square.to_string(), "((SB)I)");
//! assert_eq!(Eval::new(&square).apply(12).number()?, 144);
//! # Ok::<(), ski_runtime::Error>(())
//! ```
//!
//! The library is `no_std` + `alloc`. The feature `std` adds `SharedProgram`, for many threads. The default
//! feature `cli` turns that on, and builds the `ski` binary.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod eval;
mod host;
mod reducer;
mod steps;

pub use eval::{Eval, Watched};
#[cfg(feature = "std")]
pub use host::SharedProgram;
pub use host::{Argument, Decode, Decoder, Encode, Encoder, Failure, Fields, Function, Opaque, Program};
pub use reducer::Stats;
#[doc(hidden)]
pub use reducer::Tuning;
pub use steps::{Beta, BetaStep, Order, Step, Trace};

#[doc(inline)]
pub use ski_core::{
    convert::Algorithm,
    error::{Diagnostic, Error, ErrorKind, Warning},
    notation::Notation,
    options::{Options, Size, convert},
    print::Format,
    syntax::{Expression, decode},
    term::{Combinator, ConstTerm, Term, TermBuf, View},
};
