//! A Graphviz graph with one vertex for each distinct application. A leaf is drawn at each use: one
//! `S` for all would give Graphviz hundreds of long edges to untangle.

use super::Sink;
use super::stream::name;
use crate::term::{Node, Table};
use alloc::{format, string::String};

const HEADER: &str = "digraph term {
  node [shape=circle, fontname=\"Helvetica\"]
  edge [arrowsize=0.6]
";

/// An application is a dot, with a solid edge to its function and a dashed one to its argument.
pub(super) fn write<E>(table: Table<'_>, sink: &mut Sink<'_, E>) -> Result<(), E> {
    sink(HEADER.as_bytes())?;
    let leaf = |vertex: &str, leaf: Node| {
        let shape = if let Node::Free(_) = leaf { ", shape=box" } else { "" };
        format!("  {vertex} [label=\"{}\"{shape}]\n", escape(&name(table, leaf)))
    };
    for (id, node) in (0..).zip(table.nodes()) {
        let Node::App(f, x) = node else {
            sink(if id == table.root() { leaf("n0", node) } else { String::new() }.as_bytes())?;
            continue;
        };
        let mut lines = format!("  n{id} [shape=point, width=0.12]\n");
        for (part, side, style) in [(f, 'f', ""), (x, 'x', " [style=dashed]")] {
            lines += &match table.node(part) {
                Node::App(..) => format!("  n{id} -> n{part}{style}\n"),
                other => leaf(&format!("{side}{id}"), other) + &format!("  n{id} -> {side}{id}{style}\n"),
            };
        }
        sink(lines.as_bytes())?;
    }
    sink(b"}")
}

fn escape(name: &str) -> String {
    name.replace('\\', "\\\\").replace('"', "\\\"")
}
