//! The format `minimal`, with only the parentheses that are needed: `S (K K) (S K K)`.

use super::stream::{Punctuation, Style};
use crate::term::{Id, Node, Table};

pub(super) struct Minimal;

impl Style for Minimal {
    fn punctuation(&self, table: Table<'_>, _: Id, x: Id) -> Punctuation {
        if let Node::App(..) = table.node(x) { ["", " (", ")"] } else { ["", " ", ""] }
    }
}
