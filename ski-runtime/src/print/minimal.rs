//! `S (K K) (S K K)`

use super::stream::{Frame, Style};
use crate::term::{Id, Node, Table};

pub(super) struct Minimal;

impl Style for Minimal {
    fn frame(&self, table: Table<'_>, _: Id, x: Id) -> Frame {
        if let Node::App(..) = table.node(x) { ["", " (", ")"] } else { ["", " ", ""] }
    }
}
