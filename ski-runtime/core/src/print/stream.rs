//! Measures and writes the formats that print a term as a tree, in which a shared subterm is repeated at each
//! use.

use crate::term::{Id, Node, Table};
use alloc::{borrow::Cow, vec, vec::Vec};
use core::fmt;

/// How many bytes are buffered before they go to the sink. A subterm whose text is still in the buffer is
/// copied from there, which is much faster than walking it again.
const WINDOW: usize = 128 << 10;

/// Receives the text in pieces. A piece never splits a character.
pub type Sink<'a> = dyn FnMut(&[u8]) -> fmt::Result + 'a;

/// The text before an application, between its function and its argument, and after it.
pub(super) type Punctuation = [&'static str; 3];

pub(super) trait Style {
    fn punctuation(&self, table: Table<'_>, f: Id, x: Id) -> Punctuation;

    fn leaf<'a>(&self, table: Table<'a>, leaf: Node) -> Cow<'a, str> {
        table.leaf_name(leaf)
    }
}

enum Writing {
    Enter(Id),
    Between(&'static str),
    /// Writes the closing text of an application. The number is the offset at which the application began.
    Leave(Id, &'static str, u64),
}

/// The length of the text in bytes. The count stops at `u64::MAX`.
pub(super) fn len(style: &dyn Style, table: Table<'_>) -> u64 {
    table.sum(&|node| match node {
        Node::App(f, x) => {
            let [before, between, after] = style.punctuation(table, f, x);
            (before.len() + between.len() + after.len()) as u64
        }
        leaf => style.leaf(table, leaf).len() as u64,
    })
}

pub(super) fn write(style: &dyn Style, table: Table<'_>, sink: &mut Sink<'_>) -> fmt::Result {
    let (mut window, mut sent) = (Vec::<u8>::with_capacity(1024), 0);
    // For each node, the start and end offsets of its latest occurrence in the whole text.
    let mut last = vec![(0u64, 0u64); table.len()];
    let mut tasks = vec![Writing::Enter(table.root())];
    while let Some(task) = tasks.pop() {
        let here = sent + window.len() as u64;
        match task {
            Writing::Enter(id) => match (last[id as usize], table.node(id)) {
                ((start, end), _) if start >= sent && end > start => {
                    window.extend_from_within((start - sent) as usize..(end - sent) as usize);
                }
                (_, Node::App(f, x)) => {
                    let [before, between, after] = style.punctuation(table, f, x);
                    window.extend_from_slice(before.as_bytes());
                    tasks.push(Writing::Leave(id, after, here));
                    tasks.push(Writing::Enter(x));
                    tasks.push(Writing::Between(between));
                    tasks.push(Writing::Enter(f));
                }
                (_, leaf) => {
                    window.extend_from_slice(style.leaf(table, leaf).as_bytes());
                    last[id as usize] = (here, sent + window.len() as u64);
                }
            },
            Writing::Between(text) => window.extend_from_slice(text.as_bytes()),
            Writing::Leave(id, text, start) => {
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
