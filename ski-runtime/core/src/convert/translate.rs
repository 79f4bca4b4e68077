//! The walk over a lambda term that the algorithms share.

use super::definitions::DefinitionPlan;
use crate::error::{Compose, Error, ErrorKind, Quoted};
use crate::lambda::{Expr, ExprId, Lambda};
use crate::term::{Basis, Combinator, Graph, Id, Level, Node, TermBuf, numeral, spell};
use alloc::{format, vec::Vec};

/// An algorithm's translation of each kind of term, given the translations of the term's parts.
pub trait Translation {
    /// The algorithm's form of a translated term that may still have bound variables.
    type Code: Copy + Default;

    fn graph(&mut self) -> &mut Graph;
    fn basis(&self) -> Basis;
    /// Wraps a combinator term that has no bound variable.
    fn constant(&self, term: Id) -> Self::Code;
    /// Unwraps the combinator term, once every bound variable has been abstracted.
    fn term(&mut self, code: Self::Code) -> Id;
    fn variable(&mut self, level: Level) -> Self::Code;
    fn apply(&mut self, f: Self::Code, x: Self::Code) -> Result<Self::Code, Error>;
    /// Abstracts the variable at `level` from `body`, which must have no variable of a higher level.
    fn lambda(&mut self, level: Level, body: Self::Code) -> Result<Self::Code, Error>;
    /// Is called before the value of a recursive definition, whose own name has this `level`.
    fn enter_recursion(&mut self, _level: Level) {}
}

pub(super) fn translate<T: Translation>(
    lambda: &Lambda,
    plan: &DefinitionPlan,
    to: &mut T,
) -> Result<TermBuf, Error> {
    let basis = to.basis();
    let has_y = basis.has(Combinator::Y);
    let bind = |to: &mut T, level, name, body| match to.lambda(level, body) {
        Err(error) => Err(naming_variable(error, lambda.names.get(name))),
        code => code,
    };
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
            Expr::Bound(level, _) => to.variable(level),
            Expr::App(f, x) => to.apply(code(f), code(x))?,
            Expr::Lambda { level, name, body } => bind(to, level, name, code(body))?,
            // A recursive `let f = M` becomes `Y (\f. M)`, or else `(\x. x x) (\x. M[f := x x])`.
            Expr::Recur(level, _) => {
                to.enter_recursion(level);
                if has_y { to.variable(level) } else { self_application(to, level)? }
            }
            Expr::Recursive { level, name, body } => {
                let tie = if has_y {
                    let y = to.graph().combinator(Combinator::Y);
                    to.constant(y)
                } else {
                    let twice = self_application(to, level)?;
                    bind(to, level, name, twice).map_err(suggest_y)?
                };
                let function = bind(to, level, name, code(body))?;
                to.apply(tie, function)?
            }
            Expr::Definition { level, .. } if plan.is_bound(index) => to.variable(level),
            Expr::Definition { value, .. } => code(value),
            Expr::Let { definition, body } => match lambda.expr(definition) {
                Expr::Definition { level, name, value } if plan.is_bound(definition.index()) => {
                    let scope = bind(to, level, name, code(body))?;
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

fn naming_variable(error: Error, name: &str) -> Error {
    if error.kind() == ErrorKind::Basis {
        error.within(&format!("cannot convert {}", Quoted(name)))
    } else {
        error
    }
}

fn suggest_y(error: Error) -> Error {
    if error.kind() == ErrorKind::Basis {
        error.help("or add `Y`, since this definition is recursive")
    } else {
        error
    }
}
