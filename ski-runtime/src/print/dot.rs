//! A Graphviz graph with one vertex for each distinct subterm.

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
    for (id, node) in table.nodes().enumerate() {
        let line = match node {
            Node::App(f, x) => {
                format!(
                    "  n{id} [shape=point, width=0.12]\n  n{id} -> n{f}\n  n{id} -> n{x} [style=dashed]\n"
                )
            }
            Node::Free(_) => format!("  n{id} [label=\"{}\", shape=box]\n", escape(&name(table, node))),
            _ => format!("  n{id} [label=\"{}\"]\n", name(table, node)),
        };
        sink(line.as_bytes())?;
    }
    sink(b"}")
}

fn escape(name: &str) -> String {
    name.replace('\\', "\\\\").replace('"', "\\\"")
}
