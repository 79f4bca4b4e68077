//! The walk over a lambda term that the algorithms share.

use super::basis::{Basis, spell};
use super::definitions::Definitions;
use crate::error::Error;
use crate::syntax::{Expr, ExprId, Lambda};
use crate::term::{Graph, Id, Level, Node, TermBuf, numeral};
use alloc::vec::Vec;

/// What an algorithm makes of each kind of term, given what it made of the parts.
pub(super) trait Translation {
    type Code: Copy + Default;

    fn graph(&mut self) -> &mut Graph;
    fn basis(&self) -> Basis;
    /// The code of a term with no bound variable.
    fn constant(&self, term: Id) -> Self::Code;
    /// The reverse of `constant`.
    fn term(&self, code: Self::Code) -> Id;
    fn variable(&mut self, level: Level) -> Self::Code;
    fn apply(&mut self, f: Self::Code, x: Self::Code) -> Result<Self::Code, Error>;
    /// Abstracts the variable at `level`, which is the innermost that `body` may have.
    fn lambda(&mut self, level: Level, body: Self::Code) -> Result<Self::Code, Error>;
}

/// How a definition reaches itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Recursion {
    /// `let f = M` is `(\x. x x) (\x. M[f := x x])`.
    SelfApplication,
    /// `let f = M` is `Fix (\f. M)`.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    Cycle,
}

pub(super) fn translate<T: Translation>(
    lambda: &Lambda,
    plan: &Definitions,
    recursion: Recursion,
    mut to: T,
) -> Result<TermBuf, Error> {
    let basis = to.basis();
    let mut codes: Vec<T::Code> = Vec::with_capacity(lambda.exprs().len());
    for (index, expr) in lambda.exprs().iter().enumerate() {
        let code = |id: ExprId| codes[id.index()];
        let next = match *expr {
            _ if !plan.is_used(index) => T::Code::default(),
            Expr::Free(name) => leaf(&mut to, Node::Free(name)),
            Expr::Combinator(combinator) => {
                let term = spell(to.graph(), combinator, basis)?;
                to.constant(term)
            }
            Expr::Numeral(n) => {
                let term = numeral(to.graph(), n, &|graph, combinator| spell(graph, combinator, basis))?;
                to.constant(term)
            }
            Expr::Bound(level) => to.variable(level),
            Expr::App(f, x) => to.apply(code(f), code(x))?,
            Expr::Lambda { level, body, .. } => to.lambda(level, code(body))?,
            Expr::Recur(level) => match recursion {
                Recursion::SelfApplication => self_application(&mut to, level)?,
                Recursion::Cycle => to.variable(level),
            },
            Expr::Recursive { level, body, .. } => {
                let function = to.lambda(level, code(body))?;
                let tie = match recursion {
                    Recursion::SelfApplication => {
                        let body = self_application(&mut to, level)?;
                        to.lambda(level, body)?
                    }
                    Recursion::Cycle => leaf(&mut to, Node::Fix),
                };
                to.apply(tie, function)?
            }
            Expr::Definition { level, .. } if plan.is_bound(index) => to.variable(level),
            Expr::Definition { value, .. } => code(value),
            Expr::Let { definition, body } => match lambda.expr(definition) {
                Expr::Definition { level, value } if plan.is_bound(definition.index()) => {
                    let scope = to.lambda(level, code(body))?;
                    to.apply(scope, code(value))?
                }
                _ => code(body),
            },
        };
        to.graph().check()?;
        codes.push(next);
    }
    let root = to.term(codes[lambda.root().index()]);
    drop(codes);
    Ok(to.graph().finish(root, |name| lambda.name(name)))
}

fn leaf<T: Translation>(to: &mut T, node: Node) -> T::Code {
    let term = to.graph().add(node);
    to.constant(term)
}

fn self_application<T: Translation>(to: &mut T, level: Level) -> Result<T::Code, Error> {
    let x = to.variable(level);
    to.apply(x, x)
}
