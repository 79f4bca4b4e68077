//! Converts lambda terms to combinators, and runs them.
//!
//! A *combinator* is a function that only rearranges its arguments. Two of them, `S` and `K`, can express
//! every lambda term:
//!
//! ```text
//! S f g x = f x (g x)
//! K x y   = x
//! ```
//!
//! To *convert* a lambda term is to find a term that behaves the same, but has only combinators, applications
//! and free variables. For example, `\x. x` becomes `S K K`.
//!
//! # A constant
//!
//! The `ski!` macro of the crate `ski-macro` converts a term at compile time. It expands to a [`ConstTerm`],
//! which holds the result both as a string and as a tree. Name the two crates by the path or the git URL of
//! their repository:
//!
//! ```toml
//! [dependencies]
//! ski-macro = { path = "../ski/ski-macro" }
//! ski-runtime = { path = "../ski/ski-runtime", default-features = false }
//! ```
//!
//! ```
//! use ski_macro::ski;
//! use ski_runtime::{Combinator, ConstTerm, View};
//!
//! const ALWAYS_Y: ConstTerm = ski!(r"\x. y");
//!
//! assert_eq!(ALWAYS_Y.as_str(), "(Ky)");
//! let View::App(function, argument) = ALWAYS_Y.term().view() else { panic!() };
//! assert!(matches!(function.view(), View::Combinator(Combinator::K)));
//! assert!(matches!(argument.view(), View::Var("y")));
//! ```
//!
//! If you only read constants and never run them, use `ski-runtime-const` in place of this crate. It has the
//! same `ConstTerm`, builds faster and needs no allocator.
//!
//! # Converting at run time
//!
//! [`convert`](convert()) uses the same default as the macro: the five rules of Bob Walton's contest problem
//! "Combinators". Those rules triple the length of the result with each nested lambda, so for a real program
//! choose another [`Algorithm`] through [`Options`].
//!
//! ```
//! use ski_runtime::{Algorithm, Options, convert};
//!
//! assert_eq!(convert(r"\x y. x")?.to_string(), "((S(KK))((SK)K))");
//! assert_eq!(Options::new().algorithm(Algorithm::Turner).convert(r"\x y. x")?.to_string(), "K");
//! # Ok::<(), ski_runtime::Error>(())
//! ```
//!
//! # Running a term
//!
//! [`Eval`] applies a term to arguments, and reduces it. A Rust integer is passed as a Church numeral. Use a
//! [`Program`] to call one term many times, to get Rust values back, or to let the term call Rust functions.
//!
//! ```
//! use ski_runtime::{Eval, Program, convert};
//!
//! let square = convert(r"\n f. n (n f)")?;
//! assert_eq!(Eval::new(&square).apply(12).number()?, 144);
//!
//! let mut quadruple = Program::new(convert(r"\n. d (d n)")?).bind("d", |n: u64| 2 * n);
//! assert_eq!(quadruple.call((5,)), Ok(20));
//! # Ok::<(), ski_runtime::Error>(())
//! ```
//!
//! # Features
//!
//! With no features, the library is `no_std`. It needs `alloc` and pointer-sized atomics.
//!
//! | feature | adds |
//! | --- | --- |
//! | `std` | `SharedProgram`, which many threads can call, and `HashMap` and `HashSet` as values |
//! | `cli`, the default | `std`, and the `ski` command with its dependencies |

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod eval;
mod host;
#[cfg(feature = "cli")]
mod judge;
mod reducer;
mod steps;

pub use eval::{Eval, Watched};
#[cfg(feature = "std")]
pub use host::SharedProgram;
pub use host::{Argument, Decode, Decoder, Encode, Encoder, Failure, Fields, Function, Opaque, Program};
pub use reducer::Stats;
pub use steps::{Beta, BetaStep, Order, Step, Trace};

/// What the `ski` command and our tests need, and the names that a derive expands to. `ski-runtime-const` has
/// stand-ins for those names, which give a clear error.
#[doc(hidden)]
pub mod __private {
    pub use crate::eval::for_commands::*;
    #[cfg(feature = "cli")]
    pub use crate::judge::*;
    pub use crate::reducer::Tuning;
    pub use crate::{Decode, Decoder, Encode, Encoder, Error};
}

#[doc(inline)]
pub use ski_core::{
    convert::Algorithm,
    error::{Diagnostic, Error, ErrorKind, Warning},
    notation::Notation,
    options::{Options, Size, convert},
    print::Format,
    syntax::{Expression, ExpressionBuilder, LambdaTerm, LambdaView, Part, decode},
    term::{Combinator, ConstTerm, Term, TermBuf, View},
};
