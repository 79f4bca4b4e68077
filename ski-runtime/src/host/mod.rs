//! Rust values and functions inside a run.

mod argument;
mod decode;
mod decoder;
mod encode;
mod footprint;
mod function;
mod program;
mod stack;
mod tape;

pub use argument::Argument;
pub use decode::Decode;
pub use decoder::Decoder;
pub use encode::{Encode, Encoder, Fields};
pub use function::Function;
pub use program::Program;

pub(crate) use decoder::result;
pub(crate) use tape::Tape;
