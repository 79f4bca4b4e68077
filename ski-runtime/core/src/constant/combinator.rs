//! The combinators and their names.

use core::fmt;

/// A combinator: a function that only rearranges its arguments. Each variant shows its rule.
///
/// The algorithms `plain` and `smallest` give only `S` and `K`.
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
}

use Combinator::*;

const WITHOUT_COUNT: [Combinator; 9] = [S, K, I, B, C, W, SPrime, BPrime, CPrime];

impl Combinator {
    /// Returns the combinator that `word` spells. In a name such as `S12`, too large a count becomes
    /// `u32::MAX`.
    pub(crate) fn named(word: &str) -> Option<Self> {
        if let Some(&combinator) = WITHOUT_COUNT.iter().find(|combinator| combinator.symbol() == word) {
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

    /// The name, such as `S'`. For `Sn`, `Bn` and `Cn` this is only the letter, and the count follows it.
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
        }
    }
}

/// The name, such as `K`, `S'` or `B3`.
impl fmt::Display for Combinator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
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
