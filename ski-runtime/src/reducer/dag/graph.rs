//! Stores the vertices of the graph. Equal leaves are stored only once, and so are equal applications unless
//! `copied_app` makes them.

use crate::reducer::operation::Operation;
use crate::reducer::word::{self, MAX_PAYLOAD, Variant, payload};
use alloc::vec::Vec;
use ski_core::collections::{Interner, reserved};
use ski_core::term::{Combinator, Id, Node};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Vertex {
    App(Id, Id),
    Variable,
    /// A free name of the term, identified by its number.
    Free(u32),
    Combinator(Combinator),
    /// The constructor `\v1 ... vn. vi fields`. No field contains any of `v1` to `vn`.
    Constructor(Variant, List),
    /// A Church numeral that fits in an atom.
    Integer(u32),
    /// A larger numeral, split into three `Integer` vertices as `word::large` splits it.
    Large(List),
    /// An operation that the machine carries out itself, and the lambda that defines it.
    Operation(Operation, Id),
    /// A lambda. The number is an index into `Dag::binders`.
    Lambda(u32),
    /// The fixed point `let r = body in r`. The number is the index of a binder that has no parameters.
    Fix(u32),
    /// The lambda or fixed point with this binder, but with the listed vertices in place of its parts. Only
    /// the compiler makes these, when it copies a body.
    Closure(u32, List),
}

/// A list of vertices, stored as a range of `Dag::lists`.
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
    /// What the closure captures: the largest subterms of the body that contain none of the binder's
    /// variables. Atoms are left out, because code can hold them as constants.
    pub parts: List,
    /// For a recursive binder, the vertex by which the body refers to the binder itself.
    pub self_name: Option<Id>,
    pub sharing: Sharing,
}

/// What the calls of a partial application share. For example, let `g` be `(\x y. x x y) a`, and let `g` be
/// called twice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// The calls share only the argument `a`, and each computes `a a` again. A lambda in source text behaves
    /// like this.
    Arguments,
    /// The calls also share the work that needs no further argument, so `a a` is computed once. Combinators
    /// behave like this, and so must the lambdas that are recovered from them.
    Work,
}

#[derive(Clone, Copy)]
struct Entry {
    vertex: Vertex,
    /// The newest free variable, or `NONE`.
    reach: Id,
    /// The number of the last walk that visited this vertex, so that a walk needs no set of visited vertices.
    visit: u32,
}

/// Compiled code has at most this many branches, so only this many arguments of a variable are treated as
/// likely branches.
const MOST_BRANCHES: usize = 4;

/// An id that no term has. `Dag::new` uses it up on a dummy variable.
pub(crate) const NONE: Id = 0;

pub(crate) struct Dag {
    ids: Interner,
    entries: Vec<Entry>,
    binders: Vec<Binder>,
    lists: Vec<Id>,
    visits: u32,
    /// The stack of the walk in `parts`, kept here so that its allocation is reused.
    waiting: Vec<Id>,
    /// How many vertices `parts` has looked at in total. Recovery gives up if this grows too much.
    pub walked: usize,
}

/// The interner's keys for leaves are at least this large, so they cannot collide with those of applications.
const LEAF: u64 = 1 << 63;

impl Dag {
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
    pub fn vertex(&self, id: Id) -> Vertex {
        self.entries[id as usize].vertex
    }

    #[inline]
    pub fn reach(&self, id: Id) -> Id {
        self.entries[id as usize].reach
    }

    pub fn binder(&self, index: u32) -> Binder {
        self.binders[index as usize]
    }

    /// Returns the binder of `id`, if `id` is a lambda that does not call itself.
    pub fn function(&self, id: Id) -> Option<Binder> {
        let Vertex::Lambda(index) = self.vertex(id) else { return None };
        Some(self.binder(index)).filter(|binder| binder.self_name.is_none())
    }

    pub fn list(&self, list: List) -> &[Id] {
        &self.lists[list.start as usize..][..list.len()]
    }

