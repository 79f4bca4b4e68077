//! Builds and measures tables. `constant/table.rs` describes their layout.

use super::{Combinator::Numeral, Id, Node, Table};
use crate::constant::HEADER;
use alloc::{borrow::Cow, vec, vec::Vec};

impl<'a> Table<'a> {
    /// Builds the table of all nodes that `root` reaches. No two ids may stand for equal nodes.
    pub fn build(root: Id, node: &dyn Fn(Id) -> Node, name: &dyn Fn(u32) -> &'a str) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(256);
        bytes.extend_from_slice(&[0; HEADER]);
        let mut names = Vec::new();
        // For each old id, this holds the new id plus one, or zero if the node has not been written yet.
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
                Node::Combinator(Numeral(n)) => {
                    let offset = names.len() as u64;
                    names.extend_from_slice(&n.to_le_bytes());
                    Node::Combinator(Numeral(offset))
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
        // A program may hold millions of small terms, and the memory limit counts each by its length.
        bytes.shrink_to_fit();
        bytes
    }

    /// Adds up `weight` over the term as a tree, so a shared node counts at each use. The sum stops at
    /// `u64::MAX`.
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

    /// The name of a variable or a combinator.
    pub fn leaf_name(self, leaf: Node) -> Cow<'a, str> {
        match leaf {
            Node::Free(name) => self.name(name).into(),
            Node::Combinator(combinator) => combinator.name(),
            Node::App(..) => unreachable!("an application has no name"),
        }
    }
}
