//! The types of a `ski!` constant, and nothing else. This crate is `no_std` and needs no allocator.
//!
//! Use it in place of `ski-runtime` if you only read a constant's text or walk its tree. The macros look for
//! a crate called `ski_runtime`, so give it that name in `Cargo.toml`:
//!
//! ```toml
//! [dependencies]
//! ski-macro = { path = "../ski/ski-macro" }
//! ski-runtime = { package = "ski-runtime-const", path = "../ski/ski-runtime/const" }
//! ```
//!
//! ```
//! # extern crate ski_runtime_const as ski_runtime;
//! use ski_macro::ski;
//! use ski_runtime::{Combinator, ConstTerm, View};
//!
//! const ALWAYS_Y: ConstTerm = ski!(r"\x. y");
//!
//! # fn main() {
//! assert_eq!(ALWAYS_Y.as_str(), "(Ky)");
//! let View::App(function, _) = ALWAYS_Y.term().view() else { panic!() };
//! assert!(matches!(function.view(), View::Combinator(Combinator::K)));
//! # }
//! ```
//!
//! If you keep the crate's own name, pass it to the macro: `ski!(r"\x. y", crate = ski_runtime_const)`.
//!
//! `ski-runtime` exports the very same four types. A library can therefore define a constant with this crate,
//! and a program that depends on `ski-runtime` can run it.
//!
//! # What this crate lacks
//!
//! These need an allocator, so only `ski-runtime` has them:
//!
//! - `==`, `Hash`, `Display` and `apply` on [`Term`]
//! - `==` and `Hash` on [`View`]
//! - `FromStr` on [`Combinator`]
//!
//! A whole [`ConstTerm`] can be compared, hashed and displayed in either crate. To compare two subterms of
//! one constant, compare their [`id`](Term::id)s.

#![no_std]

#[doc(hidden)]
pub mod __private;

#[doc(inline)]
pub use ski_core::constant::{Combinator, ConstTerm, Term, View};