    /// Whether the machine represents the vertex as an atom, so that nothing has to be built for it.
    pub fn is_atom(&self, id: Id) -> bool {
        match self.vertex(id) {
            Vertex::App(..) | Vertex::Variable | Vertex::Fix(_) | Vertex::Large(_) | Vertex::Closure(..) => {
                false
            }
            Vertex::Free(_) | Vertex::Combinator(_) | Vertex::Integer(_) | Vertex::Operation(..) => true,
            Vertex::Constructor(_, fields) => fields.len == 0,
            Vertex::Lambda(index) => self.binder(index).parts.len == 0,
        }
    }

    /// Calls `visit` on each vertex that must exist before `id` can be built. For a binder those are its
    /// parts, and not its body.
    #[inline]
    pub fn needs(&self, id: Id, mut visit: impl FnMut(Id)) {
        let list = match self.vertex(id) {
            Vertex::App(f, x) => return [f, x].into_iter().for_each(visit),
            Vertex::Constructor(_, fields) | Vertex::Large(fields) | Vertex::Closure(_, fields) => fields,
            Vertex::Lambda(index) | Vertex::Fix(index) => self.binder(index).parts,
            _ => return,
        };
        self.list(list).iter().for_each(|&part| visit(part));
    }

    pub fn variable(&mut self) -> Id {
        let id = self.ids.push(0);
        self.add_entry(id, Vertex::Variable, id)
    }

    /// Returns the vertex for `f x`, without simplifying it. An equal application that already exists is
    /// reused.
    #[inline]
    pub fn app(&mut self, f: Id, x: Id) -> Id {
        let id = self.ids.intern(u64::from(f) << 32 | u64::from(x), Some(f.max(x)));
        if id as usize == self.len() {
            self.add_entry(id, Vertex::App(f, x), self.reach(f).max(self.reach(x)));
        }
        id
    }

    /// `f x`, as an inliner writes it into the copy of a function's body. The vertex counts as having the
    /// variable `reach`, which keeps it inside that variable's lambda.
    ///
    /// Unlike `app`, this never returns an existing vertex. If the copy shared a call with its
    /// surroundings, two walks of a long list could come to share that list and keep all of it alive.
    pub fn copied_app(&mut self, f: Id, x: Id, reach: Id) -> Id {
        // The one exception is `x x`, because recursion is found by looking for that single vertex.
        if f == x && self.vertex(x) == Vertex::Variable {
            return self.app(x, x);
        }
        let id = self.ids.push(0);
        self.add_entry(id, Vertex::App(f, x), reach.max(self.reach_of(&[f, x])))
    }

    pub fn free(&mut self, number: u32) -> Id {
        self.leaf(Node::Free(number).pack(), Vertex::Free(number))
    }

    pub fn combinator(&mut self, combinator: Combinator) -> Id {
        self.leaf(Node::Combinator(combinator).pack(), Vertex::Combinator(combinator))
    }

    pub fn operation(&mut self, operation: Operation, definition: Id) -> Id {
        self.leaf(u64::MAX - u64::from(operation.atom()), Vertex::Operation(operation, definition))
    }

    pub fn constructor(&mut self, variant: Variant, fields: &[Id]) -> Id {
        let vertex = Vertex::Constructor(variant, self.add_list(fields));
        if fields.is_empty() {
            return self.leaf(u64::MAX - u64::from(variant.header(0)), vertex);
        }
        let id = self.ids.push(0);
        self.add_entry(id, vertex, self.reach_of(fields))
    }

    /// Makes a vertex for the binder `index`, which captures `parts` in place of the binder's own parts.
    pub fn closure(&mut self, index: u32, parts: &[Id]) -> Id {
        let (vertex, id) = (Vertex::Closure(index, self.add_list(parts)), self.ids.push(0));
        self.add_entry(id, vertex, self.reach_of(parts))
    }

