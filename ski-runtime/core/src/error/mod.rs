//! Errors and warnings, and the code that shows them.
//!
//! | file | job |
//! | --- | --- |
//! | `details` | `Error` and `Warning`, which hold a message with its labels and hints |
//! | `diagnostic` | shows an error or a warning with an excerpt of the source |
//! | `remedy` | words a fix for the library, the macros or the command line |
//! | `refusals` | builds the errors that more than one module returns |
//! | `quote`, `pad` | format numbers and the user's text |

mod details;
mod diagnostic;
mod pad;
mod quote;
mod refusals;
mod remedy;

pub use details::{Compose, Error, ErrorKind, Warning};
pub use diagnostic::Diagnostic;
pub use pad::pad;
pub use quote::{Escaped, Quoted, WithCommas};
pub use refusals::{Endless, is_mismatch, is_repetition, output_limit, overflow, repetition, too_many_nodes};
pub use remedy::Remedy;

pub(crate) use details::{Origin, Span};
pub(crate) use quote::is_mark;
pub(crate) use refusals::{is_composition, is_slip, other_composition, slip_for};
pub(crate) use remedy::Interface;
