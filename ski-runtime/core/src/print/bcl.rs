//! The format `bcl`, binary combinatory logic. `00` is `K`, `01` is `S`, and `1` starts an application.

use super::stream::{Punctuation, Style};
use crate::term::{Combinator, Id, Node, Table};
use alloc::borrow::Cow;

pub(super) struct Bcl;

impl Style for Bcl {
    fn punctuation(&self, _: Table<'_>, _: Id, _: Id) -> Punctuation {
        ["1", "", ""]
    }

    fn leaf<'a>(&self, _: Table<'a>, leaf: Node) -> Cow<'a, str> {
        Cow::Borrowed(match leaf {
            Node::Combinator(Combinator::K) => "00",
            Node::Combinator(Combinator::S) => "01",
            // BCL has no `I`, so this is `S K K`.
            Node::Combinator(Combinator::I) => "11010000",
            _ => unreachable!("{leaf:?} was refused before any output"),
        })
    }
}
