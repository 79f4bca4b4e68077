//! Small hash tables: an `interner` of words, a `map` on top of it, and `names`.
//!
//! Cargo builds macros unoptimised, where a general map is many times slower than these few lines.
//! It would also be compiled anew for each type of key and value, and every embedder would wait for that.

mod interner;
mod map;
mod names;

pub use interner::Interner;
pub use map::Map;
pub use names::{Names, hash};

/// The bytes that `list` has allocated.
pub fn reserved<T>(list: &alloc::vec::Vec<T>) -> usize {
    list.capacity() * size_of::<T>()
}
