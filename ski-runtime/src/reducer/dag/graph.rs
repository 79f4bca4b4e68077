//! The lambda terms that the compiler reads, as one graph.
//!
//! There is no `let`: a subterm that is used twice is one node, and is reduced once. Each binder
//! has a variable of its own, newer than those of the binders around it. So a node's newest free
//! variable tells which binder it belongs to, and it is built once for each call of that one.

use super::numbers::Role;
use crate::reducer::word::{self, MAX_PAYLOAD, Shape, payload};
use alloc::vec::Vec;
use ski_core::collections::{Interner, reserved};
use ski_core::term::{Combinator, Id, Reduction};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Node {
    App(Id, Id),
    Variable,
    /// A free name, by its number.
    Free(u32),
    Combinator(Combinator),
    /// `\v1 ... vn. vi fields`, where no field has any `v`.
    Constructor(Shape, List),
    /// A Church numeral that fits an atom.
    Integer(u32),
    /// A larger one, in pieces that do.
    Large(List),
    /// An index into the binders.
    Lambda(u32),
    /// `let knot = body in knot`, as a binder with no parameter.
    Fix(u32),
}

/// A slice of the graph's lists.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct List {
    start: u32,
    len: u32,
}

impl List {
    pub fn len(self) -> usize {
        self.len as usize
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Binder {
    pub parameters: List,
    pub body: Id,
    /// The largest parts of the body that have none of its variables, less those that need no memory.
    pub parts: List,
    /// The node by which the body means the whole.
    pub knot: Option<Id>,
    pub sharing: Sharing,
}

/// What the uses of a partial application have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// Its arguments, as for a lambda that was written.
    Arguments,
    /// Also the work that needs no other argument, as for combinators.
    Work,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub node: Node,
    /// The newest free variable, or `NONE`.
    reach: Id,
    /// How many more arguments would make a combinator at the head a redex, or zero.
    pub lacks: u32,
    /// The leaves of the unfolded applications, saturating.
    pub leaves: u16,
    /// Whether a call of this function has been replaced by its body.
    pub inlined: bool,
    /// What this redex is replaced by: itself if it stays, and `NONE` until that is decided.
    pub contracted: Id,
    pub role: Role,
    /// The last walk that came here.
    visit: u32,
    /// The node with its lambdas recovered, or `NONE` before that.
    pub recovered: Id,
    /// The last argument that was passed to it, and the result.
    pub passed: (Id, Id),
}

/// A function of more parameters than this is not taken apart, for a stage or a branch.
pub(crate) const MAX_SPLIT: usize = 16;

/// No term has this id.
pub(crate) const NONE: Id = 0;

pub(crate) struct Graph {
    ids: Interner,
    pub(super) entries: Vec<Entry>,
    binders: Vec<Binder>,
    lists: Vec<Id>,
    visits: u32,
    /// Scratch, for walks.
    waiting: Vec<Id>,
    /// Counts each node that a binder has looked at.
    pub(super) walked: usize,
}

/// Keys from here on are leaves.
const LEAF: u64 = 1 << 63;

impl Graph {
    pub fn new() -> Self {
        let mut graph = Self {
            ids: Interner::default(),
            entries: Vec::with_capacity(64),
            binders: Vec::new(),
            lists: Vec::new(),
            visits: 0,
            waiting: Vec::new(),
            walked: 0,
        };
        graph.variable();
        graph
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn bytes(&self) -> usize {
        let lists = reserved(&self.lists) + reserved(&self.waiting);
        self.ids.bytes() + reserved(&self.entries) + reserved(&self.binders) + lists
    }

    #[inline]
    pub fn node(&self, id: Id) -> Node {
        self.entries[id as usize].node
    }

    #[inline]
    pub fn reach(&self, id: Id) -> Id {
        self.entries[id as usize].reach
    }

    #[inline]
    pub(super) fn lacks(&self, id: Id) -> u32 {
        self.entries[id as usize].lacks
    }

    pub fn binder(&self, index: u32) -> Binder {
        self.binders[index as usize]
    }

    pub fn list(&self, list: List) -> &[Id] {
        &self.lists[list.start as usize..][..list.len()]
    }

    /// Whether a node is one word that points to nothing.
    pub fn is_atom(&self, id: Id) -> bool {
        match self.node(id) {
            Node::App(..) | Node::Variable | Node::Fix(_) | Node::Large(_) => false,
            Node::Free(_) | Node::Combinator(_) | Node::Integer(_) => true,
            Node::Constructor(_, fields) => fields.len == 0,
            Node::Lambda(index) => self.binder(index).parts.len == 0,
        }
    }

    /// What must exist before a node can be built.
    #[inline]
    pub fn needs(&self, id: Id, mut visit: impl FnMut(Id)) {
        let list = match self.node(id) {
            Node::App(f, x) => return [f, x].into_iter().for_each(visit),
            Node::Constructor(_, fields) | Node::Large(fields) => fields,
            Node::Lambda(index) | Node::Fix(index) => self.binder(index).parts,
            _ => return,
        };
        self.list(list).iter().for_each(|&part| visit(part));
    }

    pub fn variable(&mut self) -> Id {
        let id = self.ids.push(0);
        self.describe(id, Node::Variable, id)
    }

    /// `f x`, with no simplification.
    #[inline]
    pub fn app(&mut self, f: Id, x: Id) -> Id {
        let id = self.ids.intern(u64::from(f) << 32 | u64::from(x), Some(f.max(x)));
        if id as usize == self.len() {
            let (function, argument) = (self.entries[f as usize], self.entries[x as usize]);
            self.describe(id, Node::App(f, x), function.reach.max(argument.reach));
            let entry = &mut self.entries[id as usize];
            entry.lacks = function.lacks.saturating_sub(1);
            entry.leaves = function.leaves.saturating_add(argument.leaves);
            entry.recovered = NONE;
            self.find_role(id);
        }
        id
    }

    pub(super) fn free(&mut self, number: u32) -> Id {
        self.leaf(ski_core::term::Node::Free(number).pack(), Node::Free(number))
    }

    pub(super) fn combinator(&mut self, combinator: Combinator) -> Id {
        let new = self.len() as Id;
        let id = self.leaf(ski_core::term::Node::Combinator(combinator).pack(), Node::Combinator(combinator));
        if id == new {
            let entry = &mut self.entries[id as usize];
            (entry.lacks, entry.recovered) = (combinator.arity() as u32, NONE);
            self.find_role(id);
        }
        id
    }

    pub fn constructor(&mut self, shape: Shape, fields: &[Id]) -> Id {
        let node = Node::Constructor(shape, self.add_list(fields));
        if fields.is_empty() {
            return self.leaf(u64::MAX - u64::from(shape.header(0)), node);
        }
        let id = self.ids.push(0);
        self.describe(id, node, self.reach_of(fields))
    }

    pub(super) fn integer(&mut self, n: u64) -> Id {
        if n <= u64::from(MAX_PAYLOAD) {
            return self.leaf(u64::MAX - n, Node::Integer(n as u32));
        }
        let [_, pieces @ ..] = word::large(n);
        let pieces = pieces.map(|piece| self.integer(payload(piece).into()));
        let (node, id) = (Node::Large(self.add_list(&pieces)), self.ids.push(0));
        self.describe(id, node, NONE)
    }

    /// The reverse of `integer`.
    pub(super) fn integer_value(&self, integer: Id) -> u64 {
        match self.node(integer) {
            Node::Integer(n) => n.into(),
            Node::Large(pieces) => word::joined(core::array::from_fn(|index| {
                self.integer_value(self.list(pieces)[index]) as u32
            })),
            _ => unreachable!("it is an integer"),
        }
    }

    /// A lambda, or with no parameter a fixed point.
    pub(super) fn bind(&mut self, binder: Binder) -> Id {
        let index = self.binders.len() as u32;
        self.binders.push(binder);
        let node = if binder.parameters.len == 0 { Node::Fix(index) } else { Node::Lambda(index) };
        let id = self.ids.push(0);
        self.describe(id, node, self.reach_of(self.list(binder.parts)))
    }

    pub(super) fn add_list(&mut self, ids: &[Id]) -> List {
        self.lists.extend_from_slice(ids);
        List { start: (self.lists.len() - ids.len()) as u32, len: ids.len() as u32 }
    }

    /// The largest parts of `body` with no variable from `first` on, leaving out `knot`, and
    /// whether `first` occurs outside `knot`.
    pub(super) fn parts(&mut self, body: Id, first: Id, knot: Option<Id>) -> (List, bool) {
        let (start, mut occurs) = (self.lists.len() as u32, false);
        let mut waiting = core::mem::take(&mut self.waiting);
        self.visits += 1;
        waiting.push(body);
        while let Some(id) = waiting.pop() {
            self.walked += 1;
            let seen = core::mem::replace(&mut self.entries[id as usize].visit, self.visits) == self.visits;
            if seen || Some(id) == knot || self.is_atom(id) {
                continue;
            }
            occurs |= id == first;
            if self.reach(id) < first {
                self.lists.push(id);
            } else if let Some((f, branch)) = self.as_branch(id) {
                // It is likely never to be built, so only its own parts are worth keeping.
                waiting.push(f);
                self.needs(branch, |part| waiting.push(part));
            } else {
                self.needs(id, |part| waiting.push(part));
            }
        }
        self.waiting = waiting;
        (List { start, len: self.lists.len() as u32 - start }, occurs)
    }

    /// Whether the newest variable of `body`, which has no lambda around it, is in two places.
    pub(super) fn occurs_twice(&self, body: Id, variable: Id) -> bool {
        let mut term = body;
        while let Node::App(f, x) = self.node(term) {
            term = match (self.reach(f) == variable, self.reach(x) == variable) {
                (true, false) => f,
                (false, true) => x,
                (both, _) => return both,
            };
        }
        false
    }

    /// Whether `term` is a lambda that would have to be built. A closed one is built just once.
    pub fn may_be_branch(&self, term: Id) -> bool {
        self.reach(term) != NONE
            && matches!(self.node(term), Node::Lambda(index) if self.binder(index).knot.is_none())
    }

    /// The halves of `term`, if it gives a variable such a lambda as one of its first few arguments.
    fn as_branch(&self, term: Id) -> Option<(Id, Id)> {
        let Node::App(f, x) = self.node(term) else { return None };
        let functions =
            core::iter::successors(
                Some(f),
                |&f| if let Node::App(f, _) = self.node(f) { Some(f) } else { None },
            );
        (self.may_be_branch(x) && functions.take(4).any(|head| self.node(head) == Node::Variable))
            .then_some((f, x))
    }

    fn reach_of(&self, ids: &[Id]) -> Id {
        ids.iter().map(|&id| self.reach(id)).max().unwrap_or(NONE)
    }

    fn leaf(&mut self, key: u64, node: Node) -> Id {
        debug_assert!(key >= LEAF);
        let id = self.ids.intern(key, None);
        if id as usize == self.len() { self.describe(id, node, NONE) } else { id }
    }

    #[inline]
    fn describe(&mut self, id: Id, node: Node, reach: Id) -> Id {
        let passed = (NONE, NONE);
        self.entries.push(Entry {
            node,
            reach,
            lacks: 0,
            leaves: 1,
            inlined: false,
            contracted: NONE,
            role: Role::None,
            visit: 0,
            recovered: id,
            passed,
        });
        id
    }
}
