//! `Display` for `Term` and `TermBuf`. `constant/debug.rs` has their `Debug`.

use super::format::Format;
use super::text::{MAX_OUTPUT, Text};
use crate::error::pad;
use crate::term::{Term, TermBuf};
use core::fmt::{self, Debug, Display, Formatter};

/// Writes the term in [`Format::Full`].
///
/// If the text would be over 1 GiB, this writes a short note in angle brackets instead. To get an error in
/// that case, or to raise the limit, use [`Options::text`](crate::options::Options::text).
impl Display for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = Text::unchecked(*self, Format::Full);
        match text.bytes {
            Some(..=MAX_OUTPUT) => Display::fmt(&text, f),
            _ => pad(f, &|f| write!(f, "<a term of {} nodes, too long to show>", text.table().len())),
        }
    }
}

/// Writes the term in [`Format::Full`].
///
/// If the text would be over 1 GiB, this writes a short note in angle brackets instead. To get an error in
/// that case, or to raise the limit, use [`Options::text`](crate::options::Options::text).
impl Display for TermBuf {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.term(), f)
    }
}

impl Debug for TermBuf {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.term(), f)
    }
}
