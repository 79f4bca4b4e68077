//! Combinators back to lambdas, which run many times faster.
//!
//! A combinator that lacks arguments is applied to new variables, and `pass` carries them to where
//! they were before the abstraction. The work is bounded: what is left then runs as combinators.

#[path = "../dag/graph.rs"]
mod graph;
mod load;
#[path = "numerals.rs"]
mod numbers;
mod pass;
#[path = "cheap.rs"]
mod settle;
#[path = "../dag/binders.rs"]
mod simplify;

pub(super) use graph::{Binder, Graph, MAX_SPLIT, NONE, Node, Sharing};
pub(super) use load::{expression, table};

use alloc::vec::Vec;
use ski_core::term::{Id, MAX_NODES};

/// The contractions that any term may take, and those that each of its nodes adds.
const FUEL: usize = 1 << 16;
const FUEL_PER_NODE: usize = 64;

/// The most nodes that the binders of one term may look at. Only variables that are carried
/// through thousands of nested lambdas come near it.
pub(super) const MAX_WALK: usize = 4 * MAX_NODES;

/// The most leaves of a function that is always inlined.
const SMALL: u16 = 16;

/// A redex under more arguments than this is left for its own turn.
const LONGEST_SPINE: usize = 8;

enum Task {
    Recover(Id),
    /// The function and the argument of this application are recovered.
    Call(Id),
    /// The argument of this redex is recovered, and the function is to take it in.
    Inline(Id),
    /// The first node is a lambda with this body, and the parameters from this place on.
    Close(Id, Id, usize),
    /// The first node equals the second.
    Equal(Id, Id),
}

struct Recovery<'a> {
    graph: &'a mut Graph,
    fuel: usize,
    /// The contractions that `settle` may still make.
    credit: usize,
    max_walk: usize,
    /// The most bytes of the graph. Contractions stop at half of it.
    room: usize,
    tasks: Vec<Task>,
    /// Those of each lambda that is open, outermost first.
    parameters: Vec<Id>,
    scratch: pass::Scratch,
}

impl<'a> Recovery<'a> {
    fn new(graph: &'a mut Graph, nodes: usize, room: usize) -> Self {
        let fuel = (FUEL + FUEL_PER_NODE * nodes).min(2 * MAX_NODES);
        let max_walk = graph.walked + MAX_WALK;
        Self {
            graph,
            fuel,
            credit: 0,
            max_walk,
            room,
            tasks: Vec::new(),
            parameters: Vec::new(),
            scratch: Default::default(),
        }
    }

    fn is_too_large(&self) -> bool {
        self.graph.walked > self.max_walk || self.graph.bytes() > self.room
    }

    fn spend(&mut self, fuel: usize) {
        self.fuel = if self.graph.bytes() > self.room / 2 { 0 } else { self.fuel.saturating_sub(fuel) };
    }

    fn recovered(&self, term: Id) -> Id {
        self.graph.entries[term as usize].recovered
    }

    /// `term` with lambdas for its combinators, unless they are too large.
    fn recover(&mut self, term: Id) -> Option<Id> {
        self.tasks.push(Task::Recover(term));
        while let Some(task) = self.tasks.pop() {
            let (term, result) = match task {
                Task::Recover(term) => {
                    self.start(term);
                    continue;
                }
                Task::Inline(redex) => {
                    let Node::App(f, x) = self.graph.node(redex) else { unreachable!("it is a call") };
                    self.graph.entries[redex as usize].contracted = self.pass(f, self.recovered(x));
                    continue;
                }
                Task::Call(call) => {
                    let Node::App(f, x) = self.graph.node(call) else { unreachable!("it is a call") };
                    (call, self.graph.call(self.recovered(f), self.recovered(x)))
                }
                Task::Close(term, body, first) => {
                    let body = self.join(first, self.recovered(body));
                    let lambda = self.graph.lambda(&self.parameters[first..], body, Sharing::Work);
                    self.parameters.truncate(first);
                    if self.is_too_large() {
                        return None;
                    }
                    (term, lambda)
                }
                Task::Equal(term, other) => (term, self.recovered(other)),
            };
            self.graph.entries[term as usize].recovered = result;
        }
        Some(self.recovered(term))
    }

