//! The bytes behind a finished term, the same for a constant and for a term made at run time.
//!
//! ```text
//! node count: u32 | nodes: u64 each | names and numerals      little-endian
//! ```
//!
//! Each distinct subterm stands once, in the order in which a left-to-right walk finishes it, so
//! the root is last and equal terms have equal bytes. The node of a free variable or a numeral holds an
//! offset into the last part. There a name is a u32 length and UTF-8, and a numeral is a u64.
//!
//! The layout may change in any release, together with the number `TABLE_FORMAT`.

use super::{Combinator::Numeral, Id, Node};

/// The version of the table's layout. It must change whenever the packing of a node does, too.
///
/// Cargo lets a user take `ski-macro` and the runtime from different git revisions, so each expansion states the format
/// that it was written in.
pub const TABLE_FORMAT: usize = 3;

/// An expansion states the format `n` by passing a value of the type `[(); n]`. Only the current format has this
/// trait, so any other is a compile error.
#[diagnostic::on_unimplemented(
    message = "`ski-macro` and the runtime crate store constants in different formats",
    label = "this runtime cannot read the macro's constant",
    note = "take both crates from the same revision; if they come from git, run `cargo update`"
)]
pub trait CurrentFormat: Copy {}

impl CurrentFormat for [(); TABLE_FORMAT] {}

#[derive(Clone, Copy)]
pub struct Table<'a>(pub &'a [u8]);

pub(crate) const HEADER: usize = 4;
const NODE: usize = 8;

impl<'a> Table<'a> {
    #[inline]
    const fn read<const N: usize>(self, offset: usize) -> [u8; N] {
        *self.0.split_at(offset).1.first_chunk().expect("the table is whole")
    }

    #[inline]
    pub const fn len(self) -> usize {
        u32::from_le_bytes(self.read(0)) as usize
    }

    #[inline]
    pub const fn root(self) -> Id {
        self.len() as Id - 1
    }

    #[inline]
    pub const fn node(self, id: Id) -> Node {
        match Node::unpack(u64::from_le_bytes(self.read(HEADER + NODE * id as usize))) {
            Node::Combinator(Numeral(offset)) => {
                let start = HEADER + NODE * self.len() + offset as usize;
                Node::Combinator(Numeral(u64::from_le_bytes(self.read(start))))
            }
            node => node,
        }
    }

    /// Every node, children first.
    pub fn nodes(self) -> impl Iterator<Item = Node> + use<'a> {
        (0..self.len() as Id).map(move |id| self.node(id))
    }

    pub const fn name(self, offset: u32) -> &'a str {
        let start = HEADER + NODE * self.len() + offset as usize;
        let len = u32::from_le_bytes(self.read(start)) as usize;
        match core::str::from_utf8(self.0.split_at(start + 4).1.split_at(len).0) {
            Ok(name) => name,
            Err(_) => panic!("names are UTF-8"),
        }
    }
}
