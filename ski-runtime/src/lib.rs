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
//! The library is `no_std` + `alloc`. The default feature `cli` builds the `ski` binary on top of it.

#![no_std]

extern crate alloc;

mod collections;
mod convert;
mod error;
mod eval;
mod host;
mod lambda;
mod notation;
mod options;
mod print;
mod reducer;
mod steps;
mod syntax;
mod term;

#[doc(hidden)]
pub mod __private {
    pub use crate::options::{for_commands::*, for_macros::*};
}

pub use convert::Algorithm;
pub use error::{Diagnostic, Error, ErrorKind, Warning};
pub use eval::{Eval, Watched};
pub use host::{Argument, Decode, Decoder, Encode, Encoder, Fields, Function, Program};
pub use notation::Notation;
pub use options::{Options, Size, convert};
pub use print::Format;
pub use reducer::Stats;
pub use steps::{Beta, BetaStep, Order, Step, Trace};
pub use syntax::{Expression, decode};
pub use term::{Combinator, ConstTerm, Term, TermBuf, View};
