//! `((S(KK))((SK)K))`

use super::stream::{Frame, Style, name};
use crate::term::{Combinator, Id, Node, Table};
use alloc::{collections::BTreeSet, format};

pub(super) struct Full<'a> {
    /// The term's variables of two characters, which two letters must not be mistaken for.
    pairs: BTreeSet<&'a str>,
}

impl<'a> Full<'a> {
    pub fn new(table: Table<'a>) -> Self {
        let names = table
            .nodes()
            .filter_map(|node| if let Node::Free(name) = node { Some(table.name(name)) } else { None });
        Self { pairs: names.filter(|name| name.len() <= 8 && name.chars().count() == 2).collect() }
    }

    /// Whether two names side by side would read back as something else.
    fn needs_space(&self, first: &str, second: &str) -> bool {
        if [first, second].iter().any(|name| {
            name.chars().nth(1).is_some()
                || name.contains(|c: char| !c.is_alphanumeric() && !"_'".contains(c))
        }) {
            return true;
        }
        if self.pairs.is_empty() && second.chars().all(char::is_alphabetic) {
            return false;
        }
        let joined = format!("{first}{second}");
        self.pairs.contains(joined.as_str())
            || Combinator::named(&joined).is_some()
            || joined.bytes().all(|b| b.is_ascii_digit())
    }
}

impl Style for Full<'_> {
    fn frame(&self, table: Table<'_>, f: Id, x: Id) -> Frame {
        match (table.node(f), table.node(x)) {
            (Node::App(..), _) | (_, Node::App(..)) => ["(", "", ")"],
            (f, x) if self.needs_space(&name(table, f), &name(table, x)) => ["(", " ", ")"],
            _ => ["(", "", ")"],
        }
    }
}
