//! One node, and its eight-byte form.

use super::Combinator::{self, *};

/// The index of a node. Children come before their parents.
pub(crate) type Id = u32;

/// Which binder a variable belongs to, counted from the outermost.
pub(crate) type Level = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    App(Id, Id),
    Combinator(Combinator),
    /// A free variable. The number finds its name in whatever holds the node.
    Free(u32),
    /// A variable that is yet to be abstracted. No finished term has one.
    Bound(Level),
    /// `Fix f = f (Fix f)`, tied as a cycle. This and the next two are only in lifted programs.
    Fix,
    /// Applied to a body, a combinator of its own that takes this many arguments.
    Rule(u32),
    /// In a rule's body, an argument, from zero.
    Parameter(u32),
}

/// A first half of at least this is a leaf's tag, not a child.
const LEAF: u32 = 1 << 31;

impl Node {
    #[inline]
    pub const fn pack(self) -> u64 {
        let (tag, payload) = match self {
            Self::App(f, x) => return (f as u64) << 32 | x as u64,
            Self::Free(name) => (0, name),
            Self::Bound(level) => (1, level),
            Self::Fix => (2, 0),
            Self::Combinator(S) => (3, 0),
            Self::Combinator(K) => (4, 0),
            Self::Combinator(I) => (5, 0),
            Self::Combinator(B) => (6, 0),
            Self::Combinator(C) => (7, 0),
            Self::Combinator(W) => (8, 0),
            Self::Combinator(SPrime) => (9, 0),
            Self::Combinator(BPrime) => (10, 0),
            Self::Combinator(CPrime) => (11, 0),
            Self::Combinator(Sn(n)) => (12, n),
            Self::Combinator(Bn(n)) => (13, n),
            Self::Combinator(Cn(n)) => (14, n),
            Self::Rule(arity) => (15, arity),
            Self::Parameter(index) => (16, index),
        };
        ((LEAF + tag) as u64) << 32 | payload as u64
    }

    #[inline]
    pub const fn unpack(bits: u64) -> Self {
        let (first, second) = ((bits >> 32) as u32, bits as u32);
        if first < LEAF {
            return Self::App(first, second);
        }
        Self::Combinator(match first - LEAF {
            0 => return Self::Free(second),
            1 => return Self::Bound(second),
            2 => return Self::Fix,
            3 => S,
            4 => K,
            5 => I,
            6 => B,
            7 => C,
            8 => W,
            9 => SPrime,
            10 => BPrime,
            11 => CPrime,
            12 => Sn(second),
            13 => Bn(second),
            14 => Cn(second),
            15 => return Self::Rule(second),
            _ => return Self::Parameter(second),
        })
    }
}
