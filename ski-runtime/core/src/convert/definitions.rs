//! Plans how each definition is translated. A *substituted* definition has its value put at each use, as one
//! shared node. A *bound* definition becomes `(\name. body) value`.

use crate::lambda::{Expr, ExprId, Lambda};
use crate::term::Level;
use alloc::{vec, vec::Vec};

/// A definition with at most this many leaves is always substituted, because repeating it costs less than
/// passing it around.
const ALWAYS_SUBSTITUTED: u32 = 4;

#[derive(Default)]
pub(super) struct DefinitionPlan {
    uses: Vec<u8>,
    /// For each expression, whether it is a bound definition. The list is empty if no definition is bound.
    bound: Vec<bool>,
}

impl DefinitionPlan {
    pub fn substituted(lambda: &Lambda) -> Self {
        Self { uses: lambda.uses(), bound: Vec::new() }
    }

    /// Returns a plan that binds each large definition that is used more than once, or `None` if there is no
    /// such definition.
    pub fn binding_large(&self, lambda: &Lambda) -> Option<Self> {
        let mut bound = vec![false; self.uses.len()];
        let mut leaves: Vec<u32> = Vec::with_capacity(self.uses.len());
        for (index, expr) in lambda.exprs.iter().enumerate() {
            let of = |id: ExprId| leaves[id.index()];
            leaves.push(match *expr {
                Expr::App(f, x) => of(f).saturating_add(of(x)),
                Expr::Lambda { body, .. } | Expr::Recursive { body, .. } | Expr::Let { body, .. } => of(body),
                Expr::Definition { value, .. } => {
                    bound[index] = self.uses[index] > 1 && of(value) > ALWAYS_SUBSTITUTED;
                    if bound[index] { 1 } else { of(value) }
                }
                _ => 1,
            });
        }
        bound.contains(&true).then(|| Self { uses: self.uses.clone(), bound })
    }

    /// Returns a plan that binds each definition that uses a bound variable, so that its work is shared. A closed
    /// definition is one node, which shares its work without any binder.
    pub fn binding_open(lambda: &Lambda) -> Self {
        const CLOSED: Level = Level::MAX;
        // The lowest level of a variable that is bound outside each expression.
        let mut lowest: Vec<Level> = Vec::with_capacity(lambda.exprs.len());
        for expr in &lambda.exprs {
            let of = |id: ExprId| lowest[id.index()];
            lowest.push(match *expr {
                Expr::Bound(level, _) | Expr::Recur(level, _) => level,
                Expr::App(f, x) => of(f).min(of(x)),
                Expr::Lambda { level, body, .. } | Expr::Recursive { level, body, .. }
                    if of(body) < level =>
                {
                    of(body)
                }
                Expr::Definition { value: inner, .. } | Expr::Let { body: inner, .. } => of(inner),
                _ => CLOSED,
            });
        }
        let (uses, mut bound) = (lambda.uses(), vec![false; lowest.len()]);
        for (index, expr) in lambda.exprs.iter().enumerate() {
            bound[index] =
                matches!(expr, Expr::Definition { .. }) && uses[index] > 0 && lowest[index] != CLOSED;
        }
        Self { uses, bound }
    }

    pub fn is_used(&self, expr: usize) -> bool {
        self.uses[expr] > 0
    }

    pub fn is_bound(&self, definition: usize) -> bool {
        self.bound.get(definition) == Some(&true)
    }
}
