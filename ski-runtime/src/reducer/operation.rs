//! The operations on Church numerals that the machine can carry out itself. `arithmetic` holds their rules.

use super::word::{Kind, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    // These six replace the prelude's functions of the same names.
    Pred,
    IsZero,
    Sub,
    Leq,
    Div,
    Mod,
    // These four occur only in heap objects, which are made from closures.
    Add,
    Mul,
    Pow,
    /// `\f. m`, which is zero if `m` is the identity. Inlining turns `mul n 0` into this.
    Ignore,
    /// `Measure n bound` counts `n` up to the bound, and returns `n`. Read-back calls this.
    Measure,
    /// Goes on with the count that is waiting on the stack.
    Resume,
}

impl Operation {
    /// How many of the operations replace a definition. They come first in the enum.
    pub const DEFINED: usize = 6;

    /// How many of the lowest bits of a header hold the operation.
    pub const BITS: u32 = 4;

    /// Returns the operation in a header of the kind `Operation` or `Arithmetic`.
    #[inline(always)]
    pub fn of(header: Word) -> Self {
        use Operation::*;
        const ALL: [Operation; 12] =
            [Pred, IsZero, Sub, Leq, Div, Mod, Add, Mul, Pow, Ignore, Measure, Resume];
        ALL.get(header as usize % (1 << Self::BITS)).copied().unwrap_or(Resume)
    }

    /// Returns `header` with its operation replaced by this one. The flags and the counter stay.
    pub fn replace_in(self, header: Word) -> Word {
        header - Self::of(header) as Word + self as Word
    }

    /// Whether this is one of the operations that replace a definition of the prelude.
    #[inline(always)]
    pub fn has_definition(self) -> bool {
        (self as usize) < Self::DEFINED
    }

    pub const fn atom(self) -> Word {
        Kind::Operation.with(self as u32)
    }

    /// How many operands the operation takes.
    #[inline(always)]
    pub fn arity(self) -> u32 {
        match self {
            Self::Resume => 0,
            Self::Pred | Self::IsZero => 1,
            _ => 2,
        }
    }

    /// How many arguments a heap object of this operation takes before it can be reduced.
    #[inline(always)]
    pub fn object_arity(self) -> u32 {
        if matches!(self, Self::Mul | Self::Pow | Self::Ignore) { 1 } else { 2 }
    }
}
