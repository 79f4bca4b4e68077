//! What goes wrong, and how it is told.
//!
//! `details` holds an error as data, and `diagnostic` lays it out with an excerpt. `remedy` words each
//! way out for the library, the macro and the command line. `quote` and `pad` serve all messages.

mod details;
mod diagnostic;
mod pad;
mod quote;
mod remedy;

pub use details::{Error, ErrorKind, Warning};
pub use diagnostic::Diagnostic;
pub use quote::Escaped;

pub(crate) use details::{Origin, Span};
pub(crate) use pad::pad;
pub(crate) use quote::{Count, Quoted, is_mark};
pub(crate) use remedy::{Interface, Remedy};
