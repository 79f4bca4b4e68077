//! Inlining, which takes a beta step once before the run so that it need not be taken in every call.
//!
//! ```text
//! (\x y. M) a                   = \y. M[x := a]     for a small M that does not call itself
//! (\v1 v2 ... vn. vi fields) a  = \v2 ... vn. vi fields     for i > 1
//! (\v1 ... vn. v1 fields) a ... = a fields
//! ```
//!
//! These rules use only beta reduction, so the normal form does not change.
//!
//! Inlining never causes work to be done twice. An argument stays one vertex however often it is used, and so
//! does each part of `M` that contains neither `x` nor `y`. Arguments are substituted one at a time, so the
//! calls `f a b` and `f a c` share the result of `f a`, as far as the `Sharing` of `f` allows.
//!
//! Inlining also never shares more work than the call did, because a shared result could keep a long list
//! alive. Each copied application is therefore a vertex of its own, and stays inside the copy of its lambda.

use super::dag::{Binder, Dag, LONGEST_SPINE, NONE, Sharing, Vertex};
use super::tuning::Tuning;
use alloc::vec::Vec;
use ski_core::collections::Map;
use ski_core::term::Id;

/// A function is inlined only if its copy takes at most this many vertices.
const SMALL: usize = 40;

/// A call stays a call if it would become a lambda that has more nodes than this when written out as a tree. For
/// example, `mul (add ...) (add ...)` copies one sum into each summand of the other. `arithmetic::shapes` reads a
/// lambda only up to this size. It could not count that product, but it can count `mul` and the two sums separately.
pub(super) const LARGEST_LAMBDA: u32 = 256;

/// Copying a body may reveal another call to inline. This is how deeply such copies may nest, so the Rust
/// recursion is at most `DEPTH * SMALL` deep.
const DEPTH: u8 = 8;

/// The inliner may look at `FUEL` vertices, plus `FUEL_PER_NODE` for each node of the term. This bounds both
/// its time and the growth of the graph.
const FUEL: usize = 1 << 12;
const FUEL_PER_NODE: usize = 16;

/// The state of copying the body of one binder.
#[derive(Default)]
struct Copies {
    /// Pairs of an original vertex and the vertex that replaces it.
    vertices: Vec<(Id, Id)>,
    /// Each copied application gets at least this reach, which keeps it inside the lambda where it belongs.
    reach: Id,
}

impl Copies {
    fn of(&self, term: Id) -> Option<Id> {
        self.vertices.iter().find(|&&(original, _)| original == term).map(|&(_, copy)| copy)
    }
}

pub(crate) struct Inliner {
    fuel: usize,
    depth: u8,
    /// Maps each call that has been simplified to its result.
    results: Map,
}

impl Inliner {
    /// Makes the inliner for a term of this many `nodes`.
    pub fn new(nodes: usize, tuning: Tuning) -> Self {
        let fuel = FUEL.saturating_add(FUEL_PER_NODE.saturating_mul(nodes));
        Self { fuel: if tuning == Tuning::Off { 0 } else { fuel }, depth: 0, results: Map::default() }
    }

    /// Returns `f x`, inlined if possible. Both `f` and `x` must already have been through the inliner.
    pub fn call(&mut self, dag: &mut Dag, f: Id, x: Id) -> Id {
        let call = dag.app(f, x);
        if !is_known(dag, f) {
            return call;
        }
        self.results.get(call.into()).unwrap_or_else(|| {
            let result = self.simplify(dag, call, f, x);
            self.results.insert(call.into(), result);
            result
        })
    }

    /// Like `call`, but for an application within a copied body. The application is not shared with equal
    /// ones, and has at least this `reach`.
    fn copied_call(&mut self, dag: &mut Dag, f: Id, x: Id, reach: Id) -> Id {
        let call = dag.copied_app(f, x, reach);
        if is_known(dag, f) { self.simplify(dag, call, f, x) } else { call }
    }

