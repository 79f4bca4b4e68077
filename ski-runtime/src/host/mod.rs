//! Rust values and functions inside a run.
//!
//! A `program` is a `setup`, its functions, and a `runner` that holds its code; a `shared` one has a pool
//! of runners. It is called with values, which `encode` writes to a `tape`; an `argument` is that or a term.
//! `decode` reads the result through a `decoder`, within the `footprint` and the `stack` that it may take.
//! The `calls` of a bound `function` do both the other way round. An `opaque` value passes through as it is.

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
