//! The format `full`, with parentheses around every application: `((S(KK))((SK)K))`.

use super::stream::{Punctuation, Style};
use crate::collections::Names;
use crate::term::{Combinator, Id, Node, Table};
use alloc::format;

/// This format writes a space only between two names that would otherwise be misread.
pub(crate) struct Full {
    /// The term's names that have two characters. If `xy` is among them, `x` applied to `y` needs a space.
    pairs: Names,
}

impl Full {
    pub(super) fn new(table: Table<'_>, others: Option<&Names>) -> Self {
        let own = table.nodes().filter_map(|node| match node {
            Node::Free(name) => Some(table.name(name)),
            _ => None,
        });
        Self::among(&mut own.chain(others.into_iter().flat_map(Names::iter)))
    }

    /// Makes the style for a text whose variables have these `names`.
    pub fn among(names: &mut dyn Iterator<Item = &str>) -> Self {
        let mut pairs = Names::default();
        for name in names.filter(|name| name.chars().take(3).count() == 2) {
            pairs.number(name);
        }
        Self { pairs }
    }

    /// A numeral always gets a space beside another leaf, because `K2` and `2a` are names.
    pub fn has_numeral(f: Node, x: Node) -> bool {
        [f, x].iter().any(|leaf| matches!(leaf, Node::Combinator(Combinator::Numeral(_))))
    }

    /// Whether `first` and `second` would be parsed as something else if no space separated them.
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
            (f, x) if Self::has_numeral(f, x) => ["(", " ", ")"],
            (f, x) if self.needs_space(&table.leaf_name(f), &table.leaf_name(x)) => ["(", " ", ")"],
            _ => ["(", "", ")"],
        }
    }
}
