//! The format `unlambda`, in which a backtick starts each application. Both Unlambda and Lazy K read it.

use super::stream::{Punctuation, Style};
use crate::term::{Combinator, Id, Node, Table};
use alloc::borrow::Cow;

pub(super) struct Unlambda;

impl Style for Unlambda {
    fn punctuation(&self, _: Table<'_>, _: Id, _: Id) -> Punctuation {
        ["`", "", ""]
    }

    fn leaf<'a>(&self, _: Table<'a>, leaf: Node) -> Cow<'a, str> {
        Cow::Borrowed(match leaf {
            Node::Combinator(Combinator::S) => "s",
            Node::Combinator(Combinator::K) => "k",
            Node::Combinator(Combinator::I) => "i",
            _ => unreachable!("{leaf:?} was refused before any output"),
        })
    }
}
