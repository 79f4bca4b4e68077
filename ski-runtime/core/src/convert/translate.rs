//! The walk over a lambda term that the algorithms share.

use super::definitions::DefinitionPlan;
use crate::error::Error;
use crate::lambda::{Expr, ExprId, Lambda};
use crate::term::{Basis, Graph, Id, Level, Node, TermBuf, numeral, spell};
use alloc::vec::Vec;

/// An algorithm's translation of each kind of term, given the translations of the term's parts.
pub trait Translation {
    /// The algorithm's form of a translated term that may still have bound variables.
    type Code: Copy + Default;

    fn graph(&mut self) -> &mut Graph;
    fn basis(&self) -> Basis;
    /// Wraps a combinator term that has no bound variable.
    fn constant(&self, term: Id) -> Self::Code;
    /// Unwraps the combinator term, once every bound variable has been abstracted.
    fn term(&self, code: Self::Code) -> Id;
    fn variable(&mut self, level: Level) -> Self::Code;
    fn apply(&mut self, f: Self::Code, x: Self::Code) -> Result<Self::Code, Error>;
    /// Abstracts the variable at `level` from `body`, which must have no variable of a higher level.
    fn lambda(&mut self, level: Level, body: Self::Code) -> Result<Self::Code, Error>;
}

pub(super) fn translate<T: Translation>(
    lambda: &Lambda,
    plan: &DefinitionPlan,
    mut to: T,
) -> Result<TermBuf, Error> {
    let basis = to.basis();
    let mut codes: Vec<T::Code> = Vec::with_capacity(lambda.exprs.len());
    for (index, expr) in lambda.exprs.iter().enumerate() {
        let code = |id: ExprId| codes[id.index()];
        let next = match *expr {
            _ if !plan.is_used(index) => T::Code::default(),
            Expr::Free(name) => {
                let term = to.graph().add(Node::Free(name));
                to.constant(term)
            }
            Expr::Combinator(combinator) => {
                let term = spell(to.graph(), combinator, basis)?;
                to.constant(term)
            }
            Expr::Numeral(n) => {
                let term = numeral(to.graph(), n, basis)?;
                to.constant(term)
            }
            Expr::Bound(level) => to.variable(level),
            Expr::App(f, x) => to.apply(code(f), code(x))?,
            Expr::Lambda { level, body, .. } => to.lambda(level, code(body))?,
            // A recursive `let f = M` becomes `(\x. x x) (\x. M[f := x x])`.
            Expr::Recur(level) => self_application(&mut to, level)?,
            Expr::Recursive { level, body, .. } => {
                let twice = self_application(&mut to, level)?;
                let (tie, function) = (to.lambda(level, twice)?, to.lambda(level, code(body))?);
                to.apply(tie, function)?
            }
            Expr::Definition { level, .. } if plan.is_bound(index) => to.variable(level),
            Expr::Definition { value, .. } => code(value),
            Expr::Let { definition, body } => match lambda.expr(definition) {
                Expr::Definition { level, value, .. } if plan.is_bound(definition.index()) => {
                    let scope = to.lambda(level, code(body))?;
                    to.apply(scope, code(value))?
                }
                _ => code(body),
            },
        };
        to.graph().check()?;
        codes.push(next);
    }
    let root = to.term(codes[lambda.root.index()]);
    drop(codes);
    Ok(to.graph().finish(root, |name| lambda.names.get(name)))
}

fn self_application<T: Translation>(to: &mut T, level: Level) -> Result<T::Code, Error> {
    let x = to.variable(level);
    to.apply(x, x)
}
