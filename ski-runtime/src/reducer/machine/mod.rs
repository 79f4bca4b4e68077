//! The machine, which runs compiled code and bare combinators lazily, within the limits on steps and memory.
//!
//! The machine has a heap of objects, a stack of arguments, and a current *value* that it applies to those
//! arguments. It uses these terms:
//!
//! - A *frame* is a mark on the stack that hides the arguments below it. It says what is to happen to the
//!   value that comes back to it, such as being stored in a thunk. A *place* is an index into the stack.
//! - A *window* is a view of a fixed number of words of the stack or the heap.
//! - *Fuel* is the number of steps that the inner loop may take before it has to stop for a check.
//! - A *handle* is an atom that stands for a Rust value outside the heap.
//! - The *host* is the code that started the run. It receives progress reports and calls bound functions.
//! - A *reader* is code that inspects a result, such as read-back or a decoder. The collector moves objects,
//!   so a reader keeps its terms on the stack, where the collector updates them.
//!
//! The files fit together as follows:
//!
//! - `state` defines `Machine`. Its main parts are the code in `loaded`, the heap and the stack in `memory`,
//!   and the step count in `meter`.
//! - `inner` is the loop that reduces terms. It works on the `registers`, and sees memory through the windows
//!   that `layout` defines. It stops whenever it needs code, memory, fuel or the host.
//! - `run` is the outer loop, which provides what the inner loop needs and starts it again. It calls bound
//!   functions through `host`, and has `cycles` look for a run that repeats itself.
//! - `room` enforces the memory limit. It runs the collector in `heap`, after which `handles` drops the Rust
//!   values that are no longer used.
//! - `stack` and `counting` have the methods with which terms are loaded and results are read.

mod counting;
mod cycles;
mod handles;
mod heap;
mod host;
mod inner;
mod layout;
mod loaded;
mod memory;
mod meter;
mod registers;
mod room;
mod run;
mod stack;
mod state;

pub(crate) use cycles::Reading;
pub(crate) use handles::Held;
pub(crate) use host::{Caller, Context, Host};
pub(crate) use state::Machine;
