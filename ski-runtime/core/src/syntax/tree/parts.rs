//! The parts that an `ExpressionBuilder` records. Their variables are not yet tied to binders.

use crate::lambda::{Expr, NameId};
use alloc::vec::Vec;

/// A term that an [`ExpressionBuilder`](super::ExpressionBuilder) has built. Only that builder can use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    pub(super) builder: usize,
    pub(super) index: usize,
}

/// The numbers are indices of earlier parts.
#[derive(Clone, Copy)]
pub(super) enum Recorded {
    Variable(NameId),
    Index(usize),
    /// A combinator or a numeral.
    Leaf(Expr),
    App(usize, usize),
    Lambda(NameId, usize),
    /// The index of a `Group`.
    Group(usize),
}

/// Definitions that are all in scope in each other and in `body`.
pub(super) struct Group {
    pub definitions: Vec<(NameId, usize)>,
    pub body: usize,
    /// The builder's own definitions are reached only by index, so that they hide none of the user's variables.
    pub is_named: bool,
}
