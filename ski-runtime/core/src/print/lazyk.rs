//! Lazy K in the fewest bytes: ``S(S`KSK)I``. An argument takes a backtick if it is one application,
//! and otherwise two parentheses, which cover any number.

use super::stream::{Punctuation, Style};
use crate::term::{Id, Node, Table};

/// The leaves that `mixed` applies to two terms, for `*XY` and `(X)`. Those need no punctuation around them.
pub(super) const STAR: &str = "*";
pub(super) const OPEN: &str = "(";

pub(super) struct Lazyk;

impl Style for Lazyk {
    fn punctuation(&self, table: Table<'_>, f: Id, x: Id) -> Punctuation {
        let function = |term: Id| if let Node::App(f, _) = table.node(term) { Some(f) } else { None };
        let is =
            |leaf: Id, mark: &str| matches!(table.node(leaf), Node::Free(name) if table.name(name) == mark);
        let is_atom = |term: Id| {
            function(term).is_none_or(|f| function(f).is_some_and(|head| is(head, STAR) || is(head, OPEN)))
        };
        match function(x).filter(|_| !is_atom(x) && !is(f, OPEN)) {
            Some(f) if is_atom(f) => ["", "`", ""],
            Some(_) => ["", "(", ")"],
            None => ["", "", ""],
        }
    }
}
