//! Supports `{:>20}` and similar format options for text that is written in pieces.

use alloc::string::String;
use core::fmt::{self, Formatter, Write};

/// Sends the output of `write` to `f`, padded and truncated as a `str` would be. The text is collected into a
/// `String` only if `f` asks for a width or a precision.
pub fn pad(f: &mut Formatter<'_>, write: &dyn Fn(&mut dyn Write) -> fmt::Result) -> fmt::Result {
    if f.width().is_none() && f.precision().is_none() {
        return write(f);
    }
    let mut text = String::new();
    write(&mut text)?;
    f.pad(&text)
}
