//! The registers of the inner loop, and the reasons for which it stops.

use crate::reducer::compile::ORIGIN;
use crate::reducer::word::{ATOM, Word};

#[derive(Clone, Copy)]
pub(super) struct Registers {
    /// The term that is applied to the arguments next.
    pub value: Word,
    /// How many words of the heap are in use. The next object is built at this address.
    pub used: u32,
    /// How many words of the stack are in use. While code runs, this is the place of the code's own object.
    pub top: u32,
    /// The place where the current arguments start, just above the innermost frame.
    pub frame: u32,
    /// How many more steps the inner loop may take before it stops.
    pub fuel: u32,
}

impl Registers {
    /// The stack starts with `ORIGIN` unused words, so that even its lowest place has a window.
    pub const START: Self = Self { value: ATOM, used: 0, top: ORIGIN as u32, frame: 0, fuel: 0 };
}

/// Counts a Church numeral while it runs.
///
/// The numeral is applied to a successor `variable` and a zero. Whenever the term above `frame` becomes
/// `variable x`, the loop adds one to `count` and continues with `x`. The chain of successors is therefore
/// never built.
#[derive(Clone, Copy, Default)]
pub(super) struct Counter {
    pub variable: Word,
    pub frame: u32,
    pub count: u128,
}

/// Why the inner loop has stopped.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// The value has reached a `HALT` frame, and the frame has been popped.
    Halt,
    /// The value has reached the `WATCHED` frame, which is still on the stack.
    Watched,
    /// The loop needs this many more words of heap.
    Heap(u32),
    /// The loop needs this many more words of stack.
    Stack(u32),
    Fuel,
    /// A thunk needs its own value, so the run can never end.
    Hole,
    /// A sealed value has been applied to an argument, which is an error.
    Sealed,
    /// The value is a bound function whose arguments have been reduced, and the host must call it.
    Bound,
    /// The code with this index has not been compiled yet.
    Code(u32),
    /// The function with this code has no stage yet for the number of arguments on the stack.
    Stage(u32),
    /// The code with this index asks for a branch for the value, which is its head.
    Branch(u32),
    /// Arithmetic has to know whether the function with this code is a sum, a product or a length.
    Shape(u32),
}