    fn start(&mut self, term: Id) {
        if self.recovered(term) != NONE {
            return;
        }
        if (1..self.fuel).contains(&(self.graph.lacks(term) as usize)) {
            return self.open_lambda(term);
        }
        let Node::App(f, x) = self.graph.node(term) else {
            return self.graph.entries[term as usize].recovered = term;
        };
        match self.head_redex(term).map(|redex| (redex, self.graph.entries[redex as usize].contracted)) {
            Some((redex, NONE)) => {
                self.tasks.push(Task::Recover(term));
                self.decide(redex);
            }
            Some((redex, result)) if result != redex => {
                let result = self.replace_head(term, redex, result);
                self.tasks.extend([Task::Equal(term, result), Task::Recover(result)]);
            }
            _ => self.tasks.extend([Task::Call(term), Task::Recover(x), Task::Recover(f)]),
        }
    }

    /// The redex at the head of `term`, unless it is far down.
    fn head_redex(&self, mut term: Id) -> Option<Id> {
        for _ in 0..LONGEST_SPINE {
            let Node::App(f, _) = self.graph.node(term) else { return None };
            if self.graph.entries[term as usize].role == numbers::Role::Number {
                return None;
            }
            if self.graph.lacks(f) == 1 {
                return (self.fuel > 0).then_some(term);
            }
            term = f;
        }
        None
    }

    /// `term` with `new` for the function `old` at its head. Recurses only down a short spine.
    fn replace_head(&mut self, term: Id, old: Id, new: Id) -> Id {
        match self.graph.node(term) {
            Node::App(f, x) if term != old => {
                self.spend(1);
                let f = self.replace_head(f, old, new);
                self.graph.app(f, x)
            }
            _ => new,
        }
    }

    /// Gives a function variables for as long as it is a function that has one of them.
    fn open_lambda(&mut self, function: Id) {
        let (first, mut body) = (self.parameters.len(), function);
        loop {
            let variable = self.graph.variable();
            self.parameters.push(variable);
            self.spend(1);
            body = self.pass(body, variable);
            let is_own = self.graph.reach(body) >= self.parameters[first];
            if self.graph.lacks(body) == 0 || !is_own || self.parameters.len() - first == MAX_SPLIT {
                break;
            }
        }
        self.tasks.extend([Task::Close(function, body, first), Task::Recover(body)]);
    }

    /// If `body` has turned out to be a lambda too, adds its parameters to those from `first` on,
    /// and gives its own body.
    fn join(&mut self, first: usize, body: Id) -> Id {
        let Node::Lambda(index) = self.graph.node(body) else { return body };
        let inner = self.graph.binder(index);
        let parameters = self.graph.list(inner.parameters);
        let is_own =
            self.graph.reach(body) >= self.parameters[first] && self.parameters.last() < parameters.first();
        if !is_own || inner.knot.is_some() || self.parameters.len() - first + parameters.len() > MAX_SPLIT {
            return body;
        }
        self.parameters.extend(parameters);
        inner.body
    }

    /// Decides whether the function of `redex` takes its argument in. A small one does, and any on
    /// its first call, which is likely to be its only one: a definition and its scope.
    fn decide(&mut self, redex: Id) {
        let Node::App(f, x) = self.graph.node(redex) else { unreachable!("it is a call") };
        let function = &mut self.graph.entries[f as usize];
        let is_worthwhile = !core::mem::replace(&mut function.inlined, true) || function.leaves <= SMALL;
        self.graph.entries[redex as usize].contracted = if self.only_selects(f) {
            self.pass(f, x)
        } else if is_worthwhile && f != x {
            let variable = self.graph.variable();
            let body = self.pass(f, variable);
            if self.graph.node(body) == Node::App(variable, variable) {
                // `Graph::call` ties it.
                redex
            } else if self.graph.occurs_twice(body, variable) {
                // A copied argument is recovered first, so that nothing is contracted in each copy.
                return self.tasks.extend([Task::Inline(redex), Task::Recover(x)]);
            } else {
                self.pass(f, x)
            }
        } else {
            redex
        };
    }
}
