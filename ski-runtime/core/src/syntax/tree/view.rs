//! The public handles onto a lambda term.

use crate::lambda::{Expr, ExprId, Lambda};
use crate::syntax::Expression;
use crate::term::{Combinator, Level};
use core::fmt;

/// A borrowed part of an [`Expression`]. [`Expression::root`] gives one, and [`view`](Self::view) takes it apart.
#[derive(Clone, Copy)]
pub struct LambdaTerm<'a> {
    lambda: &'a Lambda,
    id: ExprId,
    /// The number of binders around the part.
    depth: Level,
}

/// The root of a [`LambdaTerm`], as an enum that you can match on.
///
/// ```
/// use ski_runtime::{LambdaView, Options};
///
/// let first = Options::new().parse(r"\x y. x")?;
/// let LambdaView::Lambda { name: "x", body } = first.root().view() else { panic!() };
/// let LambdaView::Lambda { body, .. } = body.view() else { panic!() };
/// assert!(matches!(body.view(), LambdaView::Bound { name: "x", index: 1 }));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// A normal form from `Eval::expression` has only the first four variants.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum LambdaView<'a> {
    /// `\name. body`
    Lambda {
        /// The name of the variable.
        name: &'a str,
        /// The term in which the variable is bound.
        body: LambdaTerm<'a>,
    },
    /// A function applied to an argument.
    App(LambdaTerm<'a>, LambdaTerm<'a>),
    /// A variable of a `Lambda` or a `Let`.
    Bound {
        /// The name of its binder. A nearer binder may have the same name, so only `index` is exact.
        name: &'a str,
        /// Its de Bruijn index: the number of `Lambda`s and `Let`s between it and its binder.
        index: usize,
    },
    /// A free variable.
    Free(&'a str),
    /// `let name = value in body`. Mutually recursive definitions appear as one value, which is a tree of pairs.
    Let {
        /// The name, which is bound in both `value` and `body`.
        name: &'a str,
        /// What the name stands for.
        value: LambdaTerm<'a>,
        /// The term that uses the definition.
        body: LambdaTerm<'a>,
    },
    /// A Church numeral.
    Numeral(u64),
    /// A combinator, which is neither `Y` nor a numeral.
    Combinator(Combinator),
}

impl Expression {
    /// Returns a handle to the whole term, with which you can take it apart.
    pub fn root(&self) -> LambdaTerm<'_> {
        LambdaTerm { lambda: &self.lambda, id: self.lambda.root, depth: 0 }
    }
}

impl<'a> LambdaTerm<'a> {
    /// Returns what is at the root of this part.
    pub fn view(self) -> LambdaView<'a> {
        let Self { lambda, id, depth } = self;
        let (beside, inside) = (|id| Self { id, ..self }, |id| Self { id, depth: depth + 1, lambda });
        match lambda.expr(id) {
            Expr::Free(name) => LambdaView::Free(lambda.names.get(name)),
            Expr::Combinator(combinator) => LambdaView::Combinator(combinator),
            Expr::Numeral(n) => LambdaView::Numeral(n),
            Expr::Bound(level, name) | Expr::Recur(level, name) | Expr::Definition { level, name, .. } => {
                LambdaView::Bound { name: lambda.names.get(name), index: (depth - 1 - level) as usize }
            }
            Expr::App(f, x) => LambdaView::App(beside(f), beside(x)),
            Expr::Lambda { name, body, .. } => {
                LambdaView::Lambda { name: lambda.names.get(name), body: inside(body) }
            }
            // The `Let` around it has already bound the name.
            Expr::Recursive { body, .. } => beside(body).view(),
            Expr::Let { definition, body } => {
                let Expr::Definition { name, value, .. } = lambda.expr(definition) else {
                    unreachable!("a `let` has a definition")
                };
                LambdaView::Let { name: lambda.names.get(name), value: inside(value), body: inside(body) }
            }
        }
    }
}

impl fmt::Debug for LambdaTerm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LambdaTerm").finish_non_exhaustive()
    }
}
