//! What `ski-macro` and `ski-runtime` both need: text, terms, conversion and printing.
//!
//! Only what `ski-runtime` re-exports is public API. Each module uses only those before it in this
//! order: `constant`, `collections`, `notation`, `error`, `term`, `lambda`, `print`, `syntax`, `convert`,
//! `options`.
//!
//! Everything but `constant` is behind the feature `alloc`. `ski-runtime-const` leaves that feature off.

#![no_std]
#![allow(
    missing_docs,
    clippy::len_without_is_empty,
    clippy::new_without_default,
    reason = "most of it is no public API"
)]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod constant;

#[cfg(feature = "alloc")]
pub mod collections;
#[cfg(feature = "alloc")]
pub mod convert;
#[cfg(feature = "alloc")]
pub mod error;
#[cfg(feature = "alloc")]
pub mod lambda;
#[cfg(feature = "alloc")]
pub mod notation;
#[cfg(feature = "alloc")]
pub mod options;
#[cfg(feature = "alloc")]
pub mod print;
#[cfg(feature = "alloc")]
pub mod syntax;
#[cfg(feature = "alloc")]
pub mod term;
