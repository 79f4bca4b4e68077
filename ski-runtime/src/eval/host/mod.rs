//! Rust values and functions inside a run.

mod decode;
mod decoder;
mod encode;
mod function;
mod program;
mod stack;
mod tape;

pub use decode::Decode;
pub use decoder::Decoder;
pub use encode::{Encode, Encoder, Fields};
pub use function::Function;
pub use program::Program;

pub(super) use decoder::result;
pub(super) use tape::Tape;
