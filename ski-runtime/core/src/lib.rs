//! What `ski-macro` and `ski-runtime` both need: text, terms, conversion and printing.
//!
//! Only what `ski-runtime` re-exports is public API. Each module uses only those before it in this
//! order: `collections`, `notation`, `error`, `term`, `lambda`, `print`, `syntax`, `convert`, `options`.

#![no_std]
#![allow(
    missing_docs,
    clippy::len_without_is_empty,
    clippy::new_without_default,
    reason = "most of it is no public API"
)]

extern crate alloc;

pub mod collections;
pub mod constant;
pub mod convert;
pub mod error;
pub mod lambda;
pub mod notation;
pub mod options;
pub mod print;
pub mod syntax;
pub mod term;