    /// Returns the fixed point or the inlined body that replaces `call`, which is `f x`. Returns `call`
    /// itself if no rule applies.
    fn simplify(&mut self, dag: &mut Dag, call: Id, f: Id, x: Id) -> Id {
        let mut result = dag.as_recursion(f, x);
        if result.is_none() && self.depth < DEPTH && self.fuel > 0 {
            self.depth += 1;
            // A vertex with a smaller id than `call` existed before, like `m` in `I m`, so its size does not matter.
            result = self.contract(dag, call, f, x).filter(|&term| term < call || !is_too_large(dag, term));
            self.depth -= 1;
        }
        result.unwrap_or(call)
    }

    fn contract(&mut self, dag: &mut Dag, call: Id, f: Id, x: Id) -> Option<Id> {
        if let Some(function) = dag.function(f) {
            return self.is_small(dag, function).then(|| self.instantiate(dag, function, x, dag.reach(call)));
        }
        let (head, arguments) = dag.spine(call, LONGEST_SPINE)?;
        let Vertex::Constructor(variant, fields) = dag.vertex(head) else { return None };
        let fields = dag.list(fields).to_vec();
        self.fuel = self.fuel.saturating_sub(fields.len() + 1);
        if arguments.len() == usize::from(variant.arity) {
            return Some(fields.into_iter().fold(arguments[usize::from(variant.tag)], |f, x| {
                self.copied_call(dag, f, x, dag.reach(call))
            }));
        }
        (head == f && variant.tag > 0).then(|| dag.constructor(variant.narrowed(), &fields))
    }

    fn is_small(&mut self, dag: &Dag, function: Binder) -> bool {
        let mut room = SMALL;
        let fits = fits(dag, function, &mut room);
        self.fuel = self.fuel.saturating_sub(SMALL - room);
        fits
    }

    /// Copies `function` with `argument` in place of its first parameter. `reach` is the reach of the call.
    fn instantiate(&mut self, dag: &mut Dag, function: Binder, argument: Id, reach: Id) -> Id {
        let mut vertices: Vec<(Id, Id)> = dag.list(function.parts).iter().map(|&part| (part, part)).collect();
        vertices.push((dag.list(function.parameters)[0], argument));
        self.copy_lambda(dag, function, 1, Copies { vertices, reach })
    }

    /// Copies `binder` without its first `given` parameters. `copies` must already hold the replacements for
    /// those parameters and for the binder's parts.
    fn copy_lambda(&mut self, dag: &mut Dag, binder: Binder, given: usize, mut copies: Copies) -> Id {
        let mut parameters = dag.list(binder.parameters)[given..].to_vec();
        for parameter in &mut parameters {
            let variable = dag.variable();
            copies.vertices.push((*parameter, variable));
            *parameter = variable;
        }
        if let (Sharing::Arguments, Some(&first)) = (binder.sharing, parameters.first()) {
            copies.reach = first;
        }
        let body = self.copy(dag, binder.body, &mut copies);
        dag.joined_lambda(&parameters, body, binder.sharing)
    }

    fn copy(&mut self, dag: &mut Dag, term: Id, copies: &mut Copies) -> Id {
        if let Some(copy) = copies.of(term) {
            return copy;
        }
        let copy = match dag.vertex(term) {
            _ if dag.is_atom(term) => return term,
            Vertex::App(f, x) => {
                let (f, x) = (self.copy(dag, f, copies), self.copy(dag, x, copies));
                let reach = copies.of(dag.reach(term)).map_or(NONE, |value| dag.reach(value));
                self.copied_call(dag, f, x, reach.max(copies.reach))
            }
            Vertex::Constructor(variant, fields) => {
                let mut fields = dag.list(fields).to_vec();
                fields.iter_mut().for_each(|field| *field = self.copy(dag, *field, copies));
                dag.constructor(variant, &fields)
            }
            Vertex::Lambda(index) | Vertex::Fix(index) => {
                let (binder, mut inner) = (dag.binder(index), Copies::default());
                for part in dag.list(binder.parts).to_vec() {
                    inner.vertices.push((part, self.copy(dag, part, copies)));
                }
                let name = binder.self_name.map_or(NONE, |_| dag.variable());
                inner.reach = name;
                inner.vertices.extend(binder.self_name.map(|original| (original, name)));
                let body = self.copy_lambda(dag, binder, 0, inner);
                if name == NONE { body } else { dag.fix(name, name, body).expect("the variable is the name") }
            }
            _ => unreachable!("a variable or a large integer is a part or a parameter"),
        };
        copies.vertices.push((term, copy));
        copy
    }
}

