//! Builds lambdas, constructors and fixed points, in the forms that run fastest.

use super::graph::{Binder, Dag, List, Sharing, Vertex};
use crate::reducer::word::Variant;
use alloc::vec::Vec;
use ski_core::term::Id;

/// Lambdas are joined into one function, and a function is split into stages, only up to this many
/// parameters. Each join and each stage walks the whole body, so the cost would otherwise be quadratic.
pub(crate) const MAX_SPLIT: usize = 16;

/// A search for the head of a term gives up after this many arguments. Otherwise a long spine would be walked
/// again from each of its applications.
pub(crate) const LONGEST_SPINE: usize = 8;

impl Dag {
    /// Makes `\parameters. body`. If the innermost parameters and the body form a constructor, they become a
    /// `Constructor` vertex. For example, `\h t n c. c h t` becomes a lambda of `h` and `t` that returns a
    /// constructor.
    pub fn lambda(&mut self, parameters: &[Id], body: Id, sharing: Sharing) -> Id {
        let (count, body) = self.as_constructor(parameters, body).unwrap_or((parameters.len(), body));
        let [first, ..] = parameters[..count] else { return body };
        let (parameters, (parts, _)) = (self.add_list(&parameters[..count]), self.parts(body, first, None));
        self.bind(Binder { parameters, body, parts, self_name: None, sharing })
    }

    /// Like `lambda`, but joins `\x. \y. M` into the one function `\x y. M` where it can. An inner lambda
    /// that is an atom is left alone, because returning it costs nothing.
    pub fn joined_lambda(&mut self, parameters: &[Id], body: Id, sharing: Sharing) -> Id {
        let inner = self.function(body).filter(|_| !parameters.is_empty() && !self.is_atom(body));
        match inner.and_then(|inner| self.sharing_of_joined(parameters, sharing, inner)).zip(inner) {
            Some((sharing, inner)) => {
                self.lambda(&[parameters, self.list(inner.parameters)].concat(), inner.body, sharing)
            }
            None => self.lambda(parameters, body, sharing),
        }
    }

    /// Returns the `Sharing` with which one joined lambda shares exactly the work that the outer and the
    /// inner lambda shared. Returns `None` if the two cannot be joined.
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

    /// Looks for a constructor at the end of `\parameters. body`. Returns how many parameters stay outside
    /// the constructor, and the constructor's vertex.
    fn as_constructor(&mut self, parameters: &[Id], body: Id) -> Option<(usize, Id)> {
        let (head, fields) = self.spine(body, Variant::MAX_FIELDS)?;
        let (inner, fields) = match self.vertex(head) {
            // In `\v. v (\h t. ...)`, the variable is more likely to be data that is being matched than a
            // function that receives a constructor's fields.
            Vertex::Variable if fields.iter().any(|&field| self.may_be_branch(field)) => {
                return None;
            }
            Vertex::Variable => (Variant { arity: 0, tag: 0 }, fields),
            Vertex::Constructor(variant, own) if fields.is_empty() => (variant, self.list(own).to_vec()),
            _ => return None,
        };
        let newest = fields.iter().map(|&field| self.reach(field)).max().unwrap_or_default();
        let widest = usize::from(Variant::MAX_ARITY - inner.arity);
        let outside =
            parameters.partition_point(|&v| v <= newest).max(parameters.len().saturating_sub(widest));
        let own = &parameters[outside..];
        let before = if inner.arity == 0 { own.iter().position(|&v| v == head)? } else { own.len() };
        let variant = Variant { arity: inner.arity + own.len() as u8, tag: inner.tag + before as u8 };
        (!own.is_empty()).then(|| (outside, self.constructor(variant, &fields)))
    }

    /// Splits `term` into its head and its arguments. Returns `None` if it has more than `most` arguments.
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

    /// Makes the fixed point `let self_name = body in self_name`, or returns `body` if that is not recursive.
    ///
    /// `self_name` is either `variable` itself or the application `variable variable`. Returns `None` if
    /// `variable` also occurs outside `self_name`.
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
        // If the function captures nothing that is computed from its own name, it becomes a recursive
        // function, and needs no `Fix` around it.
        let function = self.binder(index);
        let own =
            self.list(function.parts).iter().all(|&part| part == self_name || self.reach(part) < variable);
        Some(self.bind(if own && function.self_name.is_none() {
            Binder { parts, self_name: Some(self_name), ..function }
        } else {
            fixed
        }))
    }

    /// Returns the fixed point that equals `f g`, if `f g` is recursion by self-application:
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
