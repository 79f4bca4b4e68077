//! What the machine runs.
//!
//! A lambda's body has no control flow. It builds some objects, pushes some arguments and goes on
//! to its head, so its code is those three lists. They read the slots at the top of the stack:
//!
//! ```text
//! arguments, last first | the code's own object | what that captures | fields, for each branch taken
//! ```

use crate::reducer::word::{Kind, Word};
use alloc::boxed::Box;
use core::cell::Cell;
use ski_core::term::Id;

/// Slots are numbered so that the code's own object has this one. A byte then names most of them.
pub(crate) const ORIGIN: usize = 96;

/// The slots that hold zero, and the address of the first new object. As bytes they are the last two.
pub(crate) const ZERO: u32 = (1 << 31) - 1;
pub(crate) const NEW: u32 = ZERO - 1;

/// The most slots of the kind `Case`, and the most slots and arguments of the kind `Call`.
pub(crate) const CASE_SLOTS: usize = 32;
pub(crate) const MAX_SLOTS: usize = ORIGIN;
pub(crate) const MAX_ARGUMENTS: usize = 12;

/// The most arguments of a call that is put off with no code of its own, in a small body. The inner loop
/// has a quick way for these.
pub(crate) const SHORT_CALL: usize = 3;

/// The most arguments of a Rust function.
pub(crate) const MOST_BOUND_ARGUMENTS: usize = 4;

/// Objects are built this many words at a time.
pub(crate) const CHUNK: usize = 4;

/// A slot plus an offset. So variables, atoms and new objects are all read without a branch.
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
    Call,
    /// A call whose head is reduced first. If it is a constructor, no argument need be built.
    Case,
    /// A call with too many slots or arguments for the other kinds, or one that is not compiled yet. A fourth
    /// kind would make the inner loop jump through a table.
    #[default]
    Wide,
}

#[derive(Default)]
// What each call reads comes first, within two lines of the cache. The size is a power of two.
#[repr(C, align(128))]
pub(crate) struct Code {
    pub kind: CodeKind,
    /// The first slot, and the one after the last, in code that is not wide.
    pub start: u8,
    pub end: u8,
    /// Whether it gets no more branches.
    pub is_closed: bool,
    /// Whether it has no arguments, and a head that needs no reduction.
    pub is_value: bool,
    /// The code of its head, if that is a closed function with enough arguments. Otherwise no code's index.
    pub callee: u32,
    /// How many steps a call counts: none where it only returns a value.
    pub steps: u32,
    pub arity: u32,
    /// How many words its object captures. For a branch, those of the head that has chosen it.
    pub captured: u32,
    /// The new objects, headers and all, of which so many `words` count.
    pub objects: Box<[[Operand; CHUNK]]>,
    pub words: u32,
    /// How many more the arguments are than the arity.
    pub growth: i32,
    pub head: Operand,
    /// Last first. The first few are also here in the code itself.
    pub arguments: Box<[Operand]>,
    pub first_arguments: [Operand; CHUNK],
    /// Where the kind `Case` goes on, for the first constructors that have come. Comparing with each
    /// in turn lets the processor guess the next code, where indexing by tag would make it wait.
    pub branches: [Branch; 4],
    pub is_compiled: bool,
    /// How often its head has been none of its branches, and how often it has then been refused one.
    pub misses: Cell<u8>,
    pub refusals: u8,
    /// How many calls have been unfolded on the way to it.
    pub depth: u8,
    /// For a function, its binder.
    pub binder: u32,
    /// The code's own index.
    pub index: u32,
    /// How many slots follow the arguments.
    pub above: u32,
    /// By the count of arguments less one, the code that shares the work which they allow. Zero
    /// until it is first needed, and empty where only arguments are shared.
    pub stages: Box<[u32]>,
    /// What is in each slot, or `NONE`.
    pub slots: Box<[Id]>,
    /// Which of the first slots it never reads, a bit each. The collector clears those.
    pub dead: u32,
    /// For a closed function, the code of a thunk that holds its arguments. Zero until it is first needed.
    pub as_thunk: u32,
    /// The closed recursive function that it is part of.
    pub within: Option<Recursive>,
    /// What it computes, before and after its head is unfolded.
    pub source: Id,
    pub body: Id,
}

const _: () = assert!(CASE_SLOTS <= u32::BITS as usize, "`dead` has a bit for each slot of code that waits");

/// The misses after which a function is worth a branch. Much code runs only a few times.
pub(super) const HOT: u8 = 16;

impl Code {
    /// Counts a head with this `header` that is none of its branches. Tells whether to ask for one.
    #[inline(always)]
    pub fn wants_branch(&self, header: Word) -> bool {
        if self.is_closed {
            return false;
        }
        self.misses.set(self.misses.get().wrapping_add(1));
        self.misses.get() >= HOT || (self.refusals == 0 && Kind::Constructor.is(header))
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Branch {
    /// Zero while it is unused.
    pub header: Word,
    pub code: u32,
}

/// A function that is an atom, and the vertex by which its body means it. That needs no slot.
#[derive(Clone, Copy)]
pub(crate) struct Recursive {
    pub name: Id,
    pub atom: Word,
}
const _: () = assert!(size_of::<Code>() <= 256);
