//! The format `dot`, a Graphviz graph with one vertex for each distinct application.
//!
//! A leaf is drawn again at each use. Sharing a single vertex for `S` would give Graphviz hundreds of long
//! edges to untangle.

use super::stream::Sink;
use crate::term::{Node, Table};
use alloc::{format, string::String};
use core::fmt;

const HEADER: &str = "digraph term {
  node [shape=circle, fontname=\"Helvetica\"]
  edge [arrowsize=0.6]
";

/// An application is a dot, with a solid edge to its function and a dashed one to its argument.
pub(super) fn write(table: Table<'_>, sink: &mut Sink<'_>) -> fmt::Result {
    sink(HEADER.as_bytes())?;
    let leaf = |vertex: &str, leaf: Node| {
        let shape = if let Node::Free(_) = leaf { ", shape=box" } else { "" };
        format!("  {vertex} [label=\"{}\"{shape}]\n", escape(&table.leaf_name(leaf)))
    };
    if table.len() == 1 {
        sink(leaf("n0", table.node(0)).as_bytes())?;
    }
    for (id, node) in (0..).zip(table.nodes()) {
        let Node::App(f, x) = node else {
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
