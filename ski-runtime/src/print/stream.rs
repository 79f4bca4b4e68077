//! Measures and writes the formats that unfold the term into a tree.

use super::Sink;
use crate::term::{Id, Node, Table};
use alloc::{borrow::Cow, vec, vec::Vec};

/// How much text is gathered before it goes out. Within it, a repeated subterm is one copy.
const WINDOW: usize = 128 << 10;

/// What stands before, between and after the two halves of an application.
pub(super) type Frame = [&'static str; 3];

enum Step {
    Enter(Id),
    Between(&'static str),
    /// Ends the application that began at this many bytes.
    Leave(Id, &'static str, u64),
}

pub(super) trait Style {
    fn frame(&self, table: Table<'_>, f: Id, x: Id) -> Frame;

    fn leaf<'a>(&self, table: Table<'a>, leaf: Node) -> Cow<'a, str> {
        name(table, leaf)
    }

    /// The length of the text, saturating.
    fn len(&self, table: Table<'_>) -> u64 {
        table.sum(|node| match node {
            Node::App(f, x) => self.frame(table, f, x).iter().map(|part| part.len() as u64).sum(),
            leaf => self.leaf(table, leaf).len() as u64,
        })
    }

    fn write<E>(&self, table: Table<'_>, sink: &mut Sink<'_, E>) -> Result<(), E> {
        let mut window: Vec<u8> = Vec::with_capacity(1024);
        let mut sent: u64 = 0;
        // Where in the whole text each node last stood.
        let mut last = vec![(0u64, 0u64); table.len()];
        let mut steps = vec![Step::Enter(table.root())];
        while let Some(step) = steps.pop() {
            let here = sent + window.len() as u64;
            match step {
                Step::Enter(id) => match (last[id as usize], table.node(id)) {
                    ((start, end), _) if start >= sent && end > start => {
                        window.extend_from_within((start - sent) as usize..(end - sent) as usize);
                    }
                    (_, Node::App(f, x)) => {
                        let [before, between, after] = self.frame(table, f, x);
                        window.extend_from_slice(before.as_bytes());
                        steps.extend([
                            Step::Leave(id, after, here),
                            Step::Enter(x),
                            Step::Between(between),
                            Step::Enter(f),
                        ]);
                    }
                    (_, leaf) => {
                        window.extend_from_slice(self.leaf(table, leaf).as_bytes());
                        last[id as usize] = (here, sent + window.len() as u64);
                    }
                },
                Step::Between(text) => window.extend_from_slice(text.as_bytes()),
                Step::Leave(id, text, start) => {
                    window.extend_from_slice(text.as_bytes());
                    last[id as usize] = (start, here + text.len() as u64);
                }
            }
            if window.len() >= WINDOW {
                sink(&window)?;
                sent += window.len() as u64;
                window.clear();
            }
        }
        sink(&window)
    }
}

/// A leaf as the notation writes it.
pub(super) fn name(table: Table<'_>, leaf: Node) -> Cow<'_, str> {
    match leaf {
        Node::Free(name) => table.name(name).into(),
        Node::Combinator(combinator) => combinator.name(),
        Node::App(..) => unreachable!("an application has no name"),
    }
}
