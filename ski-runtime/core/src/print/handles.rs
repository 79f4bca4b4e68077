//! `Display` and `Debug` for `Term` and `TermBuf`.

use super::format::Format;
use super::text::{MAX_OUTPUT, Text};
use crate::error::pad;
use crate::term::{Node, Table, Term, TermBuf};
use core::fmt::{self, Debug, Display, Formatter};

/// If a term's text has more bytes than this, `Debug` lists the term's nodes instead.
const LONGEST_DEBUG_TEXT: u64 = 1000;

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

impl Debug for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = Text::unchecked(*self, Format::Minimal);
        if let Some(..=LONGEST_DEBUG_TEXT) = text.bytes {
            return write!(f, "Term({text})");
        }
        list_nodes(text.table(), f)
    }
}

/// Writes each distinct subterm once, with the whole term last: `Term(#0 = K, #1 = x, #2 = #0 #1)`.
fn list_nodes(table: Table<'_>, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_str("Term(")?;
    for (id, node) in table.nodes().enumerate() {
        let separator = if id == 0 { "" } else { ", " };
        write!(f, "{separator}#{id} = ")?;
        match node {
            Node::App(function, argument) => write!(f, "#{function} #{argument}")?,
            Node::Combinator(combinator) => write!(f, "{combinator}")?,
            Node::Free(name) => f.write_str(table.name(name))?,
        }
    }
    f.write_str(")")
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
