//! The 32-bit words in which the machine stores every term.
//!
//! A word whose top bit is clear is the address of an *object* in the heap. A word whose top bit is set is a
//! *header*, which consists of a 4-bit `Kind` and a 27-bit *payload*. An object is a header and the words
//! that follow it. For example, the unreduced call `f x` is the object `[Kind::Call.with(1), f, x]`.
//!
//! A value that needs nothing but its header, such as the integer 7, is not stored in the heap. The header is
//! used in place of an address, and is then called an *atom*. Every header is larger than the length of any
//! heap, so the bounds check on an address also tells an address from an atom.

use ski_core::term::{Combinator, MAX_NODES};

pub(crate) type Word = u32;

/// The smallest header. Every word below it is an address. It also serves as a filler for unused words,
/// because the collector does not follow it.
pub(crate) const ATOM: Word = 1 << 31;

const PAYLOAD_BITS: u32 = 27;
pub(crate) const MAX_PAYLOAD: u32 = (1 << PAYLOAD_BITS) - 1;

/// What a header describes. Each variant says what its payload is, and which words follow the header.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Code that has not run yet. The payload is the code's index. The captured values follow, padded to at
    /// least one word so that the thunk can become a `Link`.
    Thunk,
    /// A call that has not been made yet. The payload is the number of arguments. The function and the
    /// arguments follow.
    Call,
    /// A thunk or a call that is being evaluated. It has no payload. One spare word follows, for the result.
    Hole,
    /// A thunk or a call that has been evaluated. It has no payload. Its value follows.
    Link,
    /// A compiled lambda. The payload is the code's index. The captured values follow.
    Function,
    /// A constructor. The payload is its `Variant` and the number of fields. The fields follow.
    Constructor,
    /// An application `f x` that cannot be reduced, because its head is a variable or a function with too few
    /// arguments. The payload is the number of arguments that are still missing, or `ENDLESS`. The words `f`
    /// and `x` follow, and `f` may be another `Partial`.
    Partial,
    /// An atom for a variable. The payload is the variable's number.
    Variable,
    /// An atom for a combinator. `atom` computes the payload.
    Combinator,
    /// An atom for a Church numeral. The payload is the number.
    Integer,
    /// An integer that is too large for a payload. The header has no payload. Three `Integer` atoms of 22
    /// bits each follow, the lowest first.
    Large,
    /// An atom for something that is stored outside the heap. The payload is its index among the handles.
    Handle,
    /// An atom for an operation on numerals, such as `sub`. The payload says which operation it is.
    Operation,
    /// An operation on numerals together with its operands. The payload is the operation and some flags. Two
    /// operands, a count and a call follow.
    Arithmetic,
    /// An object that the collector has already copied. It has no payload. The new address follows.
    Moved,
}

impl Kind {
    /// Makes a header of this kind.
    #[inline(always)]
    pub const fn with(self, payload: u32) -> Word {
        ATOM | (self as u32) << PAYLOAD_BITS | payload
    }

    #[inline(always)]
    pub const fn is(self, header: Word) -> bool {
        header >> PAYLOAD_BITS == self.with(0) >> PAYLOAD_BITS
    }

    /// Returns the payload of `header` if the header is of this kind, and otherwise a number that is larger
    /// than any payload. When the result is used as an index, the bounds check therefore tests the kind too.
    #[inline(always)]
    pub const fn payload_or_more(self, header: Word) -> usize {
        header.wrapping_sub(self.with(0)) as usize
    }

    /// Whether `header` is that of a thunk or a call.
    #[inline(always)]
    pub const fn is_unreduced(header: Word) -> bool {
        const { assert!(Self::Thunk as u8 == 0 && Self::Call as u8 == 1 && Self::Hole as u8 == 2) };
        header < HOLE
    }

    #[inline(always)]
    pub const fn of(header: Word) -> Self {
        match header >> PAYLOAD_BITS & 15 {
            0 => Self::Thunk,
            1 => Self::Call,
            2 => Self::Hole,
            3 => Self::Link,
            4 => Self::Function,
            5 => Self::Constructor,
            6 => Self::Partial,
            7 => Self::Variable,
            8 => Self::Combinator,
            9 => Self::Integer,
            10 => Self::Large,
            11 => Self::Handle,
            12 => Self::Operation,
            13 => Self::Arithmetic,
            _ => Self::Moved,
        }
    }
}

#[inline(always)]
pub(crate) const fn payload(header: Word) -> u32 {
    header & MAX_PAYLOAD
}

pub(crate) const HOLE: Word = Kind::Hole.with(0);
pub(crate) const LINK: Word = Kind::Link.with(0);
pub(crate) const LARGE: Word = Kind::Large.with(0);

/// The numbers of variables fall into three ranges. The term's free names come first. From `FIRST_FRESH` on
/// come the variables to which a value is applied to find out which numeral or constructor it is. From
/// `FIRST_BINDER` on come the variables that read-back uses for the lambdas of a normal form.
pub(crate) const FIRST_FRESH: u32 = 1 << 24;
pub(crate) const FIRST_BINDER: u32 = 1 << 25;

const _: () = {
    let mut kind = 0;
    while kind <= Kind::Moved as u32 {
        assert!(Kind::of(ATOM | kind << PAYLOAD_BITS) as u32 == kind, "`of` is the reverse of `with`");
        kind += 1;
    }
    assert!(MAX_NODES <= FIRST_FRESH as usize && FIRST_FRESH < FIRST_BINDER && FIRST_BINDER < MAX_PAYLOAD);
    assert!(ENDLESS < VISITED && VISITED + ENDLESS <= MAX_PAYLOAD && MAX_NODES < ENDLESS as usize);
};

