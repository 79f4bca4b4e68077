//! The entry points that take source text, and return a term or its printed text.
//!
//! | file | job |
//! | --- | --- |
//! | `builder` | `Options`, `Size` and the function `convert` |
//! | `from_str` | the `FromStr` of this crate's public types |
//! | `for_macros`, `for_commands` | functions that only our own macros and the `ski` command call |

mod builder;
#[cfg(feature = "library")]
pub mod for_commands;
pub mod for_macros;
#[cfg(feature = "library")]
mod from_str;

pub use builder::{Options, Size, convert};
