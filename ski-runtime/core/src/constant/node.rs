//! One node, and its eight-byte form.

use super::Combinator::{self, *};

/// The index of a node. Children come before their parents.
pub type Id = u32;

/// Which binder a variable belongs to, counted from the outermost.
pub type Level = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    App(Id, Id),
    Combinator(Combinator),
    /// A free variable. The number finds its name in whatever holds the node.
    Free(u32),
}

/// A first half of at least this is a leaf's tag, not a child.
const LEAF: u32 = 1 << 31;

impl Node {
    /// The 64 bits of a numeral do not fit. So a graph or a table stores the value in a list of its own, and packs
    /// `Numeral(place)`, where `place` is the value's position in that list.
    #[inline]
    pub const fn pack(self) -> u64 {
        let (tag, payload) = match self {
            Self::App(f, x) => return (f as u64) << 32 | x as u64,
            Self::Free(name) => (0, name),
            Self::Combinator(S) => (1, 0),
            Self::Combinator(K) => (2, 0),
            Self::Combinator(I) => (3, 0),
            Self::Combinator(B) => (4, 0),
            Self::Combinator(C) => (5, 0),
            Self::Combinator(W) => (6, 0),
            Self::Combinator(SPrime) => (7, 0),
            Self::Combinator(BPrime) => (8, 0),
            Self::Combinator(CPrime) => (9, 0),
            Self::Combinator(Sn(n)) => (10, n),
            Self::Combinator(Bn(n)) => (11, n),
            Self::Combinator(Cn(n)) => (12, n),
            Self::Combinator(Y) => (13, 0),
            Self::Combinator(Numeral(place)) => (14, place as u32),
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
            1 => S,
            2 => K,
            3 => I,
            4 => B,
            5 => C,
            6 => W,
            7 => SPrime,
            8 => BPrime,
            9 => CPrime,
            10 => Sn(second),
            11 => Bn(second),
            12 => Cn(second),
            13 => Y,
            _ => Numeral(second as u64),
        })
    }
}
