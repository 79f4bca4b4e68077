//! A parsed lambda term: a flat list of expressions, children first.

use crate::term::{Combinator, Level};
use alloc::{string::String, vec::Vec};

/// The place of an expression in its term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ExprId(pub(super) u32);

impl ExprId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The number of a name. The letters from `a` to `z` are 0 to 25.
pub(crate) type NameId = u32;

/// Every use of a variable or a definition points at the same expression, so none is copied.
#[derive(Clone, Copy)]
pub(crate) enum Expr {
    Free(NameId),
    Combinator(Combinator),
    Numeral(u64),
    /// A lambda's variable.
    Bound(Level),
    App(ExprId, ExprId),
    Lambda {
        level: Level,
        name: NameId,
        body: ExprId,
    },
    /// A definition's use of itself.
    Recur(Level),
    /// The value of a definition that uses itself.
    Recursive {
        level: Level,
        name: NameId,
        body: ExprId,
    },
    /// What a defined name stands for.
    Definition {
        level: Level,
        value: ExprId,
    },
    /// The scope of a definition.
    Let {
        definition: ExprId,
        body: ExprId,
    },
}

#[derive(Clone)]
pub(crate) struct Lambda {
    pub(super) exprs: Vec<Expr>,
    pub(super) names: Vec<String>,
    pub(super) root: ExprId,
}

impl Lambda {
    #[inline]
    pub fn root(&self) -> ExprId {
        self.root
    }

    #[inline]
    pub fn expr(&self, id: ExprId) -> Expr {
        self.exprs[id.index()]
    }

    pub fn exprs(&self) -> &[Expr] {
        &self.exprs
    }

    pub fn name(&self, name: NameId) -> &str {
        &self.names[name as usize]
    }

    /// Every name that the source has, and more.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The free variables that the term uses.
    pub fn free_names(&self) -> impl Iterator<Item = &str> {
        self.exprs.iter().zip(self.uses()).filter_map(|(expr, uses)| match expr {
            Expr::Free(name) if uses > 0 => Some(self.name(*name)),
            _ => None,
        })
    }

    /// How often each expression is used, up to 255. What only unused definitions use has zero.
    pub fn uses(&self) -> Vec<u8> {
        let mut uses = alloc::vec![0u8; self.exprs.len()];
        uses[self.root.index()] = 1;
        for (index, expr) in self.exprs.iter().enumerate().rev() {
            if uses[index] == 0 {
                continue;
            }
            let mut count = |id: ExprId| uses[id.index()] = uses[id.index()].saturating_add(1);
            match *expr {
                Expr::App(f, x) => [f, x].into_iter().for_each(count),
                Expr::Lambda { body, .. } | Expr::Recursive { body, .. } | Expr::Let { body, .. } => {
                    count(body)
                }
                Expr::Definition { value, .. } => count(value),
                _ => {}
            }
        }
        uses
    }
}
