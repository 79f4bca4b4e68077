//! The combinators and their names.

use core::fmt;

/// A combinator: a function that only rearranges its arguments. Each variant shows its rule.
///
/// The algorithms `plain` and `smallest` give only `S` and `K`. A result has `Y` or a `Numeral` only if its basis
/// asks for them.
///
/// ```
/// use ski_macro::ski;
/// use ski_runtime::{Combinator, View};
///
/// let compose = ski!(r"\f g x. f (g x)", algorithm = turner);
/// assert!(matches!(compose.term().view(), View::Combinator(Combinator::B)));
/// assert_eq!(Combinator::SPrime.to_string(), "S'");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Combinator {
    /// `S f g x = f x (g x)`
    S,
    /// `K x y = x`
    K,
    /// `I x = x`
    I,
    /// `B f g x = f (g x)`
    B,
    /// `C f g x = f x g`
    C,
    /// `W f x = f x x`
    W,
    /// `S' c f g x = c (f x) (g x)`
    SPrime,
    /// `B' c f g x = c f (g x)`
    BPrime,
    /// `C' c f g x = c (f x) g`
    CPrime,
    /// `Sn f g xs = f xs (g xs)`, for `n >= 2` arguments `xs`
    Sn(u32),
    /// `Bn f g xs = f (g xs)`, for `n >= 2` arguments `xs`
    Bn(u32),
    /// `Cn f g xs = f xs g`, for `n >= 2` arguments `xs`
    Cn(u32),
    /// `Y f = f (Y f)`. A graph reducer can turn `Y f` into a cycle.
    Y,
    /// A numeral, kept as one leaf. As a Church numeral, `n f x` applies `f` to `x` that many times. Your own
    /// machine may take it for an integer instead.
    Numeral(u64),
}

use Combinator::*;

impl Combinator {
    /// The combinators that any source can name, apart from the bulk combinators.
    pub(crate) const WITHOUT_COUNT: [Self; 9] = [S, K, I, B, C, W, SPrime, BPrime, CPrime];

    /// Returns the number of arguments that the combinator's rule takes.
    ///
    /// ```
    /// use ski_runtime::Combinator;
    ///
    /// assert_eq!([Combinator::S, Combinator::Y, Combinator::Bn(3)].map(Combinator::arity), [3, 1, 5]);
    /// ```
    #[inline]
    pub const fn arity(self) -> usize {
        match self {
            I | Y => 1,
            K | W | Numeral(_) => 2,
            S | B | C => 3,
            SPrime | BPrime | CPrime => 4,
            Sn(n) | Bn(n) | Cn(n) => (n as usize).saturating_add(2),
        }
    }

    /// Returns the combinator that `word` spells in any source text, which leaves out `Y` and the numerals. In a
    /// name such as `S12`, too large a count becomes `u32::MAX`.
    pub(crate) fn named(word: &str) -> Option<Self> {
        if let Some(&combinator) = Self::WITHOUT_COUNT.iter().find(|combinator| combinator.symbol() == word) {
            return Some(combinator);
        }
        let (bulk, count): (fn(u32) -> Self, _) = match word.split_at_checked(1)? {
            ("S", count) => (Sn, count),
            ("B", count) => (Bn, count),
            ("C", count) => (Cn, count),
            _ => return None,
        };
        let is_count = count.bytes().all(|b| b.is_ascii_digit()) && !count.starts_with('0') && count != "1";
        is_count.then(|| bulk(count.parse().unwrap_or(u32::MAX)))
    }

    /// Like `named`, but also knows `Y` and the numerals.
    pub(crate) fn displayed_as(word: &str) -> Option<Self> {
        match word.as_bytes() {
            b"Y" => Some(Y),
            [b'0'..=b'9', ..] => word.parse().ok().map(Numeral),
            _ => Self::named(word),
        }
    }

    /// The name, such as `S'`. For `Sn`, `Bn`, `Cn` and `Numeral`, this is only what comes before the number.
    pub(crate) const fn symbol(self) -> &'static str {
        match self {
            S | Sn(_) => "S",
            K => "K",
            I => "I",
            B | Bn(_) => "B",
            C | Cn(_) => "C",
            W => "W",
            SPrime => "S'",
            BPrime => "B'",
            CPrime => "C'",
            Y => "Y",
            Numeral(_) => "",
        }
    }
}

/// The name, such as `K`, `S'`, `B3` or `42`.
impl fmt::Display for Combinator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Numeral(n) = self {
            return fmt::Display::fmt(n, f);
        }
        let (Sn(count) | Bn(count) | Cn(count)) = *self else { return f.pad(self.symbol()) };
        // Padding needs the whole name in one string: a letter and up to ten digits.
        let mut name = [self.symbol().as_bytes()[0]; 11];
        let digits = count.checked_ilog10().unwrap_or(0) + 1;
        for place in 0..digits {
            name[(digits - place) as usize] = b'0' + (count / 10u32.pow(place) % 10) as u8;
        }
        f.pad(core::str::from_utf8(&name[..=digits as usize]).map_err(|_| fmt::Error)?)
    }
}
