//! The combinators and their names.

use alloc::{borrow::Cow, format, string::String};
use core::fmt;

/// A combinator, shown with its reduction rule.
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

const SYMBOLS: [(&str, Combinator); 9] = [
    ("S", S),
    ("K", K),
    ("I", I),
    ("B", B),
    ("C", C),
    ("W", W),
    ("S'", SPrime),
    ("B'", BPrime),
    ("C'", CPrime),
];

impl Combinator {
    /// The combinator that a word spells, if any. A bulk count saturates.
    pub(crate) fn named(word: &str) -> Option<Self> {
        if let Some((_, combinator)) = SYMBOLS.iter().find(|(symbol, _)| *symbol == word) {
            return Some(*combinator);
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

    /// Whether `name`, if nothing declares it, is read as one or more combinators or as a numeral.
    pub(crate) fn reads_as_built_in(name: &str) -> bool {
        let is_combinator = |word: &str| Self::named(word).is_some();
        is_combinator(name)
            || name.chars().all(|c| is_combinator(c.encode_utf8(&mut [0; 4])))
            || name.bytes().all(|b| b.is_ascii_digit())
    }

    pub(crate) fn name(self) -> Cow<'static, str> {
        match self {
            Sn(n) | Bn(n) | Cn(n) => format!("{}{n}", self.bulk(1)).into(),
            _ => SYMBOLS
                .iter()
                .find(|(_, combinator)| *combinator == self)
                .map_or("", |(symbol, _)| symbol)
                .into(),
        }
    }

    /// The member of `S`'s, `B`'s or `C`'s family that passes on `n >= 1` arguments.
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

/// What our own crates know of a combinator. As methods of it, these would be public.
pub trait Reduction {
    /// How many arguments the rule takes.
    fn arity(self) -> usize;
    /// The right-hand side of the rule, for as many `arguments` as it takes.
    fn contract(self, arguments: &[u32], app: &mut dyn FnMut(u32, u32) -> u32) -> u32;
    /// The rule, as text.
    fn equation(self) -> String;
}

impl Reduction for Combinator {
    #[inline]
    fn arity(self) -> usize {
        match self {
            I => 1,
            K | W => 2,
            S | B | C => 3,
            SPrime | BPrime | CPrime => 4,
            Sn(n) | Bn(n) | Cn(n) => (n as usize).saturating_add(2),
        }
    }

    fn contract(self, arguments: &[u32], app: &mut dyn FnMut(u32, u32) -> u32) -> u32 {
        let mut apply = |f: u32, xs: &[u32]| xs.iter().fold(f, |f, &x| app(f, x));
        let (prefix, f, g, xs) = match (self, arguments) {
            (W, &[f, x]) => return apply(f, &[x, x]),
            (SPrime | BPrime | CPrime, [c, f, g, xs @ ..]) => (Some(*c), *f, *g, xs),
            (_, [f, g, xs @ ..]) if self != K => (None, *f, *g, xs),
            _ => return arguments[0],
        };
        let f = if matches!(self, B | BPrime | Bn(_)) { f } else { apply(f, xs) };
        let g = if matches!(self, C | CPrime | Cn(_)) { g } else { apply(g, xs) };
        match prefix {
            Some(c) => apply(c, &[f, g]),
            None => apply(f, &[g]),
        }
    }

    fn equation(self) -> String {
        let rest = match self {
            S => "f g x = f x (g x)",
            K => "x y = x",
            I => "x = x",
            B => "f g x = f (g x)",
            C => "f g x = f x g",
            W => "f x = f x x",
            SPrime => "c f g x = c (f x) (g x)",
            BPrime => "c f g x = c f (g x)",
            CPrime => "c f g x = c (f x) g",
            Sn(_) => "f g xs = f xs (g xs)",
            Bn(_) => "f g xs = f (g xs)",
            Cn(_) => "f g xs = f xs g",
        };
        format!("{self} {rest}")
    }
}

impl fmt::Display for Combinator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name())
    }
}
