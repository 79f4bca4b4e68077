//! The machine's 32-bit words.
//!
//! A word is the address of an object in the heap, or has its top bit set and is a header: a kind
//! and a payload. An object is a header and the words after it. A value that needs no more than
//! its header stands for itself, as an atom. Headers lie past the end of any heap, so the bounds
//! check on an address is also the test that tells the two apart.

use ski_core::term::{Combinator, MAX_NODES};

pub(crate) type Word = u32;

/// Every word from here on is a header.
pub(crate) const ATOM: Word = 1 << 31;

const PAYLOAD_BITS: u32 = 27;
pub(crate) const MAX_PAYLOAD: u32 = (1 << PAYLOAD_BITS) - 1;

/// Each kind is shown with its payload, and the words that follow it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Code that has not run yet. The code's index; what it captures, at least one word.
    Thunk,
    /// A call that has not been made yet. The count of arguments; the function and the arguments.
    Call,
    /// A thunk or a call that is running. A mark; one spare word.
    Hole,
    /// One that has finished. Nothing; its value.
    Link,
    /// The code's index; what it captures.
    Function,
    /// A shape and the count of fields; the fields.
    Constructor,
    /// A function with too few arguments, or a variable with any. How many it lacks; all but the
    /// last argument, and the last.
    Partial,
    /// Its number. Always an atom, as are the next two.
    Variable,
    Combinator,
    /// A number that is the value of its Church numeral.
    Integer,
    /// An integer too large for a payload. Nothing; three integers of 22 bits, the lowest first.
    Large,
    /// An atom for something outside the heap. Its number among the handles.
    Handle,
    /// An atom for an operation on numerals, such as `sub`. Which operation it is.
    Operation,
    /// An operation on numerals with its operands. The operation and some flags; two operands and a count.
    Arithmetic,
    /// An object that the collector has copied. Nothing; its new address.
    Moved,
}

impl Kind {
    #[inline(always)]
    pub const fn with(self, payload: u32) -> Word {
        ATOM | (self as u32) << PAYLOAD_BITS | payload
    }

    #[inline(always)]
    pub const fn is(self, header: Word) -> bool {
        header >> PAYLOAD_BITS == self.with(0) >> PAYLOAD_BITS
    }

    /// The payload of `header` if it is of this kind, and otherwise more than any payload. So a bounds
    /// check on it tests the kind too.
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

/// Variables are the free names, then those that a value is applied to, then read-back's binders.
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

/// What a variable's application lacks.
pub(crate) const ENDLESS: u32 = (1 << 26) - 1;
/// A bit of a partial application that read-back may set.
pub(crate) const VISITED: Word = 1 << 26;

/// `\v1 ... vn. vi`, before any fields: how many it chooses among, and which, from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub arity: u8,
    pub tag: u8,
}

impl Shape {
    /// Both keep a constructor's arguments and fields within a window of the stack.
    pub const MAX_ARITY: u8 = 64;
    pub const MAX_FIELDS: usize = 16;

    #[inline(always)]
    pub const fn header(self, fields: usize) -> Word {
        Kind::Constructor.with((fields as u32) << 16 | (self.arity as u32) << 8 | self.tag as u32)
    }

    /// What is left after one argument, if that is not the chosen one.
    #[inline(always)]
    pub const fn narrowed(self) -> Self {
        Self { arity: self.arity - 1, tag: self.tag - 1 }
    }

    /// The shape in a constructor's header, and the count of its fields.
    #[inline(always)]
    pub const fn of(header: Word) -> (Self, usize) {
        (Self { arity: (header >> 8) as u8, tag: header as u8 }, (header >> 16) as u8 as usize)
    }
}

/// `\a b. a`, and `\a b. b`, which is also zero.
pub(crate) const TRUE: Word = Shape { arity: 2, tag: 0 }.header(0);
pub(crate) const FALSE: Word = Shape { arity: 2, tag: 1 }.header(0);

const SIMPLE: [Combinator; 9] = {
    use Combinator::*;
    [S, K, I, B, C, W, SPrime, BPrime, CPrime]
};

pub(crate) const IDENTITY: Word = simple_atom(Combinator::I);

/// The atom of a combinator that has no count.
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

/// A bulk combinator's payload is its family above this many bits, and its count.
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

/// The reverse of `atom`.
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

/// The object for an integer that is too large to be an atom.
pub(crate) fn large(n: u64) -> [Word; 4] {
    let piece = |index: u32| Kind::Integer.with((n >> (22 * index)) as u32 & ((1 << 22) - 1));
    [LARGE, piece(0), piece(1), piece(2)]
}

/// The reverse of `large`, for the words after the header.
#[inline(always)]
pub(crate) fn joined(pieces: [Word; 3]) -> u64 {
    pieces.into_iter().rev().fold(0, |n, piece| n << 22 | u64::from(payload(piece)))
}

/// The value of `word`, if the machine knows it as a numeral.
#[inline]
pub(crate) fn integer(heap: &[Word], word: Word) -> Option<u64> {
    match heap.get(word as usize..) {
        None if Kind::Integer.is(word) => Some(payload(word).into()),
        None => (word == FALSE).then_some(0),
        Some(&[LARGE, low, middle, high, ..]) => Some(joined([low, middle, high])),
        Some(_) => None,
    }
}

/// The header of an object, or an atom itself.
#[inline(always)]
pub(crate) fn header(heap: &[Word], word: Word) -> Word {
    heap.get(word as usize).copied().unwrap_or(word)
}

/// Where a chain of links ends.
#[inline(always)]
pub(crate) fn resolve(heap: &[Word], mut word: Word) -> Word {
    while header(heap, word) == LINK {
        word = heap[word as usize + 1];
    }
    word
}
