//! How arithmetic is stored in the heap.
//!
//! An object such as `sub m n` has five words:
//!
//! 1. A header, which holds the operation.
//! 2. The left operand, `m`.
//! 3. The right operand, `n`.
//! 4. How far the object has been counted.
//! 5. The ordinary call of the prelude's `sub` on `m` and `n`, which runs if counting fails.
//!
//! The object means the same as that call, so it can be applied like any other function. Once its number is known
//! and fits in 64 bits, the object is overwritten with a link to that integer.

use super::rules::{Bound, Count, End};
use crate::reducer::compile::Compiler;
use crate::reducer::operation::Operation;
use crate::reducer::word::{
    self, ATOM, FALSE, IDENTITY, Kind, LARGE, LINK, MAX_PAYLOAD, TRUE, Variant, Word, payload, simple_atom,
};
use core::cell::Cell;
use ski_core::term::Combinator;

/// The places of an object's fields, after its header.
pub(super) const LEFT: Word = 1;
pub(super) const RIGHT: Word = 2;
pub(super) const COUNTED: Word = 3;
/// The ordinary call that the object stands for, or the placeholder `ATOM` until that call is needed. Keeping the
/// call means that it is reduced only once. An object for which `is_sum_or_product` holds keeps no call, because
/// its call does nothing until it gets `f`.
pub(super) const CALL: Word = 4;

/// A bit of the header that forbids starting a count of the object. It is set in these cases:
///
/// - The object is being counted. If that count meets the object again, the object depends on itself.
/// - Counting has failed, and must not be tried again.
/// - `WHOLE` is set, so nothing is left to count.
/// - `chains` has merged the object into another, and one of the two was a difference. Without the bit, a count that
///   fails would be tried again from each object of the chain.
pub(super) const BLOCKED: Word = 1 << Operation::BITS;
/// A bit of the header, which is set if the count is whole but does not fit in 64 bits.
const WHOLE: Word = BLOCKED << 1;
/// The bits of the payload above `WHOLE` are a counter, and adding `TICK` to the header increments it. In a
/// division, it holds the cost so far of switching between the operands, as `try_switch` measures it. In a sum or a
/// difference, it holds the number of merges that `absorb_ahead` has made.
pub(super) const TICK: Word = WHOLE << 1;

pub(super) fn can_add_ticks(header: Word, ticks: u32) -> bool {
    payload(header) + ticks * TICK <= MAX_PAYLOAD
}

pub(super) const ZERO: Word = Kind::Integer.with(0);
pub(super) const ONE: Word = Kind::Integer.with(1);

/// The term `\f. f`. It acts as the numeral one, but is shorter than `\f x. f x`.
pub(super) const SHORT_ONE: Word = Variant { arity: 1, tag: 0 }.header(0);

/// The word that stands for `Bound::Whole`. Any other bound is stored as a number.
pub(crate) const WITHOUT_BOUND: Word = TRUE;

/// A number past 64 bits is stored in a constructor, in this many pieces of `PIECE_BITS` bits.
const PIECES: u32 = 5;
const PIECE_BITS: u32 = MAX_PAYLOAD.count_ones();

/// A view of the heap, for reading and adding arithmetic objects. The caller must check that there is room before
/// it adds one.
pub(crate) struct Objects<'a> {
    pub words: &'a [Cell<Word>],
    pub used: u32,
}

