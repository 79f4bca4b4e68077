//! Combinators to text.
//!
//! `format` lists the formats, and each has a file. `text` measures a term in one and then writes it,
//! through `stream` where the term unfolds into a tree. `mixed` puts Jot and Iota into Lazy K.
//! `handles` is `Display` and `Debug`.

mod bcl;
mod dot;
mod format;
mod full;
mod handles;
mod lazyk;
mod minimal;
mod mixed;
mod shared;
mod stream;
mod text;
mod unlambda;

pub use format::Format;
pub use text::{MAX_OUTPUT, Text};

pub(crate) use full::Full;
