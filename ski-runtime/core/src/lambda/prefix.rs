//! Turns a parsed term, whose variables are levels, into a list in prefix order with de Bruijn indices.

use super::parsed::{Expr, ExprId, Lambda, NameId};
use crate::term::{Combinator, Level};
use alloc::{vec, vec::Vec};

/// How a definition and its uses appear in the list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Treatment {
    /// The definition's value is copied to each use.
    Substituted,
    /// The definition becomes a `Prefix::Let`, and each use becomes a variable.
    Bound,
    /// The definition is left out, and each use becomes a `Prefix::Named`.
    Named,
}

#[derive(Clone, Copy)]
pub enum Prefix {
    Free(NameId),
    Combinator(Combinator),
    Numeral(u64),
    Variable(u32),
    /// A use of an expression whose treatment is `Treatment::Named`.
    Named(ExprId),
    /// An application. The function follows in the list, and then the argument.
    App,
    /// A lambda. Its body follows in the list.
    Lambda(NameId),
    /// The value of a recursive definition. Its body follows in the list, with the name bound in it.
    Recursive(NameId),
    /// A `let`. Its body follows in the list, with the name bound in it, and then the defined value.
    Let(NameId),
}

enum Indexing {
    Enter(ExprId),
    /// Leaves the binder at this level, and restores the level's entry in `depths` to this value.
    Unbind(Level, u32),
}

pub struct Indexer<'a> {
    lambda: &'a Lambda,
    /// For each level, the number of binders in the list around the binder that currently has that level.
    depths: Vec<u32>,
}

impl<'a> Indexer<'a> {
    pub fn new(lambda: &'a Lambda) -> Self {
        Self { lambda, depths: vec![0; lambda.exprs.len()] }
    }

    /// Lists the term at `root`, which must not use a variable that is bound outside it.
    ///
    /// `treatment` is called for every expression. If the expression is not a definition, any answer but
    /// `Named` is ignored.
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
                (Expr::Bound(level, _) | Expr::Recur(level, _) | Expr::Definition { level, .. }, _) => {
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

/// Lists the whole term. Unused definitions are left out, and a definition that is used once is substituted.
pub fn prefix(lambda: &Lambda) -> Vec<Prefix> {
    let uses = lambda.uses();
    let treatment = |id: ExprId| if uses[id.index()] > 1 { Treatment::Bound } else { Treatment::Substituted };
    Indexer::new(lambda).prefix(lambda.root, &treatment)
}
