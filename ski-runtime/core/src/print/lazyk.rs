//! The format `lazyk`, which is Lazy K in the fewest bytes: ``S(S`KSK)I``.
//!
//! An argument that is a single application is written with a backtick, which costs one byte. A longer chain
//! of applications is put in parentheses, which cost two bytes however long the chain is.

use super::stream::{Punctuation, Style};
use crate::term::{Id, Node, Table};

/// `mixed` encodes Iota's `*XY` as the leaf `*` applied to `X` and `Y`, and `(X)` as the leaf `(` applied to
/// `X` and `)`. Both forms delimit themselves, so they need no punctuation as an argument.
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
