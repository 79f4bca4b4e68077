//! What each operation knows of its result, and which operand it needs in order to know more.
//!
//! A numeral is asked to count up to a *bound*: `iszero n` needs `n` up to 1, and `leq m 5` needs `m` up to
//! 6. Each rule asks its operands for just what the definition would reduce to get that far, and in the same
//! order. So an operand that never ends is reduced only if the definition would have reduced it too.

use crate::reducer::operation::Operation;

/// The bound that asks for the whole of a numeral. Sums and products of counts stop at this value too.
pub(super) const ALL: u128 = u128::MAX;

/// What is known of a term `n`: that `n f x` reduces to `f` applied `least` times to some rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    pub least: u128,
    /// Whether the rest is `x`, so that `n` is a numeral. If `least` is `ALL`, the numeral may be larger.
    pub is_whole: bool,
}

impl Count {
    pub(super) const UNKNOWN: Self = Self { least: 0, is_whole: false };

    pub(super) const fn whole(least: u128) -> Self {
        Self { least, is_whole: true }
    }

    #[inline]
    pub fn is_exact(self) -> bool {
        self.is_whole && self.least != ALL
    }

    /// Returns the number, if the count is whole and fits in a machine integer.
    #[inline(always)]
    pub(super) fn integer(self) -> Option<u64> {
        u64::try_from(self.least).ok().filter(|_| self.is_whole)
    }

    /// Whether this answers a request to count up to `bound`.
    #[inline]
    pub fn reaches(self, bound: u128) -> bool {
        self.is_whole || bound != ALL && self.least >= bound
    }
}

/// An operand, and the bound up to which it has to be counted.
#[derive(Clone, Copy)]
pub(super) enum Need {
    Left(u128),
    Right(u128),
}

/// Returns the count of `operation m n`, and what to count next if that does not reach `bound`.
/// `pred m` is counted as `sub m 1`. `iszero m` and `leq m n` test whether `sub m 0` and `sub m n` are zero.
#[inline(always)]
pub(super) fn apply(operation: Operation, m: Count, n: Count, bound: u128) -> (Count, Need) {
    match operation {
        Operation::Add => add(m, n, bound),
        Operation::Mul => mul(m, n, bound),
        Operation::Pow => pow(m, n, bound),
        // `step` makes this zero once it sees that `m` is the identity.
        Operation::Ignore => (Count::UNKNOWN, Need::Left(1)),
        Operation::Div => div(m, n, bound),
        Operation::Mod => remainder(m, n, bound),
        _ => sub(m, n, bound),
    }
}

const ZERO: Count = Count::whole(0);

/// `\f x. m f (n f x)` counts `m`, and then goes on with `n`.
#[inline(always)]
fn add(m: Count, n: Count, bound: u128) -> (Count, Need) {
    if !m.is_whole {
        return (m, Need::Left(bound));
    }
    let rest = if bound == ALL { ALL } else { bound.saturating_sub(m.least) };
    (Count { least: m.least.saturating_add(n.least), ..n }, Need::Right(rest))
}

/// `\f. m (n f)` looks at `n` only if `m` is not zero, and counts all of `n` before any more of `m`.
fn mul(m: Count, n: Count, bound: u128) -> (Count, Need) {
    if m.least == 0 {
        return (m, Need::Left(1));
    }
    if !n.is_whole {
        return (n, Need::Right(bound));
    }
    let rounds = if bound == ALL || n.least == 0 { ALL } else { bound.div_ceil(n.least) };
    (Count { least: m.least.saturating_mul(n.least), ..m }, Need::Left(rounds))
}

/// `n m` is one if `n` is zero, and otherwise zero if `m` is. In any other case it walks all of `n` before it
/// counts anything, and then counts all of `m` first.
fn pow(m: Count, n: Count, bound: u128) -> (Count, Need) {
    if n.least == 0 {
        return (if n.is_whole { Count::whole(1) } else { n }, Need::Right(1));
    }
    if m.least == 0 {
        return (m, Need::Left(1));
    }
    if !n.is_whole {
        return (Count::UNKNOWN, Need::Right(ALL));
    }
    let power = m.least.saturating_pow(n.least.min(u128::BITS.into()) as u32);
    (if m.is_whole { Count::whole(power) } else { m }, Need::Left(bound))
}

/// `sub m n` walks all of `n`, and then skips that much of `m`.
#[inline(always)]
fn sub(m: Count, n: Count, bound: u128) -> (Count, Need) {
    if !n.is_whole {
        return (Count::UNKNOWN, Need::Right(ALL));
    }
    let difference = Count { least: m.least.saturating_sub(n.least), is_whole: m.is_exact() };
    (difference, Need::Left(bound.saturating_add(n.least)))
}

/// `div m n` walks `n` and `m` in step until one of them ends. If `n` ends, the rest of `m` is counted.
fn div(m: Count, n: Count, bound: u128) -> (Count, Need) {
    if n.least == 0 {
        return (n, Need::Right(1));
    }
    if m.least < n.least {
        let goal = if n.is_whole { bound.saturating_mul(n.least) } else { n.least };
        return (if m.is_whole { ZERO } else { Count::UNKNOWN }, Need::Left(goal));
    }
    if !n.is_exact() {
        return (Count::UNKNOWN, Need::Right(m.least.saturating_add(1)));
    }
    (Count { least: m.least / n.least, is_whole: m.is_exact() }, Need::Left(bound.saturating_mul(n.least)))
}

/// `mod m n` is `sub m (mul n (div m n))`, so it walks all of the quotient, and then what is left of `n`.
fn remainder(m: Count, n: Count, bound: u128) -> (Count, Need) {
    if n == ZERO {
        return sub(m, n, bound);
    }
    if m.is_exact() && n.is_whole {
        return (Count::whole(m.least % n.least), Need::Left(ALL));
    }
    let (quotient, need) = div(m, n, ALL);
    (Count::UNKNOWN, if quotient.is_whole { Need::Right(ALL) } else { need })
}

/// Returns `operation m n` for two integers, if the result is an integer of 64 bits. For a test it returns
/// the difference. This is the common case of `apply`, and much quicker.
#[inline(always)]
pub(crate) fn compute(operation: Operation, m: u64, n: u64) -> Option<u64> {
    match operation {
        Operation::Pred | Operation::IsZero | Operation::Sub | Operation::Leq => Some(m.saturating_sub(n)),
        Operation::Div => Some(m.checked_div(n).unwrap_or(0)),
        Operation::Mod => Some(m.checked_rem(n).unwrap_or(m)),
        Operation::Add => m.checked_add(n),
        Operation::Mul => m.checked_mul(n),
        _ => None,
    }
}
