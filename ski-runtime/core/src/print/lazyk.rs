//! Lazy K in the fewest bytes: ``S(S`KSK)I``. An argument takes a backtick if it is one application,
//! and otherwise two parentheses, which cover any number.

use super::stream::{Punctuation, Style};
use crate::term::{Id, Node, Table};

pub(super) struct Lazyk;

impl Style for Lazyk {
    fn punctuation(&self, table: Table<'_>, _: Id, x: Id) -> Punctuation {
        match table.node(x) {
            Node::App(f, _) if matches!(table.node(f), Node::App(..)) => ["", "(", ")"],
            Node::App(..) => ["", "`", ""],
            _ => ["", "", ""],
        }
    }
}
