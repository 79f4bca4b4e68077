//! The rules of arithmetic. Given what is known of an operation's operands, its rule says what is known of the
//! result, and which operand to count next.
//!
//! A numeral is counted only up to a *bound*: `iszero n` needs `n` up to 1, and `leq m 5` needs `m` up to 6. Each
//! rule counts its operands no further than the prelude's definition would reduce them, and in the same order. So
//! an operand that never ends is reduced only if the definition would have reduced it too.

use crate::reducer::operation::Operation;

/// What is known of a term `n`. The call `n f x` reduces to `f (f (... rest))`, with `least` calls of `f`, and
/// `end` says what is known of `rest`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count {
    /// This stops growing at `u128::MAX`. So if it has that value, the real number may be larger.
    pub least: u128,
    pub(super) end: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    /// The rest has not been reduced, or is not `x`.
    Unseen,
    /// The rest is `x`, so `n` is a numeral.
    Seen,
    /// `n` is `\f. f`, which counts as one but has another normal form than `\f x. f x`.
    Identity,
}

impl Count {
    pub(super) const UNKNOWN: Self = Self { least: 0, end: End::Unseen };
    pub(super) const IDENTITY: Self = Self { least: 1, end: End::Identity };
    const ZERO: Self = Self::whole(0);

    pub const fn whole(least: u128) -> Self {
        Self { least, end: End::Seen }
    }

    #[inline(always)]
    fn at_least(least: u128, is_whole: bool) -> Self {
        Self { least, end: if is_whole { End::Seen } else { End::Unseen } }
    }

    #[inline(always)]
    pub fn is_whole(self) -> bool {
        self.end != End::Unseen
    }

    #[inline(always)]
    pub fn is_exact(self) -> bool {
        self.is_whole() && self.least != u128::MAX
    }

    /// Returns the number, if the count is whole and fits in a machine integer.
    #[inline(always)]
    pub(super) fn integer(self) -> Option<u64> {
        u64::try_from(self.least).ok().filter(|_| self.is_whole())
    }

    /// Whether this answers a request to count up to `bound`.
    #[inline(always)]
    pub(super) fn reaches(self, bound: Bound) -> bool {
        self.is_whole() || matches!(bound, UpTo(bound) if self.least >= bound)
    }
}

/// How far to count a numeral.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bound {
    /// Count until the numeral ends or reaches this number. A bound that would overflow is cut to `u128::MAX`. If
    /// the numeral reaches even that, its size is unknown, and the definitions may have to run.
    UpTo(u128),
    Whole,
}

use Bound::{UpTo, Whole};

impl Bound {
    #[inline(always)]
    fn map(self, change: impl FnOnce(u128) -> u128) -> Self {
        if let UpTo(bound) = self { UpTo(change(bound)) } else { Whole }
    }
}

/// An operand, and the bound up to which it has to be counted.
#[derive(Clone, Copy)]
pub(super) enum Need {
    Left(Bound),
    Right(Bound),
}

use Need::{Left, Right};

/// Returns what is known of `operation m n`, given what is known of `m` and `n`. It also returns which operand to
/// count next, and how far. That `Need` matters only if the result has not yet reached `bound`.
///
/// `pred m` is counted as `sub m 1`. `iszero m` and `leq m n` test whether `sub m 0` and `sub m n` are zero.
#[inline(always)]
pub(super) fn apply(operation: Operation, m: Count, n: Count, bound: Bound) -> (Count, Need) {
    match operation {
        Operation::Add => add(m, n, bound),
        Operation::Mul => mul(m, n, bound),
        Operation::Pow => pow(m, n, bound),
        Operation::Ignore => (if m == Count::IDENTITY { Count::ZERO } else { Count::UNKNOWN }, Left(UpTo(1))),
        Operation::Div => div(m, n, bound),
        Operation::Mod => remainder(m, n, bound),
        _ => sub(m, n, bound),
    }
}

