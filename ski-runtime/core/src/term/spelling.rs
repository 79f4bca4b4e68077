//! Reads and writes the names of the combinators.

use super::Combinator::{self, *};
use alloc::{borrow::Cow, string::ToString};

impl Combinator {
    /// Whether an undeclared `name` would be read as a combinator, a run of combinators, or a numeral.
    pub(crate) fn reads_as_built_in(name: &str) -> bool {
        let is_combinator = |word: &str| Self::named(word).is_some();
        is_combinator(name)
            || name.chars().all(|c| is_combinator(c.encode_utf8(&mut [0; 4])))
            || name.bytes().all(|b| b.is_ascii_digit())
    }

    pub(crate) fn of_letter(letter: u8) -> Option<Self> {
        match letter {
            b'S' => Some(S),
            b'K' => Some(K),
            b'I' => Some(I),
            b'B' => Some(B),
            b'C' => Some(C),
            b'W' => Some(W),
            _ => None,
        }
    }

    pub(crate) fn name(self) -> Cow<'static, str> {
        match self {
            Sn(_) | Bn(_) | Cn(_) | Numeral(_) => self.to_string().into(),
            _ => self.symbol().into(),
        }
    }

    /// Returns the form of `S`, `B` or `C` that passes on `n` arguments, such as `S2`. `n` must be at least
    /// 1.
    pub(crate) fn bulk(self, n: u32) -> Self {
        match (self, n) {
            (S | Sn(_), 1) => S,
            (B | Bn(_), 1) => B,
            (C | Cn(_), 1) => C,
            (S | Sn(_), _) => Sn(n),
            (B | Bn(_), _) => Bn(n),
            (C | Cn(_), _) => Cn(n),
            _ => unreachable!("{self} has no bulk form"),
        }
    }
}