/// Whether a rule might apply to a call of `f`: it is a lambda, or a constructor with at most a few
/// arguments.
fn is_known(dag: &Dag, mut f: Id) -> bool {
    for depth in 0..LONGEST_SPINE {
        match dag.vertex(f) {
            Vertex::App(function, _) => f = function,
            Vertex::Lambda(_) => return depth == 0,
            other => return matches!(other, Vertex::Constructor(..)),
        }
    }
    false
}

/// Whether `term` is a lambda that is larger than `LARGEST_LAMBDA`. Each use of a captured value is one node.
fn is_too_large(dag: &Dag, term: Id) -> bool {
    let Some(lambda) = dag.function(term) else { return false };
    let mut waiting = alloc::vec![lambda.body];
    for _ in 0..=LARGEST_LAMBDA {
        let Some(term) = waiting.pop() else { return false };
        if dag.is_atom(term) || dag.list(lambda.parts).contains(&term) {
            continue;
        }
        match dag.function(term) {
            Some(inner) => waiting.push(inner.body),
            None => dag.needs(term, |part| waiting.push(part)),
        }
    }
    true
}

/// Subtracts from `room` the number of vertices that a copy of `binder` needs. Returns whether there was
/// enough room.
fn fits(dag: &Dag, binder: Binder, room: &mut usize) -> bool {
    if binder.parts.len() + binder.parameters.len() > SMALL {
        return false;
    }
    let mut seen = dag.list(binder.parts).to_vec();
    seen.extend(binder.self_name);
    let mut waiting = alloc::vec![binder.body];
    while let Some(term) = waiting.pop() {
        if seen.contains(&term) || dag.is_atom(term) {
            continue;
        }
        let Some(rest) = room.checked_sub(1) else { return false };
        *room = rest;
        seen.push(term);
        dag.needs(term, |part| waiting.push(part));
        if let Vertex::Lambda(index) | Vertex::Fix(index) = dag.vertex(term) {
            if !fits(dag, dag.binder(index), room) {
                return false;
            }
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use crate::reducer::dag::{Dag, Vertex};
    use crate::reducer::samples::{load, loaded};

    #[test]
    fn a_small_function_takes_in_its_arguments() {
        let bind = r"let bind m f s k = m s (\v t. f v t k) in \m s k. bind m (\v t k. k (v v) t) s k";
        assert_eq!(loaded(bind, None), r"[\a b c. a b [\d e. c (d d) e]]");
        assert_eq!(loaded(r"\x. (\a b c. b) x (x x) x x", None), r"[\a. a a a]");
    }

    #[test]
    fn a_recursive_function_stays_a_call() {
        assert_eq!(loaded(r"let f x = x (f x) x in f g", None), "[rec a b. b (a b) b] #0");
    }

    #[test]
    fn two_calls_share_the_work_of_their_first_argument() {
        let mut dag = Dag::new();
        let root = load(&mut dag, r"let f a = let w = a (\z. z z a) in \b. b w b in h (f g x) (f g y)", None);
        let (_, calls) = dag.spine(root, 2).unwrap();
        let work = |call| dag.spine(call, 2).unwrap().1[0];
        assert!(matches!(dag.vertex(work(calls[0])), Vertex::App(..)));
        assert_eq!(work(calls[0]), work(calls[1]));
    }

    #[test]
    fn a_copy_shares_nothing_that_the_call_did_not() {
        let mut dag = Dag::new();
        let root = load(&mut dag, r"let w = g g; f a = \b. b (a a) b in h (f w x) (f w y) (w w)", None);
        let (_, calls) = dag.spine(root, 3).unwrap();
        assert_ne!(dag.spine(calls[0], 2).unwrap().1[0], calls[2]);
    }

    #[test]
    fn a_term_that_grows_for_ever_is_left_at_a_bounded_size() {
        for source in [r"(\x. x x x) (\x. x x x)", r"let t f x = f (f x) in t t t t t t t g"] {
            let mut dag = Dag::new();
            load(&mut dag, source, None);
            assert!(dag.len() < 4 * super::FUEL, "{source}: {}", dag.len());
        }
    }
}
