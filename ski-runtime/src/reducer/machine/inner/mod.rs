//! The inner loop, which applies the current value to the arguments on the stack until it has to stop.
//!
//! This is a push/enter machine. A caller pushes the arguments and *enters* the function, which checks for
//! itself whether it has been *given* enough of them. A value that has no arguments left is returned to the
//! innermost frame. When a thunk is entered, it is *blackholed*: its header becomes `HOLE`, which lets the
//! collector free what it captured and reveals a thunk that needs its own value.
//!
//! - `enter` has the loop itself, and decides what each kind of value does with its arguments.
//! - `execute` runs compiled code.
//! - `rules` reduces combinators and integers, which have no code.
//! - `bound` calls bound Rust functions, and `arithmetic` carries out operations on numerals.
//! - `frames` pushes frames and returns values to them.
//! - `state` defines `InnerLoop`, and the helpers that all these files use.
//!
//! Between two values, all state is in the registers, the heap and the stack. The loop can therefore stop
//! there to let the outer loop collect or compile, and continue later. The whole loop is inlined into one
//! function, so that the machine's registers can stay in the processor's registers.

mod arithmetic;
mod bound;
mod enter;
mod execute;
mod frames;
mod rules;
mod state;

pub(super) use state::{InnerLoop, Outside};
