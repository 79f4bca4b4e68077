//! Width, alignment and precision for text that is written in pieces.

use alloc::string::String;
use core::fmt::{self, Formatter, Write};

/// Lets `write` write to `f`, as `str` would be padded. Only padding needs the text whole.
pub fn pad(f: &mut Formatter<'_>, write: &dyn Fn(&mut dyn Write) -> fmt::Result) -> fmt::Result {
    if f.width().is_none() && f.precision().is_none() {
        return write(f);
    }
    let mut text = String::new();
    write(&mut text)?;
    f.pad(&text)
}
