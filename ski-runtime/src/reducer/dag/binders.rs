//! Makes binders, in the forms that run fastest.

use super::graph::{Binder, Dag, List, Sharing, Vertex};
use crate::reducer::word::Shape;
use alloc::vec::Vec;
use ski_core::term::Id;

/// A function of more parameters than this is not joined or taken apart. Each part walks the whole body.
pub(crate) const MAX_SPLIT: usize = 16;

/// No head is looked for under more arguments than this, so that a long spine is not walked from each of
/// its applications.
pub(crate) const LONGEST_SPINE: usize = 8;

impl Dag {
    /// `\parameters. body`. The innermost parameters become a constructor where they are one.
    pub fn lambda(&mut self, parameters: &[Id], body: Id, sharing: Sharing) -> Id {
        let (count, body) = self.as_constructor(parameters, body).unwrap_or((parameters.len(), body));
        let [first, ..] = parameters[..count] else { return body };
        let (parameters, (parts, _)) = (self.add_list(&parameters[..count]), self.parts(body, first, None));
        self.bind(Binder { parameters, body, parts, self_name: None, sharing })
    }

    /// The same, with `\x. \y. M = \x y. M`, unless `\y. M` is an atom, which costs nothing to give.
    pub fn joined_lambda(&mut self, parameters: &[Id], body: Id, sharing: Sharing) -> Id {
        let inner = self.function(body).filter(|_| !parameters.is_empty() && !self.is_atom(body));
        match inner.and_then(|inner| self.sharing_of_joined(parameters, sharing, inner)).zip(inner) {
            Some((sharing, inner)) => {
                self.lambda(&[parameters, self.list(inner.parameters)].concat(), inner.body, sharing)
            }
            None => self.lambda(parameters, body, sharing),
        }
    }

    /// That by which one lambda shares just what the two did, if they can be one.
    fn sharing_of_joined(&self, outer: &[Id], sharing: Sharing, inner: Binder) -> Option<Sharing> {
        let more = self.list(inner.parameters);
        if outer.last() >= more.first() || outer.len() + more.len() > MAX_SPLIT {
            return None;
        }
        let both_fit =
            |both| (outer.len() == 1 || sharing == both) && (more.len() == 1 || inner.sharing == both);
        let is_work = |&part: &Id| self.reach(part) >= outer[0] && self.vertex(part) != Vertex::Variable;
        if both_fit(Sharing::Work) {
            return Some(Sharing::Work);
        }
        (both_fit(Sharing::Arguments) && !self.list(inner.parts).iter().any(is_work))
            .then_some(Sharing::Arguments)
    }

    /// How many parameters stay outside a constructor, and that constructor.
    fn as_constructor(&mut self, parameters: &[Id], body: Id) -> Option<(usize, Id)> {
        let (head, fields) = self.spine(body, Shape::MAX_FIELDS)?;
        let (inner, fields) = match self.vertex(head) {
            // A variable that is given a lambda is more likely to be data than a continuation.
            Vertex::Variable if fields.iter().any(|&field| self.may_be_branch(field)) => {
                return None;
            }
            Vertex::Variable => (Shape { arity: 0, tag: 0 }, fields),
            Vertex::Constructor(shape, own) if fields.is_empty() => (shape, self.list(own).to_vec()),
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

    /// The head and the arguments of `term`, unless those are more than `most`.
    pub fn spine(&self, mut term: Id, most: usize) -> Option<(Id, Vec<Id>)> {
        let mut arguments = Vec::new();
        while let Vertex::App(f, x) = self.vertex(term) {
            if arguments.len() == most {
                return None;
            }
            arguments.push(x);
            term = f;
        }
        arguments.reverse();
        Some((term, arguments))
    }

    /// The fixed point that `body` calls `self_name`, if `variable` occurs only in that.
    pub fn fix(&mut self, variable: Id, self_name: Id, body: Id) -> Option<Id> {
        let (parts, escapes) = self.parts(body, variable, Some(self_name));
        if escapes || self.reach(body) < variable {
            return (!escapes).then_some(body);
        }
        let fixed = Binder {
            parameters: List::default(),
            body,
            parts,
            self_name: Some(self_name),
            sharing: Sharing::Work,
        };
        let Vertex::Lambda(index) = self.vertex(body) else { return Some(self.bind(fixed)) };
        // A function that needs nothing built from its own name can be the fixed point itself.
        let function = self.binder(index);
        let own =
            self.list(function.parts).iter().all(|&part| part == self_name || self.reach(part) < variable);
        Some(self.bind(if own && function.self_name.is_none() {
            Binder { parts, self_name: Some(self_name), ..function }
        } else {
            fixed
        }))
    }

    /// The fixed point that `f g` is, if it is self-application:
    ///
    /// ```text
    /// (\x. x x) G = G G        G G = let r = M[r] in r, for G = \x. M[x x]
    /// ```
    pub fn as_recursion(&mut self, f: Id, g: Id) -> Option<Id> {
        let binder = self.function(g).filter(|_| f == g || self.applies_to_itself(f))?;
        let parameters = self.list(binder.parameters).to_vec();
        let self_name = self.app(parameters[0], parameters[0]);
        let body = self.lambda(&parameters[1..], binder.body, binder.sharing);
        self.fix(parameters[0], self_name, body)
    }

    /// Whether `function` is `\x. x x`.
    fn applies_to_itself(&self, function: Id) -> bool {
        let Some(binder) = self.function(function) else { return false };
        matches!(*self.list(binder.parameters), [x] if self.vertex(binder.body) == Vertex::App(x, x))
    }
}