/// The payload of a `Partial` whose head is a variable with no bound function. No number of arguments makes
/// such a term a redex.
pub(crate) const ENDLESS: u32 = (1 << 26) - 1;
/// A bit that read-back may set in the header of a `Partial`, so that it walks a shared subterm only once.
pub(crate) const VISITED: Word = 1 << 26;

/// Describes the constructor `\v1 ... vn. vi fields`, apart from its fields.
///
/// `arity` is `n`, the number of arguments that it chooses among. `tag` is `i - 1`, the index of the chosen
/// argument. For example, `\a b. a` has arity 2 and tag 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Variant {
    pub arity: u8,
    pub tag: u8,
}

impl Variant {
    /// These two limits keep a constructor's arguments and fields within one window of the stack. See
    /// `machine/layout.rs`.
    pub const MAX_ARITY: u8 = 64;
    pub const MAX_FIELDS: usize = 16;

    #[inline(always)]
    pub const fn header(self, fields: usize) -> Word {
        Kind::Constructor.with((fields as u32) << 16 | (self.arity as u32) << 8 | self.tag as u32)
    }

    /// Returns the shape that remains after one argument has been dropped. The tag must not be zero, because
    /// the first argument would then be the chosen one.
    #[inline(always)]
    pub const fn narrowed(self) -> Self {
        Self { arity: self.arity - 1, tag: self.tag - 1 }
    }

    /// Returns the shape and the number of fields that a constructor's header holds.
    #[inline(always)]
    pub const fn of(header: Word) -> (Self, usize) {
        (Self { arity: (header >> 8) as u8, tag: header as u8 }, (header >> 16) as u8 as usize)
    }
}

/// The Church booleans `\a b. a` and `\a b. b`. `FALSE` is also the numeral zero.
pub(crate) const TRUE: Word = Variant { arity: 2, tag: 0 }.header(0);
pub(crate) const FALSE: Word = Variant { arity: 2, tag: 1 }.header(0);

const SIMPLE: [Combinator; 9] = {
    use Combinator::*;
    [S, K, I, B, C, W, SPrime, BPrime, CPrime]
};

pub(crate) const IDENTITY: Word = simple_atom(Combinator::I);

/// Returns the atom of any combinator but the bulk combinators `Sn`, `Bn` and `Cn`, which carry a count.
pub(crate) const fn simple_atom(combinator: Combinator) -> Word {
    use Combinator::*;
    Kind::Combinator.with(match combinator {
        S => 0,
        K => 1,
        I => 2,
        B => 3,
        C => 4,
        W => 5,
        SPrime => 6,
        BPrime => 7,
        CPrime => 8,
        _ => panic!("it has a count"),
    })
}

const _: () = {
    let mut index = 0;
    while index < SIMPLE.len() {
        assert!(
            payload(simple_atom(SIMPLE[index])) as usize == index,
            "`SIMPLE` is the reverse of `simple_atom`"
        );
        index += 1;
    }
};

/// The payload of a bulk combinator has its count in this many low bits. The bits above them say whether it
/// is `Sn`, `Bn` or `Cn`.
const COUNT_BITS: u32 = 25;
const _: () = assert!(MAX_NODES < 1 << COUNT_BITS, "the parser admits counts up to the node limit");

pub(crate) fn atom(combinator: Combinator) -> Word {
    Kind::Combinator.with(match combinator {
        Combinator::Sn(n) => 1 << COUNT_BITS | n,
        Combinator::Bn(n) => 2 << COUNT_BITS | n,
        Combinator::Cn(n) => 3 << COUNT_BITS | n,
        _ => payload(simple_atom(combinator)),
    })
}

/// Returns the combinator that an atom stands for. This is the inverse of the function `atom`.
#[inline(always)]
pub(crate) fn combinator(atom: Word) -> Combinator {
    let count = atom & ((1 << COUNT_BITS) - 1);
    match payload(atom) >> COUNT_BITS {
        0 => SIMPLE[count as usize],
        1 => Combinator::Sn(count),
        2 => Combinator::Bn(count),
        _ => Combinator::Cn(count),
    }
}

/// Returns the object for an integer that is too large to be an atom.
pub(crate) fn large(n: u64) -> [Word; 4] {
    let piece = |index: u32| Kind::Integer.with((n >> (22 * index)) as u32 & ((1 << 22) - 1));
    [LARGE, piece(0), piece(1), piece(2)]
}

/// Returns the integer of a `Large` object, given the three words after its header.
#[inline(always)]
pub(crate) fn joined(pieces: [Word; 3]) -> u64 {
    pieces.into_iter().rev().fold(0, |n, piece| n << 22 | u64::from(payload(piece)))
}

/// Returns the number that `word` stands for, if it is a machine integer or `FALSE`. A numeral that is still
/// an ordinary function gives `None`.
#[inline]
pub(crate) fn integer(heap: &[Word], word: Word) -> Option<u64> {
    match heap.get(word as usize..) {
        None if Kind::Integer.is(word) => Some(payload(word).into()),
        None => (word == FALSE).then_some(0),
        Some(&[LARGE, low, middle, high, ..]) => Some(joined([low, middle, high])),
        Some(_) => None,
    }
}

/// Returns the header of the object at `word`, or `word` itself if it is an atom.
#[inline(always)]
pub(crate) fn header(heap: &[Word], word: Word) -> Word {
    heap.get(word as usize).copied().unwrap_or(word)
}

/// Follows any links from `word`, and returns the first word that does not point to a link.
#[inline(always)]
pub(crate) fn resolve(heap: &[Word], mut word: Word) -> Word {
    while header(heap, word) == LINK {
        word = heap[word as usize + 1];
    }
    word
}
