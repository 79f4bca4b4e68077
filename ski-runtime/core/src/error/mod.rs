//! What goes wrong, and how it is told.
//!
//! `details` holds an error as data, and `diagnostic` lays it out with an excerpt. `remedy` words each
//! way out for the library, the macro and the command line. `refusals`, `quote` and `pad` serve
//! every stage.

mod details;
mod diagnostic;
mod pad;
mod quote;
mod refusals;
mod remedy;

pub use details::{Compose, Error, ErrorKind, Warning};
pub use diagnostic::Diagnostic;
pub use pad::pad;
pub use quote::{Count, Escaped, Quoted};
pub use refusals::{Endless, is_repetition, output_limit, repetition, too_many_nodes};
pub use remedy::Remedy;

pub(crate) use details::{Origin, Span};
pub(crate) use quote::is_mark;
pub(crate) use refusals::{is_composition, other_composition};
pub(crate) use remedy::Interface;
