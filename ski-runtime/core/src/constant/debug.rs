//! `Debug` for a term. It needs no heap, so the text is the same with and without the feature `alloc`.

use super::{Combinator, ConstTerm, Id, Node, Table, Term};
use core::fmt::{self, Debug, Formatter, Write};

/// If a term's text has more bytes than this, `Debug` lists the term's nodes instead.
const LONGEST_TEXT: usize = 1000;

impl Debug for ConstTerm {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.term(), f)
    }
}

/// Writes a short term as `Term(K (f x))`, and a long one as a list of nodes that ends with the term itself:
/// `Term(#0 = K, #1 = x, #2 = #0 #1)`.
impl Debug for Term<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Term(")?;
        match write_text(*self, &mut Budget(LONGEST_TEXT)) {
            Ok(()) => write_text(*self, f)?,
            Err(_) => list_nodes(*self, f)?,
        }
        f.write_str(")")
    }
}

/// Accepts this many more bytes, and then fails.
struct Budget(usize);

impl Write for Budget {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.checked_sub(text.len()).ok_or(fmt::Error)?;
        Ok(())
    }
}

/// Writes `term` with only the parentheses that are needed. Fails if it is nested too deeply to be short.
fn write_text(Term { table, id }: Term<'_>, out: &mut dyn Write) -> fmt::Result {
    const CLOSE: Id = Id::MAX;
    // The arguments and the closing parentheses that are still to come. Each takes two bytes or more of the text.
    let (mut waiting, mut height) = ([CLOSE; LONGEST_TEXT / 2], 0);
    let mut node = table.node(id);
    loop {
        while let Node::App(function, argument) = node {
            *waiting.get_mut(height).ok_or(fmt::Error)? = argument;
            height += 1;
            node = table.node(function);
        }
        write_node(table, node, out)?;
        while height > 0 && waiting[height - 1] == CLOSE {
            out.write_str(")")?;
            height -= 1;
        }
        let Some(top) = height.checked_sub(1) else { return Ok(()) };
        node = table.node(waiting[top]);
        if let Node::App(..) = node {
            out.write_str(" (")?;
            waiting[top] = CLOSE;
        } else {
            out.write_str(" ")?;
            height = top;
        }
    }
}

/// Lists the nodes up to the term's own. For a subterm, that may include other parts of the whole term.
fn list_nodes(Term { table, id }: Term<'_>, out: &mut dyn Write) -> fmt::Result {
    for listed in 0..=id {
        let separator = if listed == 0 { "" } else { ", " };
        write!(out, "{separator}#{listed} = ")?;
        write_node(table, table.node(listed), out)?;
    }
    Ok(())
}

fn write_node(table: Table<'_>, node: Node, out: &mut dyn Write) -> fmt::Result {
    match node {
        Node::App(function, argument) => write!(out, "#{function} #{argument}"),
        Node::Combinator(combinator) => write!(out, "{combinator}"),
        // Quotes tell a variable `K` from the combinator.
        Node::Free(name) if Combinator::named(table.name(name)).is_some() => {
            write!(out, "\"{}\"", table.name(name))
        }
        Node::Free(name) => out.write_str(table.name(name)),
    }
}
