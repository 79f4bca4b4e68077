//! The code that both `ski-macro` and `ski-runtime` need to parse, convert and print terms.
//!
//! Do not depend on this crate directly. Only the items that `ski-runtime` re-exports are public API.
//!
//! Each module imports only from the modules before it in this order: `constant`, `collections`, `notation`,
//! `error`, `term`, `lambda`, `print`, `syntax`, `convert`, `options`.
//!
//! Every module but `constant` needs the feature `alloc`. `ski-runtime-const` leaves that feature off, so
//! that a program with no heap can still use a constant. The macros leave off the feature `library`, which has the
//! parts that only `ski-runtime` calls.

#![no_std]
#![allow(
    missing_docs,
    clippy::len_without_is_empty,
    clippy::new_without_default,
    reason = "most of this crate is not public API"
)]
#![cfg_attr(
    not(feature = "library"),
    allow(dead_code, unused_imports, reason = "only `library` uses some helpers")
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
