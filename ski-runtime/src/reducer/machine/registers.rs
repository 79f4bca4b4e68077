//! Where the inner loop stands, and why it stops.

use crate::reducer::compile::ORIGIN;
use crate::reducer::word::{ATOM, Word};

#[derive(Clone, Copy)]
pub(super) struct Registers {
    /// What is applied next.
    pub value: Word,
    /// The words of the heap in use.
    pub used: u32,
    /// The words of the stack in use. While code runs, the place of its own object.
    pub top: u32,
    /// Where the arguments start.
    pub frame: u32,
    /// How many more steps may be taken.
    pub fuel: u32,
}

impl Registers {
    /// The stack starts at the origin, so that even its bottom has a window.
    pub const START: Self = Self { value: ATOM, used: 0, top: ORIGIN as u32, frame: 0, fuel: 0 };
}

/// Reads a Church numeral as it runs: `variable x` at the top counts one, and goes on with `x`.
#[derive(Clone, Copy, Default)]
pub(super) struct Counter {
    pub variable: Word,
    pub frame: u32,
    pub count: u128,
}

#[derive(Clone, Copy)]
pub(super) enum Stop {
    /// The value has reached a `HALT` frame, which is gone.
    Halt,
    /// It has reached the `WATCHED` frame, which is still there.
    Watched,
    /// It needs this many more words.
    Heap(u32),
    Stack(u32),
    Fuel,
    /// The value is needed to compute itself.
    Hole,
    /// The value is sealed, and has an argument.
    Sealed,
    /// The value is a Rust function, and its arguments are reduced.
    Bound,
    /// This code is not compiled.
    Code(u32),
    /// The function's code has no stage for the arguments at hand.
    Stage(u32),
    /// The code has no branch for the value yet.
    Branch(u32),
    /// Arithmetic has to know whether the function with this code is a sum or a product.
    Shape(u32),
}