    pub fn integer(&mut self, n: u64) -> Id {
        if n <= u64::from(MAX_PAYLOAD) {
            return self.leaf(u64::MAX - n, Vertex::Integer(n as u32));
        }
        let [_, pieces @ ..] = word::large(n);
        let pieces = pieces.map(|piece| self.integer(payload(piece).into()));
        let (vertex, id) = (Vertex::Large(self.add_list(&pieces)), self.ids.push(0));
        self.add_entry(id, vertex, NONE)
    }

    /// Makes the vertex for `binder`. That is a lambda, or a fixed point if the binder has no parameters.
    pub(super) fn bind(&mut self, binder: Binder) -> Id {
        let index = self.binders.len() as u32;
        self.binders.push(binder);
        let vertex = if binder.parameters.len == 0 { Vertex::Fix(index) } else { Vertex::Lambda(index) };
        let id = self.ids.push(0);
        self.add_entry(id, vertex, self.reach_of(self.list(binder.parts)))
    }

    pub(super) fn add_list(&mut self, ids: &[Id]) -> List {
        self.lists.extend_from_slice(ids);
        List { start: (self.lists.len() - ids.len()) as u32, len: ids.len() as u32 }
    }

    /// Finds the parts of a binder whose oldest variable is `first`. They are the largest subterms of `body`
    /// that contain neither `first` nor a newer variable. `self_name` and atoms are left out.
    ///
    /// Also returns whether `first` occurs anywhere outside `self_name`.
    pub(super) fn parts(&mut self, body: Id, first: Id, self_name: Option<Id>) -> (List, bool) {
        let (start, mut occurs) = (self.lists.len() as u32, false);
        let mut waiting = core::mem::take(&mut self.waiting);
        self.visits += 1;
        waiting.push(body);
        while let Some(id) = waiting.pop() {
            self.walked += 1;
            let seen = core::mem::replace(&mut self.entries[id as usize].visit, self.visits) == self.visits;
            if seen || Some(id) == self_name || self.is_atom(id) {
                continue;
            }
            occurs |= id == first;
            if self.reach(id) < first {
                self.lists.push(id);
            } else if let Some((f, branch)) = self.as_branch(id) {
                // A branch usually runs in place, and its closure is never built. So capture what the branch
                // needs, and not the branch itself.
                waiting.push(f);
                self.needs(branch, |part| waiting.push(part));
            } else {
                self.needs(id, |part| waiting.push(part));
            }
        }
        self.waiting = waiting;
        (List { start, len: self.lists.len() as u32 - start }, occurs)
    }

    /// Whether `term` is a lambda that is worth treating as one arm of a match, like `\h t. g h` in
    /// `list z (\h t. g h)`. That saves building its closure. A closed lambda is built only once, so it does
    /// not count.
    pub fn may_be_branch(&self, term: Id) -> bool {
        self.reach(term) != NONE && self.function(term).is_some()
    }

    /// If `term` passes a likely branch to a variable as one of the first few arguments, returns the function
    /// and the argument of `term`. The argument is the branch.
    fn as_branch(&self, term: Id) -> Option<(Id, Id)> {
        let Vertex::App(f, x) = self.vertex(term) else { return None };
        let mut head = f;
        for _ in 1..MOST_BRANCHES {
            let Vertex::App(function, _) = self.vertex(head) else { break };
            head = function;
        }
        (self.may_be_branch(x) && self.vertex(head) == Vertex::Variable).then_some((f, x))
    }

    fn reach_of(&self, ids: &[Id]) -> Id {
        ids.iter().map(|&id| self.reach(id)).max().unwrap_or(NONE)
    }

    fn leaf(&mut self, key: u64, vertex: Vertex) -> Id {
        debug_assert!(key >= LEAF);
        let id = self.ids.intern(key, None);
        if id as usize == self.len() { self.add_entry(id, vertex, NONE) } else { id }
    }

    #[inline]
    fn add_entry(&mut self, id: Id, vertex: Vertex, reach: Id) -> Id {
        self.entries.push(Entry { vertex, reach, visit: 0 });
        id
    }
}
