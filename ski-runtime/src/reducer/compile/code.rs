//! `Code`, the compiled form of a lambda's body, which the machine runs.
//!
//! A body has no control flow. It builds some objects, pushes some arguments and continues with its head, so
//! its code consists of those three things. For example, the code of `\p f. p (f p) f` builds the call `f p`,
//! pushes that call and `f`, and continues with `p`.
//!
//! Code reads its values from the slots at the top of the stack, which grows to the right here:
//!
//! ```text
//! arguments, last first | the code's own object | its captured values | fields, for each branch taken
//! ```

use crate::reducer::word::{Kind, Word};
use alloc::boxed::Box;
use core::cell::Cell;
use ski_core::term::Id;

/// The number of the slot that holds the code's own object. Arguments have lower numbers and captured values
/// have higher numbers, so one byte can name any slot of most codes.
pub(crate) const ORIGIN: usize = 96;

/// Two special slots. `ZERO` holds zero, and `NEW` holds the address of the first object that the code
/// builds. Cut down to a byte, their numbers are 255 and 254, which no other slot of a window uses.
pub(crate) const ZERO: u32 = (1 << 31) - 1;
pub(crate) const NEW: u32 = ZERO - 1;

/// The most slots that code of the kind `Case` may have.
pub(crate) const CASE_SLOTS: usize = 32;
/// Code with more slots than `MAX_SLOTS`, or more arguments than `MAX_ARGUMENTS`, is of the kind `Wide`.
pub(crate) const MAX_SLOTS: usize = ORIGIN;
pub(crate) const MAX_ARGUMENTS: usize = 12;

/// In a small body, a delayed call with at most this many arguments can be a plain `Call` object, which needs
/// no code of its own. The inner loop has a fast path for such calls.
pub(crate) const SHORT_CALL: usize = 3;

/// The most arguments that a bound Rust function can take.
pub(crate) const MOST_BOUND_ARGUMENTS: usize = 4;

/// Objects are built this many words at a time.
pub(crate) const CHUNK: usize = 4;

/// A word that code reads, computed as the content of a slot plus an offset.
///
/// A variable is its slot plus zero, an atom is `ZERO` plus the atom, and a new object is `NEW` plus its
/// position. The machine can therefore read all three without testing which one it has.
#[derive(Clone, Copy)]
pub(crate) struct Operand {
    pub slot: u32,
    pub offset: Word,
}

impl Default for Operand {
    fn default() -> Self {
        Self { slot: ZERO, offset: 0 }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum CodeKind {
    /// Code that builds its objects, pushes its arguments and continues with its head.
    Call,
    /// Like `Call`, but the head is in a slot and is reduced first. If the code has a branch for the head's
    /// value, the branch runs instead, so the arguments need not be built.
    Case,
    /// Code with too many slots or arguments for the other kinds, or code that is not compiled yet. The two
    /// cases share a kind, because a fourth kind would make the inner loop jump through a table.
    #[default]
    Wide,
}

#[derive(Default)]
// The fields that every call reads come first, so that they lie within two cache lines. The size is a power
// of two, which makes indexing cheap.
#[repr(C, align(128))]
pub(crate) struct Code {
    pub kind: CodeKind,
    /// The number of the first slot, and the number after the last slot. Wide code does not use these.
    pub start: u8,
    pub end: u8,
    /// Whether the code asks for no more branches, because it has no room for them or was refused too often.
    pub has_stopped_asking: bool,
    /// Whether the body is already a value, such as a lambda or a constructor. The code then pushes no
    /// arguments.
    pub is_value: bool,
    /// The code of the head, if the head is a closed function that gets enough arguments. Otherwise
    /// `u32::MAX`, which is the index of no code.
    pub callee: u32,
    /// How many steps entering this code counts. That is one for a function, unless it only returns a
    /// constructor. Stages, branches and most thunks count none.
    pub steps: u32,
    pub arity: u32,
    /// How many words the code's object captures. For a branch, this is the number of fields of the head that
    /// selects the branch.
    pub captured: u32,
    /// The words of the objects to build, including their headers. The last chunk is padded.
    pub objects: Box<[[Operand; CHUNK]]>,
    /// How many words of `objects` are not padding.
    pub words: u32,
    /// How much the stack grows: the number of arguments that the code pushes, minus its arity.
    pub growth: i32,
    pub head: Operand,
    /// The arguments to push, the last one first.
    pub arguments: Box<[Operand]>,
    /// A copy of the start of `arguments`, which saves following a pointer in most calls.
    pub first_arguments: [Operand; CHUNK],
    /// The branches of `Case` code, for the first few heads that it has met. The machine compares the head
    /// with each in turn. That lets the processor predict the next code, whereas indexing by tag would make
    /// it wait.
    pub branches: [Branch; 4],
    pub is_compiled: bool,
    /// How often the head has matched no branch since the code last asked for one.
    pub misses: Cell<u8>,
    /// How often the code has asked for a branch and got none.
    pub refusals: u8,
    /// How many calls have been unfolded on the way to this code.
    pub depth: u8,
    /// For a function, the index of its binder in the graph.
    pub binder: u32,
    /// The code's own index in `Compiler::codes`.
    pub index: u32,
    /// How many slots follow the arguments.
    pub above: u32,
    /// `stages[n - 1]` is the index of the stage for `n` arguments, or zero until that stage is first needed.
    /// The list is empty if partial applications of the function share only their arguments.
    pub stages: Box<[u32]>,
    /// The vertex whose value is in each slot, or `NONE`.
    pub slots: Box<[Id]>,
    /// A bit for each of the first `CASE_SLOTS` slots, which is set if the code never reads the slot. The
    /// collector clears those slots while the code waits, so that they keep nothing alive.
    pub dead: u32,
    /// For a closed function, the code that `Compiler::call_thunk` declares for it, or zero until that is
    /// first needed.
    pub as_thunk: u32,
    /// The closed recursive function that this code is a part of, if any.
    pub within: Option<Recursive>,
    /// The vertex that the code computes, as it was declared.
    pub source: Id,
    /// The vertex that the code computes, after any calls at its head have been unfolded.
    pub body: Id,
}

const _: () = assert!(CASE_SLOTS <= u32::BITS as usize, "`dead` has a bit for each slot of code that waits");

/// A head that is a function gets a branch only after this many misses, because much code runs only a few
/// times.
pub(super) const HOT: u8 = 16;

impl Code {
    /// Records that a head with this `header` has matched no branch. Returns whether to ask the compiler for
    /// one.
    #[inline(always)]
    pub fn wants_branch(&self, header: Word) -> bool {
        if self.has_stopped_asking {
            return false;
        }
        self.misses.set(self.misses.get().wrapping_add(1));
        self.misses.get() >= HOT || (self.refusals == 0 && Kind::Constructor.is(header))
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Branch {
    /// The header of the head that selects this branch, or zero while the entry is unused.
    pub header: Word,
    pub code: u32,
}

/// A closed recursive function. Its body refers to it by the vertex `name`. The function is the constant
/// `atom`, so `name` needs no slot.
#[derive(Clone, Copy)]
pub(crate) struct Recursive {
    pub name: Id,
    pub atom: Word,
}
const _: () = assert!(size_of::<Code>() <= 256);
