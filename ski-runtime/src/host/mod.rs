//! Passes Rust values and Rust functions to a running term.
//!
//! | file | job |
//! | --- | --- |
//! | `program`, `shared` | the public `Program`, and `SharedProgram` for many threads |
//! | `setup`, `runner` | a program's term and limits, and a machine that runs one call at a time |
//! | `encode`, `tape`, `argument` | turn a Rust value into a flat list, which is loaded into the machine |
//! | `decode`, `decoder`, `log` | turn a term on the machine's stack back into a Rust value |
//! | `collections`, `opaque` | both directions for maps, sets and queues, and for values that stay sealed |
//! | `blocks`, `footprint`, `stack` | measure the heap and the stack that decoding takes |
//! | `stand_ins` | variables that replace sealed values where a value has to be written as a term |
//! | `function`, `calls` | the closures that can be bound to a name, and how the machine calls them |

mod argument;
mod blocks;
mod calls;
mod collections;
mod decode;
mod decoder;
mod encode;
mod footprint;
mod function;
mod log;
mod opaque;
mod program;
mod runner;
mod setup;
#[cfg(feature = "std")]
mod shared;
mod stack;
mod stand_ins;
mod tape;

pub use argument::Argument;
pub use decode::Decode;
pub use decoder::Decoder;
pub use encode::{Encode, Encoder, Fields};
pub use function::{Failure, Function};
pub use opaque::Opaque;
pub use program::Program;
#[cfg(feature = "std")]
pub use shared::SharedProgram;

pub(crate) use decoder::result;
pub(crate) use stand_ins::StandIns;
pub(crate) use tape::Tape;
