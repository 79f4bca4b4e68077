//! Which definitions are substituted, as one shared node, and which are bound: `(\name. body) value`.

use crate::lambda::{Expr, ExprId, Lambda};
use alloc::{vec, vec::Vec};

/// Up to this many leaves, repeating a definition costs less than passing it around.
const SMALL: u32 = 4;

#[derive(Default)]
pub(super) struct DefinitionPlan {
    uses: Vec<u8>,
    /// By expression. Empty where nothing is bound.
    bound: Vec<bool>,
}

impl DefinitionPlan {
    pub fn substituted(lambda: &Lambda) -> Self {
        Self { uses: lambda.uses(), bound: Vec::new() }
    }

    /// Binds the large definitions that are used twice, if there are any.
    pub fn binding_large(&self, lambda: &Lambda) -> Option<Self> {
        let mut bound = vec![false; self.uses.len()];
        let mut leaves: Vec<u32> = Vec::with_capacity(self.uses.len());
        for (index, expr) in lambda.exprs.iter().enumerate() {
            let of = |id: ExprId| leaves[id.index()];
            leaves.push(match *expr {
                Expr::App(f, x) => of(f).saturating_add(of(x)),
                Expr::Lambda { body, .. } | Expr::Recursive { body, .. } | Expr::Let { body, .. } => of(body),
                Expr::Definition { value, .. } => {
                    bound[index] = self.uses[index] > 1 && of(value) > SMALL;
                    if bound[index] { 1 } else { of(value) }
                }
                _ => 1,
            });
        }
        bound.contains(&true).then(|| Self { uses: self.uses.clone(), bound })
    }

    pub fn is_used(&self, expr: usize) -> bool {
        self.uses[expr] > 0
    }

    pub fn is_bound(&self, definition: usize) -> bool {
        self.bound.get(definition) == Some(&true)
    }
}
