//! The form of `Debug` that needs no heap: a list of nodes, such as `Term(#0 = K, #1 = x, #2 = #0 #1)`.

use super::{ConstTerm, Node, Term};
use core::fmt::{self, Debug, Formatter};

impl Term<'_> {
    /// Lists the nodes of the table, from the first up to this term's own.
    pub(crate) fn list_nodes(self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Term(")?;
        for id in 0..=self.id {
            let separator = if id == 0 { "" } else { ", " };
            write!(f, "{separator}#{id} = ")?;
            match self.table.node(id) {
                Node::App(function, argument) => write!(f, "#{function} #{argument}")?,
                Node::Combinator(combinator) => write!(f, "{combinator}")?,
                Node::Free(name) => f.write_str(self.table.name(name))?,
            }
        }
        f.write_str(")")
    }
}

// With a heap, `print/handles.rs` shows a short term as text instead.
#[cfg(not(feature = "alloc"))]
impl Debug for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.list_nodes(f)
    }
}

impl Debug for ConstTerm {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.term(), f)
    }
}
