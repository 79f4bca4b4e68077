//! What the machine runs.
//!
//! A lambda's body has no control flow. It builds some objects, pushes some arguments and goes on
//! to its head, so its code is those three lists. They read the slots at the top of the stack:
//!
//! ```text
//! arguments, last first | the code's own object | what that captures | fields, for each branch taken
//! ```

use crate::reducer::word::Word;
use alloc::boxed::Box;
use ski_core::term::Id;

/// Slots are numbered so that the code's own object has this one. A byte then names most of them.
pub(crate) const ORIGIN: usize = 96;

/// The slots that hold zero, and the address of the first new object. As bytes they are the last two.
pub(crate) const ZERO: u32 = (1 << 31) - 1;
pub(crate) const NEW: u32 = ZERO - 1;

/// The most slots of the form `Case`, and the most slots and arguments of the form `Call`.
pub(super) const CASE_SLOTS: usize = 32;
pub(super) const MAX_SLOTS: usize = ORIGIN;
pub(crate) const MAX_ARGUMENTS: usize = 12;

/// Objects are built this many words at a time.
pub(crate) const CHUNK: usize = 4;

/// A slot plus an offset. So variables, atoms and new objects are all read without a branch.
#[derive(Clone, Copy)]
pub(crate) struct Operand {
    pub slot: u32,
    pub offset: Word,
}

impl Operand {
    /// The slot, in code that is not wide.
    #[inline(always)]
    pub fn index(&self) -> usize {
        usize::from(self.slot as u8)
    }
}

impl Default for Operand {
    fn default() -> Self {
        Self { slot: ZERO, offset: 0 }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Form {
    Call,
    /// A call whose head is reduced first. If it is a constructor, no argument need be built.
    Case,
    /// A call with too many slots or arguments for the other forms.
    Wide,
    #[default]
    NotCompiled,
}

#[derive(Default)]
#[repr(align(128))]
pub(crate) struct Code {
    pub form: Form,
    /// The first slot, and the one after the last, in code that is not wide.
    pub start: u8,
    pub end: u8,
    /// How many steps a call counts: none where it only returns a value.
    pub steps: u32,
    /// The code's own index.
    pub index: u32,
    pub arity: u32,
    /// How many words its object captures.
    pub captured: u32,
    /// How many slots follow the arguments.
    pub above: u32,
    /// What is in each slot, or `NONE`.
    pub slots: Box<[Id]>,
    /// Which of the first slots it never reads, a bit each. The collector clears those.
    pub dead: u32,
    /// The new objects, headers and all, of which so many `words` count.
    pub objects: Box<[[Operand; CHUNK]]>,
    pub words: u32,
    /// Last first.
    pub arguments: Box<[Operand]>,
    /// How many more they are than the arity.
    pub growth: i32,
    pub head: Operand,
    /// Where the form `Case` goes on, for the first constructors that have come. Comparing with each
    /// in turn lets the processor guess the next code, where indexing by tag would make it wait.
    pub branches: [Branch; 4],
    /// Whether it gets no more branches.
    pub is_closed: bool,
    /// By the count of arguments less one, the code that shares the work which they allow. Zero
    /// until it is first needed, and empty where only arguments are shared.
    pub stages: Box<[u32]>,
    /// What it computes.
    pub body: Id,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Branch {
    /// Zero while it is unused.
    pub header: Word,
    pub code: u32,
}
