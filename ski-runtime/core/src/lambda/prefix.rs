//! A parsed term, whose variables are levels, as a list in prefix order with de Bruijn indices.

use super::parsed::{Expr, ExprId, Lambda, NameId};
use crate::term::{Combinator, Level};
use alloc::{vec, vec::Vec};

/// What becomes of a definition, or of a use of one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Treatment {
    /// Its value stands at each use.
    Substituted,
    Bound,
    /// Each use is a leaf.
    Named,
}

#[derive(Clone, Copy)]
pub enum Prefix {
    Free(NameId),
    Combinator(Combinator),
    Numeral(u64),
    Variable(u32),
    /// An expression that is treated as `Named`.
    Named(ExprId),
    /// A function and its argument follow.
    App,
    /// The body follows, as for `Recursive`.
    Lambda(NameId),
    Recursive(NameId),
    /// The scope follows, in which the name is bound, and then the value.
    Let(NameId),
}

enum Indexing {
    Enter(ExprId),
    /// Leaves a binder, and gives its level the depth that it had before.
    Unbind(Level, u32),
}

pub struct Indexer<'a> {
    lambda: &'a Lambda,
    /// By level, how many binders are outside the one that now has it.
    depths: Vec<u32>,
}

impl<'a> Indexer<'a> {
    pub fn new(lambda: &'a Lambda) -> Self {
        Self { lambda, depths: vec![0; lambda.exprs.len()] }
    }

    /// The closed term at `root`. `treatment` is asked about each expression, and only `Named` counts
    /// for one that is no definition.
    pub fn prefix(&mut self, root: ExprId, treatment: &dyn Fn(ExprId) -> Treatment) -> Vec<Prefix> {
        let (mut list, mut tasks, mut depth) = (Vec::new(), vec![Indexing::Enter(root)], 0);
        while let Some(task) = tasks.pop() {
            let id = match task {
                Indexing::Enter(id) => id,
                Indexing::Unbind(level, outside) => {
                    self.depths[level as usize] = outside;
                    depth -= 1;
                    continue;
                }
            };
            let (item, scope) = match (self.lambda.expr(id), treatment(id)) {
                (_, Treatment::Named) => (Prefix::Named(id), None),
                (Expr::Free(name), _) => (Prefix::Free(name), None),
                (Expr::Combinator(combinator), _) => (Prefix::Combinator(combinator), None),
                (Expr::Numeral(n), _) => (Prefix::Numeral(n), None),
                (Expr::Definition { value, .. }, Treatment::Substituted) => {
                    tasks.push(Indexing::Enter(value));
                    continue;
                }
                (Expr::Bound(level) | Expr::Recur(level) | Expr::Definition { level, .. }, _) => {
                    (Prefix::Variable(depth - 1 - self.depths[level as usize]), None)
                }
                (Expr::App(f, x), _) => {
                    tasks.extend([Indexing::Enter(x), Indexing::Enter(f)]);
                    (Prefix::App, None)
                }
                (Expr::Lambda { level, name, body }, _) => (Prefix::Lambda(name), Some((level, body))),
                (Expr::Recursive { level, name, body }, _) => (Prefix::Recursive(name), Some((level, body))),
                (Expr::Let { definition, body }, _) => {
                    match (self.lambda.expr(definition), treatment(definition)) {
                        (Expr::Definition { level, name, value }, Treatment::Bound) => {
                            tasks.push(Indexing::Enter(value));
                            (Prefix::Let(name), Some((level, body)))
                        }
                        _ => {
                            tasks.push(Indexing::Enter(body));
                            continue;
                        }
                    }
                }
            };
            list.push(item);
            if let Some((level, body)) = scope {
                let outside = core::mem::replace(&mut self.depths[level as usize], depth);
                tasks.extend([Indexing::Unbind(level, outside), Indexing::Enter(body)]);
                depth += 1;
            }
        }
        list
    }
}

/// The whole term, less unused definitions, and with those that are used once in place.
pub fn prefix(lambda: &Lambda) -> Vec<Prefix> {
    let uses = lambda.uses();
    let treatment = |id: ExprId| if uses[id.index()] > 1 { Treatment::Bound } else { Treatment::Substituted };
    Indexer::new(lambda).prefix(lambda.root, &treatment)
}