/// Returns `operation m n` for two integers, if the result fits in 64 bits. For `iszero` and `leq`, the result is
/// the difference, so zero means true. If the caller passes a constant `operation`, rustc optimises this to a few
/// instructions.
#[inline(always)]
pub(crate) fn compute(operation: Operation, m: u64, n: u64) -> Option<u64> {
    apply(operation, Count::whole(m.into()), Count::whole(n.into()), Whole).0.integer()
}

/// The sum is `\f x. m f (n f x)`, so `n` is needed only once `m` is whole.
#[inline(always)]
fn add(m: Count, n: Count, bound: Bound) -> (Count, Need) {
    if !m.is_whole() {
        return (m, Left(bound));
    }
    let sum = Count::at_least(m.least.saturating_add(n.least), n.is_whole());
    (sum, Right(bound.map(|bound| bound.saturating_sub(m.least))))
}

/// The product is `\f. m (n f)`. If `m` is zero, `n` is never needed. Otherwise, all of `n` is needed before `m` is
/// counted past 1.
#[inline(always)]
fn mul(m: Count, n: Count, bound: Bound) -> (Count, Need) {
    if m.least == 0 {
        return (m, Left(UpTo(1)));
    }
    if !n.is_whole() || m == Count::IDENTITY {
        return (n, Right(bound));
    }
    let rounds = if n.least == 0 { Whole } else { bound.map(|bound| bound.div_ceil(n.least)) };
    (Count::at_least(m.least.saturating_mul(n.least), m.is_whole()), Left(rounds))
}

/// Counts the call `n m`, which is `m` to the power of `n`.
///
/// - If `n` is zero, the result is `\f. f`, and `m` is never needed.
/// - If `m` is zero and `n` is not, the result is zero.
/// - If both are positive, all of `n` is needed first. The result is then at least `m`, and is whole once `m` is.
fn pow(m: Count, n: Count, bound: Bound) -> (Count, Need) {
    if n.least == 0 {
        return (if n.is_whole() { Count::IDENTITY } else { n }, Right(UpTo(1)));
    }
    if m.least == 0 {
        return (m, Left(UpTo(1)));
    }
    if !n.is_whole() {
        return (Count::UNKNOWN, Right(Whole));
    }
    let power = m.least.saturating_pow(n.least.min(u128::BITS.into()) as u32);
    (if m.end == End::Seen { Count::whole(power) } else { m }, Left(bound))
}

/// `sub m n` needs all of `n` first. To count the difference up to 3, it then needs `m` up to `n + 3`.
#[inline(always)]
fn sub(m: Count, n: Count, bound: Bound) -> (Count, Need) {
    if !n.is_whole() {
        return (Count::UNKNOWN, Right(Whole));
    }
    let difference = Count::at_least(m.least.saturating_sub(n.least), m.is_exact());
    (difference, Left(bound.map(|bound| bound.saturating_add(n.least))))
}

/// `div m n` counts `n` and `m` side by side until one of them ends. If `m` ends while it is still the smaller, the
/// result is zero. If `n` ends, counting the quotient up to 3 needs `m` up to `3 * n`.
#[inline(always)]
fn div(m: Count, n: Count, bound: Bound) -> (Count, Need) {
    if n.least == 0 {
        return (n, Right(UpTo(1)));
    }
    let all_rounds = Left(bound.map(|bound| bound.saturating_mul(n.least)));
    if m.least < n.least {
        return (
            Count::at_least(0, m.is_whole()),
            if n.is_whole() { all_rounds } else { Left(UpTo(n.least)) },
        );
    }
    if !n.is_exact() {
        return (Count::UNKNOWN, Right(UpTo(m.least.saturating_add(1))));
    }
    (Count::at_least(m.least / n.least, m.is_exact()), all_rounds)
}

/// `mod m n` is `sub m (mul n (div m n))`. So it needs the whole quotient first, and then all of `n`.
#[inline(always)]
fn remainder(m: Count, n: Count, bound: Bound) -> (Count, Need) {
    if n == Count::ZERO {
        return sub(m, n, bound);
    }
    if m.is_exact() && n.is_whole() {
        return (Count::whole(m.least % n.least), Left(Whole));
    }
    let (quotient, need) = div(m, n, Whole);
    (Count::UNKNOWN, if quotient.is_whole() { Right(Whole) } else { need })
}
