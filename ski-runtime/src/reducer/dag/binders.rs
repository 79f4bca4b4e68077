//! Builds lambdas and calls in the forms that run fastest. Only beta is used.

use super::graph::{Binder, Graph, List, Node, Sharing};
use crate::reducer::word::Shape;
use alloc::{vec, vec::Vec};
use ski_core::term::Id;

/// A function is inlined if it has no more parameters, or arguments in its body, than this.
const SMALL: usize = 6;

/// How many generations of new calls an inlined one goes on to inline.
const GENERATIONS: u8 = 3;

impl Graph {
    /// `\parameters. body`. The innermost parameters become a constructor where they are one.
    pub fn lambda(&mut self, parameters: &[Id], body: Id, sharing: Sharing) -> Id {
        let (count, body) = self.as_constructor(parameters, body).unwrap_or((parameters.len(), body));
        let [first, ..] = parameters[..count] else { return body };
        let (parameters, (parts, _)) = (self.add_list(&parameters[..count]), self.parts(body, first, None));
        self.bind(Binder { parameters, body, parts, knot: None, sharing })
    }

    /// How many parameters stay outside a constructor, and that constructor.
    fn as_constructor(&mut self, parameters: &[Id], body: Id) -> Option<(usize, Id)> {
        let (head, fields) = self.spine(body, Shape::MAX_FIELDS, |_| true)?;
        let (inner, fields) = match self.node(head) {
            // A variable that is given a lambda is more likely to be data than a continuation.
            Node::Variable if fields.iter().any(|&field| self.may_be_branch(field)) => {
                return None;
            }
            Node::Variable => (Shape { arity: 0, tag: 0 }, fields),
            Node::Constructor(shape, own) if fields.is_empty() => (shape, self.list(own).to_vec()),
            _ => return None,
        };
        let newest = fields.iter().map(|&field| self.reach(field)).max().unwrap_or_default();
        let widest = usize::from(Shape::MAX_ARITY - inner.arity);
        let outside =
            parameters.partition_point(|&v| v <= newest).max(parameters.len().saturating_sub(widest));
        let own = &parameters[outside..];
        let before = if inner.arity == 0 { own.iter().position(|&v| v == head)? } else { own.len() };
        let shape = Shape { arity: inner.arity + own.len() as u8, tag: inner.tag + before as u8 };
        (!own.is_empty()).then(|| (outside, self.constructor(shape, &fields)))
    }

    /// The head and the arguments of `term`, through the applications that `enter` accepts.
    fn spine(&self, mut term: Id, most: usize, enter: impl Fn(Id) -> bool) -> Option<(Id, Vec<Id>)> {
        let mut arguments = Vec::new();
        while let (Node::App(f, x), true) = (self.node(term), enter(term)) {
            (arguments.len() < most).then_some(())?;
            arguments.push(x);
            term = f;
        }
        arguments.reverse();
        Some((term, arguments))
    }

    /// `let knot = body in knot`, if `variable` occurs only as `knot`.
    pub(super) fn fix(&mut self, variable: Id, knot: Id, body: Id) -> Option<Id> {
        let (parts, escapes) = self.parts(body, variable, Some(knot));
        if escapes || self.reach(body) < variable {
            return (!escapes).then_some(body);
        }
        let fixed =
            Binder { parameters: List::default(), body, parts, knot: Some(knot), sharing: Sharing::Work };
        let Node::Lambda(index) = self.node(body) else { return Some(self.bind(fixed)) };
        // A function that needs nothing built around its knot can be that knot.
        let function = self.binder(index);
        let own = self.list(function.parts).iter().all(|&part| part == knot || self.reach(part) < variable);
        Some(self.bind(if own && function.knot.is_none() {
            Binder { parts, knot: Some(knot), ..function }
        } else {
            fixed
        }))
    }

    /// `f x`, for recovered `f` and `x`.
    pub(super) fn call(&mut self, f: Id, x: Id) -> Id {
        self.call_within(f, x, GENERATIONS)
    }