impl Objects<'_> {
    /// Follows the links from `word`. Returns the word at which they end, and its header. An atom is its own header.
    #[inline(always)]
    pub(super) fn look_up(&self, mut word: Word) -> (Word, Word) {
        loop {
            match self.words.get(word as usize).map_or(word, Cell::get) {
                LINK => word = self.get(word + 1),
                header => return (word, header),
            }
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, address: Word) -> Word {
        self.words[address as usize].get()
    }

    /// Returns the header and the two operands of `object`, with a single bounds check.
    #[inline(always)]
    pub(super) fn first_words(&self, object: Word) -> [Word; 3] {
        let words = &self.words[object as usize..object as usize + 3];
        [words[0].get(), words[1].get(), words[2].get()]
    }

    #[inline(always)]
    pub(super) fn set(&self, address: Word, word: Word) {
        self.words[address as usize].set(word);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, words: impl IntoIterator<Item = Word>) -> Word {
        let address = self.used;
        for word in words {
            self.set(self.used, word);
            self.used += 1;
        }
        address
    }

    /// Overwrites `object` with a link to `value`.
    #[inline(always)]
    pub(super) fn link(&self, object: Word, value: Word) {
        self.set(object, LINK);
        self.set(object + 1, value);
    }

    /// Returns what is known of the term `word` without reducing anything.
    #[inline(always)]
    pub fn count(&self, word: Word) -> Count {
        match self.look_up(word) {
            (object, header) if Kind::Arithmetic.is(header) => {
                let end = if header & WHOLE == 0 { End::Unseen } else { End::Seen };
                Count { least: self.load(self.get(object + COUNTED)), end }
            }
            (_, SHORT_ONE | IDENTITY) => Count::IDENTITY,
            other => self.integer(other).map_or(Count::UNKNOWN, |n| Count::whole(n.into())),
        }
    }

    /// Returns the value of the term that `look_up` has found, if that is an integer.
    #[inline(always)]
    pub(super) fn integer(&self, (word, header): (Word, Word)) -> Option<u64> {
        match header {
            _ if Kind::Integer.is(header) => Some(payload(header).into()),
            LARGE => Some(word::joined([self.get(word + 1), self.get(word + 2), self.get(word + 3)])),
            _ => (header == FALSE).then_some(0),
        }
    }

    /// Stores `n` and returns a word that refers to it. If `n` fits in 64 bits, that word can also be used as the
    /// numeral `n`. A larger `n` can only be read back with `load`.
    #[inline(always)]
    pub(super) fn store(&mut self, n: u128) -> Word {
        match u64::try_from(n) {
            Ok(n) if n <= MAX_PAYLOAD.into() => Kind::Integer.with(n as u32),
            Ok(n) => self.add(word::large(n)),
            Err(_) => {
                let pieces =
                    (0..PIECES).map(|index| Kind::Integer.with(payload((n >> (index * PIECE_BITS)) as u32)));
                self.add([Variant { arity: 1, tag: 0 }.header(PIECES as usize)].into_iter().chain(pieces))
            }
        }
    }

    /// Reads back what `store` has returned.
    #[inline(always)]
    pub(super) fn load(&self, word: Word) -> u128 {
        let found = self.look_up(word);
        let piece = |n, index| n << PIECE_BITS | u128::from(payload(self.get(found.0 + index)));
        self.integer(found).map_or_else(|| (1..=PIECES).rev().fold(0, piece), u128::from)
    }

    #[inline(always)]
    pub(super) fn store_bound(&mut self, bound: Bound) -> Word {
        if let Bound::UpTo(n) = bound { self.store(n) } else { WITHOUT_BOUND }
    }

    #[inline(always)]
    pub(super) fn load_bound(&self, word: Word) -> Bound {
        if word == WITHOUT_BOUND { Bound::Whole } else { Bound::UpTo(self.load(word)) }
    }

    /// Returns the call that `object` stands for, and builds it if the object has not kept one.
    pub(super) fn call(&mut self, object: Word, compiler: &Compiler) -> Word {
        const B: Word = simple_atom(Combinator::B);
        if self.get(object + CALL) != ATOM {
            return self.get(object + CALL);
        }
        let operation = Operation::of(self.get(object));
        let (m, n) = (self.get(object + LEFT), self.get(object + RIGHT));
        let (function, arguments): (Word, &[Word]) = match operation {
            // S' B m n f x = m f (n f x)
            Operation::Add => (simple_atom(Combinator::SPrime), &[B, m, n]),
            // B m n f = m (n f)
            Operation::Mul => (B, &[m, n]),
            Operation::Pow => (n, &[m]),
            Operation::Ignore => (simple_atom(Combinator::K), &[m]),
            // iszero m = m (\u. false) true
            Operation::IsZero => (m, &[Variant { arity: 3, tag: 2 }.header(0), TRUE]),
            _ => (compiler.definitions[operation as usize], &[m, n][..operation.arity() as usize]),
        };
        self.add([Kind::Call.with(arguments.len() as u32), function].iter().chain(arguments).copied())
    }

    /// Records the `count` of an `object`. If the count is whole and fits in 64 bits, the object is overwritten with
    /// a link to that number.
    #[inline(always)]
    pub(super) fn record(&mut self, object: Word, count: Count) {
        let stored = if count.end == End::Identity { SHORT_ONE } else { self.store(count.least) };
        if count.integer().is_some() {
            return self.link(object, stored);
        }
        if count.is_whole() {
            self.set(object, self.get(object) | WHOLE | BLOCKED);
        }
        self.set(object + COUNTED, stored);
    }
}

/// The words of an object that has not been counted yet.
#[inline(always)]
pub(super) fn object<T: From<Word>>(operation: Operation, left: T, right: T) -> [T; 5] {
    [Kind::Arithmetic.with(operation as u32).into(), left, right, ZERO.into(), ATOM.into()]
}
