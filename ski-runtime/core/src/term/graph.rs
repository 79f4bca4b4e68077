//! A term under construction, in which equal subterms share one node.

use super::{Combinator, Combinator::Numeral, Id, Level, Node, Table, TermBuf};
use crate::collections::{Interner, Names, reserved};
use crate::error::{Error, too_many_nodes};
use alloc::vec::Vec;

/// The usual limit on the size of a graph. Reaching it takes a second or two, and well under 1 GiB.
pub const MAX_NODES: usize = 8_000_000;

/// A bound variable that has not been abstracted yet is stored as `Node::Free(FIRST_BOUND + level)`. Its
/// level is the number of lambdas around the lambda that binds it.
const FIRST_BOUND: u32 = 1 << 31;

#[derive(Clone)]
pub struct Graph {
    nodes: Interner,
    /// The values of the numerals, which do not fit in a packed node.
    numerals: Interner,
    /// For each node, the level of its innermost bound variable plus one, or zero if it has none.
    reach: Vec<Level>,
    spent: usize,
    limit: usize,
}

impl Graph {
    pub fn new(limit: usize) -> Self {
        Self {
            nodes: Interner::default(),
            numerals: Interner::default(),
            reach: Vec::with_capacity(64),
            spent: 0,
            limit,
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The bytes that the graph holds now, plus those that `finish` needs to renumber the nodes and write a
    /// table.
    pub fn bytes_to_finish(&self) -> usize {
        self.nodes.bytes() + reserved(&self.reach) + self.len() * (size_of::<u64>() + size_of::<Id>())
    }

    /// Fails if the graph is over its limit. `add` itself cannot fail, so every loop that adds nodes must
    /// call this.
    #[inline]
    pub fn check(&self) -> Result<(), Error> {
        if self.len().max(self.spent) <= self.limit { Ok(()) } else { Err(too_many_nodes(self.limit)) }
    }

    /// Whether the graph is far enough from its limit to afford nodes that may be thrown away.
    pub fn has_room(&self) -> bool {
        self.len() < self.limit / 4
    }

    /// Counts `work` against the node limit. This bounds work that takes time or memory without adding nodes.
    pub fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.spent += work;
        self.check()
    }

    #[inline]
    pub fn node(&self, id: Id) -> Node {
        match Node::unpack(self.nodes.key(id)) {
            Node::Combinator(Numeral(place)) => Node::Combinator(Numeral(self.numerals.key(place as u32))),
            node => node,
        }
    }

    #[inline]
    pub fn add(&mut self, node: Node) -> Id {
        let (node, owner) = match node {
            Node::App(f, x) => (node, Some(if f > x { f } else { x })),
            Node::Combinator(Numeral(n)) => {
                (Node::Combinator(Numeral(self.numerals.intern(n, None).into())), None)
            }
            _ => (node, None),
        };
        let id = self.nodes.intern(node.pack(), owner);
        if id as usize == self.reach.len() {
            self.reach.push(match node {
                Node::App(f, x) => self.reach[f as usize].max(self.reach[x as usize]),
                Node::Free(number @ FIRST_BOUND..) => number - FIRST_BOUND + 1,
                _ => 0,
            });
        }
        id
    }

    #[inline]
    pub fn app(&mut self, f: Id, x: Id) -> Id {
        self.add(Node::App(f, x))
    }

    /// Adds the bound variable of this `level`.
    pub fn variable(&mut self, level: Level) -> Id {
        self.add(Node::Free(FIRST_BOUND + level))
    }

    #[inline]
    pub fn is_variable(&self, id: Id, level: Level) -> bool {
        self.node(id) == Node::Free(FIRST_BOUND + level)
    }

    /// Returns the node's level, if the node is a bound variable.
    pub fn level(&self, id: Id) -> Option<Level> {
        if let Node::Free(number) = self.node(id) { number.checked_sub(FIRST_BOUND) } else { None }
    }

    pub fn combinator(&mut self, combinator: Combinator) -> Id {
        self.add(Node::Combinator(combinator))
    }

    /// Adds `combinator` applied to each of `args` in turn.
    pub fn call(&mut self, combinator: Combinator, args: &[Id]) -> Id {
        let head = self.combinator(combinator);
        args.iter().fold(head, |f, &x| self.app(f, x))
    }

    /// Adds the whole term of `table`. Its free variables get their numbers from `names`.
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

    /// Whether the variable of this `level` occurs in a term. The term must have no variable of a higher
    /// level.
    #[inline]
    pub fn mentions(&self, id: Id, level: Level) -> bool {
        self.reach[id as usize] > level
    }

    /// The level of the innermost bound variable in a term.
    pub fn innermost(&self, id: Id) -> Option<Level> {
        self.reach[id as usize].checked_sub(1)
    }

    /// Copies the term at `root` into a `TermBuf`. `name` gives the name of each free variable by its number.
    pub fn finish<'a>(&self, root: Id, name: impl Fn(u32) -> &'a str) -> TermBuf {
        TermBuf::from_table(Table::build(root, &|id| self.node(id), &name))
    }
}
