//! `Debug` for a term. It needs no heap, so the text is the same with and without the feature `alloc`.

use super::{Combinator, ConstTerm, Id, Node, Table, Term};
use core::fmt::{self, Debug, Formatter, Write};

/// If a term's text has more bytes than this, `Debug` lists the term's nodes instead.
const LONGEST_TEXT: usize = 1000;

/// A subterm of up to this many nodes is listed just as it would be on its own.
const MOST_RENUMBERED: usize = 1000;

impl Debug for ConstTerm {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.term(), f)
    }
}

/// Writes a short term as `Term(K (f x))`, and a long one as a list of nodes that ends with the term itself:
/// `Term(#0 = K, #1 = x, #2 = #0 #1)`. For a subterm of over 1,000 nodes, the list may also have nodes that
/// belong only to the term around it.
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

fn list_nodes(Term { table, id }: Term<'_>, out: &mut dyn Write) -> fmt::Result {
    let mut room = [0; MOST_RENUMBERED];
    let own = if id == table.root() { None } else { own_nodes(table, id, &mut room) };
    let old_id = |new: Id| own.map_or(new, |own| own[new as usize]);
    let new_id =
        |old: Id| own.and_then(|own| own.iter().position(|&id| id == old)).map_or(old, |new| new as Id);
    for listed in 0..=new_id(id) {
        let separator = if listed == 0 { "" } else { ", " };
        write!(out, "{separator}#{listed} = ")?;
        let node = match table.node(old_id(listed)) {
            Node::App(function, argument) => Node::App(new_id(function), new_id(argument)),
            leaf => leaf,
        };
        write_node(table, node, out)?;
    }
    Ok(())
}

/// Returns the ids of the nodes of the subterm `root`, in the order that they would have in a table of their own.
/// Returns `None` if they do not fit in `room`.
fn own_nodes<'a>(table: Table<'_>, root: Id, room: &'a mut [Id]) -> Option<&'a [Id]> {
    // The finished nodes fill `room` from its start, and the path to the current node fills it from its end.
    let (mut finished, mut current) = (0, room.len() - 1);
    room[current] = root;
    while let Some(&id) = room.get(current) {
        let unfinished = match table.node(id) {
            Node::App(f, x) => [f, x].into_iter().find(|part| !room[..finished].contains(part)),
            _ => None,
        };
        match unfinished {
            Some(_) if current == finished => return None,
            Some(part) => {
                current -= 1;
                room[current] = part;
            }
            None => {
                room[finished] = id;
                (finished, current) = (finished + 1, current + 1);
            }
        }
    }
    Some(&room[..finished])
}

fn write_node(table: Table<'_>, node: Node, out: &mut dyn Write) -> fmt::Result {
    match node {
        Node::App(function, argument) => write!(out, "#{function} #{argument}"),
        Node::Combinator(combinator) => write!(out, "{combinator}"),
        // Quotes tell a variable `K` from the combinator.
        Node::Free(name) if Combinator::displayed_as(table.name(name)).is_some() => {
            write!(out, "\"{}\"", table.name(name))
        }
        Node::Free(name) => out.write_str(table.name(name)),
    }
}
