//! The inner loop, a push/enter machine: applies a value to the arguments on the stack, until it has too few.
//!
//! `enter` does that for each kind of value, and `execute` runs a piece of code. `rules` has the values
//! without code, and `bound` the Rust functions. `frames` has what a thunk leaves on the stack, and
//! `state` what they all work on.
//!
//! Between two values all state is in the registers, the heap and the stack. So the loop may stop there to
//! collect or compile, and go on later. All of it is inlined into one function, which keeps the registers
//! in the processor's.

mod arithmetic;
mod bound;
mod enter;
mod execute;
mod frames;
mod rules;
mod state;

pub(super) use state::{InnerLoop, Outside};
