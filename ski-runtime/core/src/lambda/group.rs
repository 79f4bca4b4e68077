//! Definitions that use each other become one recursive value: a balanced tree of pairs, from which each is
//! selected. That keeps the size in proportion however many they are.

use super::parsed::{Expr, ExprId, Lambda};
use crate::term::{Combinator, Level};
use alloc::vec::Vec;

/// Returns how many pairs are around the leaf `index` in a tree of `count` leaves.
pub(crate) fn pairs_around(index: usize, count: usize) -> Level {
    match count / 2 {
        0 => 0,
        left if index < left => 1 + pairs_around(index, left),
        left => 1 + pairs_around(index - left, count - left),
    }
}

impl Lambda {
    /// Builds a balanced tree of pairs `\s. s left right`, with `values` at its leaves. The recursion is safe
    /// because its depth is logarithmic.
    pub(crate) fn pairs(&mut self, values: &[ExprId], level: Level) -> ExprId {
        if let [only] = values {
            return *only;
        }
        let (left, right) = values.split_at(values.len() / 2);
        let (left, right) = (self.pairs(left, level + 1), self.pairs(right, level + 1));
        let name = self.names.number("s");
        let variable = self.push(Expr::Bound(level, name));
        let function = self.app(variable, left);
        let body = self.app(function, right);
        self.push(Expr::Lambda { level, name, body })
    }

    /// Builds an expression that selects each of the `count` leaves from a `tree` that `pairs` has made.
    pub(crate) fn selections(&mut self, tree: ExprId, count: usize) -> Vec<ExprId> {
        if count == 1 {
            return [tree].into();
        }
        let (first, identity) = (self.combinator(Combinator::K), self.combinator(Combinator::I));
        let second = self.app(first, identity);
        let (left, right) = (self.app(tree, first), self.app(tree, second));
        let mut values = self.selections(left, count / 2);
        values.append(&mut self.selections(right, count - count / 2));
        values
    }

    /// If `term` is a pair `\s. s left right` that `pairs` has made, returns `left` and `right`. In a lambda of the
    /// source, `s` comes before `left` in `exprs`. In a pair it comes after, which tells the two apart.
    pub(crate) fn group_halves(&self, term: ExprId) -> Option<[ExprId; 2]> {
        let Expr::Lambda { level, body, .. } = self.expr(term) else { return None };
        let Expr::App(function, right) = self.expr(body) else { return None };
        let Expr::App(variable, left) = self.expr(function) else { return None };
        let is_own = matches!(self.expr(variable), Expr::Bound(bound, _) if bound == level);
        let is_compound = matches!(self.expr(left), Expr::App(..) | Expr::Lambda { .. } | Expr::Let { .. });
        (is_own && is_compound && variable.0 > left.0).then_some([left, right])
    }
}
