//! The form of `Debug` that needs no heap. With a heap, `print/handles.rs` shows more of a large term.

use super::ConstTerm;
use core::fmt::{self, Debug, Formatter};

impl Debug for ConstTerm {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.term(), f)
    }
}

#[cfg(not(feature = "alloc"))]
mod without_heap {
    use crate::constant::{Term, View};
    use core::fmt::{self, Debug, Formatter};

    /// Anything deeper is shown as `..`. This bounds both the recursion and the length of the text.
    const DEPTH: u8 = 10;

    impl Debug for Term<'_> {
        fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str("Term(")?;
            write_tree(*self, DEPTH, f)?;
            f.write_str(")")
        }
    }

    fn write_tree(term: Term<'_>, depth: u8, f: &mut Formatter<'_>) -> fmt::Result {
        match term.view() {
            View::Var(name) => f.write_str(name),
            View::Combinator(combinator) => write!(f, "{combinator}"),
            View::App(..) if depth == 0 => f.write_str(".."),
            View::App(function, argument) => {
                let (open, close) = if let View::App(..) = argument.view() { (" (", ")") } else { (" ", "") };
                write_tree(function, depth - 1, f)?;
                f.write_str(open)?;
                write_tree(argument, depth - 1, f)?;
                f.write_str(close)
            }
        }
    }
}
