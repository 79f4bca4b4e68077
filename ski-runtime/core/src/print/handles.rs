//! `Display` and `Debug` for the public handles.

use super::format::Format;
use super::text::{MAX_OUTPUT, Text};
use crate::error::pad;
use crate::term::{Node, Table, Term, TermBuf};
use core::fmt::{self, Debug, Display, Formatter};

/// Up to this many bytes, `Debug` shows the text; past it, the table.
const SHORT: u64 = 1000;

/// The `full` format. A text over 1 GiB is replaced by a note in angle brackets;
/// [`Options::text`](crate::options::Options::text) makes that an error, and can raise the limit.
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
        if let Some(..=SHORT) = text.bytes {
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

/// The same as its [`Term`].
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
