//! `((S(KK))((SK)K))`

use super::stream::{Punctuation, Style};
use crate::collections::Names;
use crate::term::{Combinator, Id, Node, Table};
use alloc::format;

/// Knows where two names side by side need a space.
pub(crate) struct Full {
    /// The names of two characters, which two letters must not be mistaken for.
    pairs: Names,
}

impl Full {
    pub(super) fn new(table: Table<'_>) -> Self {
        Self::among(&mut table.nodes().filter_map(|node| match node {
            Node::Free(name) => Some(table.name(name)),
            _ => None,
        }))
    }

    /// For a text that has these `names`.
    pub fn among(names: &mut dyn Iterator<Item = &str>) -> Self {
        let mut pairs = Names::default();
        for name in names.filter(|name| name.chars().take(3).count() == 2) {
            pairs.number(name);
        }
        Self { pairs }
    }

    /// Whether two names side by side would read back as something else.
    pub fn needs_space(&self, first: &str, second: &str) -> bool {
        let stands_apart = |name: &str| {
            name.chars().nth(1).is_some()
                || name.contains(|c: char| !c.is_alphanumeric() && !"_'".contains(c))
        };
        if stands_apart(first) || stands_apart(second) {
            return true;
        }
        if self.pairs.count() == 0 && second.chars().all(char::is_alphabetic) {
            return false;
        }
        let joined = format!("{first}{second}");
        self.pairs.find(&joined).is_some()
            || Combinator::named(&joined).is_some()
            || joined.bytes().all(|b| b.is_ascii_digit())
    }
}

impl Style for Full {
    fn punctuation(&self, table: Table<'_>, f: Id, x: Id) -> Punctuation {
        match (table.node(f), table.node(x)) {
            (Node::App(..), _) | (_, Node::App(..)) => ["(", "", ")"],
            (f, x) if self.needs_space(&table.leaf_name(f), &table.leaf_name(x)) => ["(", " ", ")"],
            _ => ["(", "", ")"],
        }
    }
}
