//! A term under construction, in which equal subterms are one node.

use super::{Combinator, Id, Level, Node, Table, TermBuf};
use crate::collections::{Interner, Names, reserved};
use crate::error::{Error, too_many_nodes};
use alloc::vec::Vec;

/// Reaching this takes a second or two, and well under a gibibyte.
pub const MAX_NODES: usize = 8_000_000;

/// A variable that is yet to be abstracted is a free one with this number plus its level.
const BOUND: u32 = 1 << 31;

#[derive(Clone)]
pub struct Graph {
    nodes: Interner,
    /// For each node, one more than the level of its innermost bound variable, or zero.
    reach: Vec<Level>,
    spent: usize,
    limit: usize,
}

impl Graph {
    pub fn new(limit: usize) -> Self {
        Self { nodes: Interner::default(), reach: Vec::with_capacity(64), spent: 0, limit }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The bytes that it takes, and that `finish` would add for a table and a new number for each node.
    pub fn bytes_to_finish(&self) -> usize {
        self.nodes.bytes() + reserved(&self.reach) + self.len() * (size_of::<u64>() + size_of::<Id>())
    }

    /// Adding a node cannot fail, so every loop that adds them calls this.
    #[inline]
    pub fn check(&self) -> Result<(), Error> {
        if self.len().max(self.spent) <= self.limit { Ok(()) } else { Err(too_many_nodes(self.limit)) }
    }

    /// Counts work that takes time or memory but need not add a node, against the same limit.
    pub fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.spent += work;
        self.check()
    }

    #[inline]
    pub fn node(&self, id: Id) -> Node {
        Node::unpack(self.nodes.key(id))
    }

    #[inline]
    pub fn add(&mut self, node: Node) -> Id {
        let owner = if let Node::App(f, x) = node { Some(if f > x { f } else { x }) } else { None };
        let id = self.nodes.intern(node.pack(), owner);
        if id as usize == self.reach.len() {
            self.reach.push(match node {
                Node::App(f, x) => self.reach[f as usize].max(self.reach[x as usize]),
                Node::Free(number @ BOUND..) => number - BOUND + 1,
                _ => 0,
            });
        }
        id
    }

    #[inline]
    pub fn app(&mut self, f: Id, x: Id) -> Id {
        self.add(Node::App(f, x))
    }

    /// The bound variable at `level`.
    pub fn variable(&mut self, level: Level) -> Id {
        self.add(Node::Free(BOUND + level))
    }

    #[inline]
    pub fn is_variable(&self, id: Id, level: Level) -> bool {
        self.node(id) == Node::Free(BOUND + level)
    }

    /// The level of a node that is a bound variable.
    pub fn level(&self, id: Id) -> Option<Level> {
        if let Node::Free(number) = self.node(id) { number.checked_sub(BOUND) } else { None }
    }

    pub fn combinator(&mut self, combinator: Combinator) -> Id {
        self.add(Node::Combinator(combinator))
    }

    /// `combinator` applied to each of `args` in turn.
    pub fn call(&mut self, combinator: Combinator, args: &[Id]) -> Id {
        let head = self.combinator(combinator);
        args.iter().fold(head, |f, &x| self.app(f, x))
    }

    /// Adds the term of `table`, whose free variables `names` numbers.
    pub fn insert(&mut self, table: Table<'_>, names: &mut Names) -> Id {
        let mut ids: Vec<Id> = Vec::with_capacity(table.len());
        for node in table.nodes() {
            ids.push(self.add(match node {
                Node::App(f, x) => Node::App(ids[f as usize], ids[x as usize]),
                Node::Free(name) => Node::Free(names.number(table.name(name))),
                Node::Combinator(_) => node,
            }));
        }
        ids[table.root() as usize]
    }

    /// Whether the variable at `level` occurs in a term that has none further in.
    #[inline]
    pub fn mentions(&self, id: Id, level: Level) -> bool {
        self.reach[id as usize] > level
    }

    /// The level of the innermost bound variable in a term.
    pub fn innermost(&self, id: Id) -> Option<Level> {
        self.reach[id as usize].checked_sub(1)
    }

    /// The finished term at `root`, given the name of each free variable.
    pub fn finish<'a>(&self, root: Id, name: impl Fn(u32) -> &'a str) -> TermBuf {
        TermBuf::from_table(Table::build(root, &|id| self.node(id), &name))
    }
}