    fn call_within(&mut self, f: Id, x: Id, generations: u8) -> Id {
        let simpler = self.tie(f, x).or_else(|| self.inline(f, x, generations.checked_sub(1)?));
        simpler.unwrap_or_else(|| {
            let call = self.app(f, x);
            self.entries[call as usize].recovered = call;
            call
        })
    }

    /// `(\x. x x) G = G G`, and `G G = let r = M[r] in r` for `G = \x. M[x x]`.
    fn tie(&mut self, f: Id, g: Id) -> Option<Id> {
        let Node::Lambda(index) = self.node(g) else { return None };
        let binder = self.binder(index);
        ((f == g || self.applies_to_itself(f)) && binder.knot.is_none()).then_some(())?;
        let parameters = self.list(binder.parameters).to_vec();
        let knot = self.app(parameters[0], parameters[0]);
        let body = self.lambda(&parameters[1..], binder.body, binder.sharing);
        self.fix(parameters[0], knot, body)
    }

    /// Whether `function` is `\x. x x`.
    fn applies_to_itself(&self, function: Id) -> bool {
        let Node::Lambda(index) = self.node(function) else { return false };
        let binder = self.binder(index);
        matches!(*self.list(binder.parameters), [x] if self.node(binder.body) == Node::App(x, x))
    }

    /// The result of a call that builds nothing but a constructor, or another call of what is at hand.
    fn inline(&mut self, f: Id, x: Id, generations: u8) -> Option<Id> {
        let (mut head, mut count) = (f, 1);
        while let (Node::App(inner, _), ..SMALL) = (self.node(head), count) {
            (head, count) = (inner, count + 1);
        }
        let (head, arguments) = match self.node(head) {
            Node::Constructor(Shape { arity, tag: tag @ 1.. }, fields) if count == 1 => {
                let fields = self.list(fields).to_vec();
                return Some(self.constructor(Shape { arity: arity - 1, tag: tag - 1 }, &fields));
            }
            Node::Constructor(Shape { arity, tag }, fields) if usize::from(arity) == count => {
                (self.arguments(f, x)[usize::from(tag)], self.list(fields).to_vec())
            }
            Node::Lambda(index) if self.binder(index).parameters.len() == count => {
                let binder = self.binder(index);
                let (head, arguments) = self.flat_body(binder, &self.arguments(f, x))?;
                match self.node(binder.body) {
                    Node::Constructor(shape, _) if head.is_none() => {
                        return Some(self.constructor(shape, &arguments));
                    }
                    _ => (head?, arguments),
                }
            }
            _ => return None,
        };
        Some(arguments.into_iter().fold(head, |f, x| self.call_within(f, x, generations)))
    }

    /// The arguments of the short spine `f x`.
    fn arguments(&self, f: Id, x: Id) -> Vec<Id> {
        let mut arguments = self.spine(f, SMALL, |_| true).map_or(vec![], |(_, arguments)| arguments);
        arguments.push(x);
        arguments
    }

    /// The body's head and arguments, or a constructor's fields, with `values` for the parameters.
    /// `None` unless each is a parameter or has none.
    fn flat_body(&self, binder: Binder, values: &[Id]) -> Option<(Option<Id>, Vec<Id>)> {
        binder.knot.is_none().then_some(())?;
        let parameters = self.list(binder.parameters);
        let is_own = |term| self.reach(term) >= parameters[0];
        let value = |term| match parameters.iter().position(|&parameter| parameter == term) {
            Some(index) => Some(values[index]),
            None => (!is_own(term)).then_some(term),
        };
        let (head, parts) = match self.node(binder.body) {
            Node::Constructor(_, fields) if is_own(binder.body) => (None, self.list(fields).to_vec()),
            _ => self
                .spine(binder.body, SMALL, is_own)
                .and_then(|(head, rest)| Some((Some(value(head)?), rest)))?,
        };
        Some((head, parts.into_iter().map(value).collect::<Option<_>>()?))
    }
}
