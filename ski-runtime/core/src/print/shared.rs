//! The format `shared`, which names each repeated subterm: `let t1 = S K K in t1 t1`.

use super::stream::Sink;
use crate::term::{Id, Node, Table};
use alloc::{format, string::String, vec, vec::Vec};
use core::fmt;

pub(super) fn write(table: Table<'_>, sink: &mut Sink<'_>) -> fmt::Result {
    let (names, mut line) = (names(table), String::new());
    let mut keyword = "let ";
    for (id, name) in (0..).zip(&names) {
        if let Some(name) = name {
            line.extend([core::mem::replace(&mut keyword, "; "), name, " = "]);
            spell(table, &names, id, &mut line);
            sink(line.as_bytes())?;
            line.clear();
        }
    }
    line += if keyword == "let " { "" } else { " in " };
    spell(table, &names, table.root(), &mut line);
    sink(line.as_bytes())
}

/// Returns a name for each node that is an application and is used more than once. The names are `t1`, `t2`
/// and so on, with enough underscores after the `t` that they cannot clash with a free variable.
fn names(table: Table<'_>) -> Vec<Option<String>> {
    let (mut uses, mut underscores) = (vec![0u32; table.len()], 0);
    for node in table.nodes() {
        match node {
            Node::App(f, x) => {
                uses[f as usize] += 1;
                uses[x as usize] += 1;
            }
            Node::Free(name) => {
                let rest = table.name(name).strip_prefix('t').unwrap_or_default();
                let digits = rest.trim_start_matches('_');
                if digits.starts_with(|c: char| c.is_ascii_digit()) {
                    underscores = underscores.max(rest.len() - digits.len() + 1);
                }
            }
            Node::Combinator(_) => {}
        }
    }
    let mut numbers = (1u32..).map(|number| format!("t{}{number}", "_".repeat(underscores)));
    table
        .nodes()
        .zip(uses)
        .map(|(node, uses)| if uses > 1 && matches!(node, Node::App(..)) { numbers.next() } else { None })
        .collect()
}

/// Appends `root` to `line` in the format `minimal`, but writes each named subterm as its name.
fn spell(table: Table<'_>, names: &[Option<String>], root: Id, line: &mut String) {
    let inside = |id: Id| match table.node(id) {
        Node::App(f, x) if id == root || names[id as usize].is_none() => Some((f, x)),
        _ => None,
    };
    // Each entry is some text to write, and then an optional term.
    let mut parts = vec![("", Some(root))];
    while let Some((text, term)) = parts.pop() {
        *line += text;
        match term.map(|id| (id, inside(id))) {
            Some((_, Some((f, x)))) if inside(x).is_some() => {
                parts.extend([(")", None), (" (", Some(x)), ("", Some(f))])
            }
            Some((_, Some((f, x)))) => parts.extend([(" ", Some(x)), ("", Some(f))]),
            Some((id, None)) => match &names[id as usize] {
                Some(name) => *line += name,
                None => *line += &table.leaf_name(table.node(id)),
            },
            None => {}
        }
    }
}
