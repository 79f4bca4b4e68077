//! The bytes behind a finished term, the same for a constant and for a term made at run time.
//!
//! ```text
//! node count: u32 | nodes: u64 each | names: a u32 length and UTF-8 each      little-endian
//! ```
//!
//! Each distinct subterm stands once, in the order in which a left-to-right walk finishes it, so
//! the root is last and equal terms have equal bytes. A free variable holds its name's offset.
//! Macro and runtime are released in step, so the layout may change.

use super::{Id, Node};
use alloc::{borrow::Cow, vec, vec::Vec};

#[derive(Clone, Copy)]
pub struct Table<'a>(pub &'a [u8]);

const HEADER: usize = 4;
const NODE: usize = 8;

impl<'a> Table<'a> {
    /// The table of what `root` reaches in a graph that has no two equal nodes.
    pub fn build(root: Id, node: &dyn Fn(Id) -> Node, name: &dyn Fn(u32) -> &'a str) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(256);
        bytes.extend_from_slice(&[0; HEADER]);
        let mut names = Vec::new();
        // A node's new id plus one, or zero while it has none.
        let mut placed = vec![0; root as usize + 1];
        let mut count: u32 = 0;
        let mut path = vec![root];
        while let Some(&id) = path.last() {
            let renumbered = match node(id) {
                Node::App(f, x) => match (placed[f as usize], placed[x as usize]) {
                    (0, _) => {
                        path.push(f);
                        continue;
                    }
                    (_, 0) => {
                        path.push(x);
                        continue;
                    }
                    (f, x) => Node::App(f - 1, x - 1),
                },
                Node::Free(key) => {
                    let offset = names.len() as u32;
                    names.extend_from_slice(&(name(key).len() as u32).to_le_bytes());
                    names.extend_from_slice(name(key).as_bytes());
                    Node::Free(offset)
                }
                leaf => leaf,
            };
            bytes.extend_from_slice(&renumbered.pack().to_le_bytes());
            count += 1;
            placed[id as usize] = count;
            path.pop();
        }
        bytes[..HEADER].copy_from_slice(&count.to_le_bytes());
        bytes.append(&mut names);
        bytes
    }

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
        Node::unpack(u64::from_le_bytes(self.read(HEADER + NODE * id as usize)))
    }

    /// Every node, children first.
    pub fn nodes(self) -> impl Iterator<Item = Node> + use<'a> {
        (0..self.len() as Id).map(move |id| self.node(id))
    }

    /// The sum of `weight` over the unfolded tree. It saturates at `u64::MAX`.
    pub fn sum(self, weight: &dyn Fn(Node) -> u64) -> u64 {
        let mut sums: Vec<u64> = Vec::with_capacity(self.len());
        for node in self.nodes() {
            let parts = match node {
                Node::App(f, x) => sums[f as usize].saturating_add(sums[x as usize]),
                _ => 0,
            };
            sums.push(parts.saturating_add(weight(node)));
        }
        sums[self.root() as usize]
    }

    pub fn leaves(self) -> u64 {
        self.sum(&|node| u64::from(!matches!(node, Node::App(..))))
    }

    /// A leaf as the notation writes it.
    pub fn leaf_name(self, leaf: Node) -> Cow<'a, str> {
        match leaf {
            Node::Free(name) => self.name(name).into(),
            Node::Combinator(combinator) => combinator.name(),
            Node::App(..) => unreachable!("an application has no name"),
        }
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
