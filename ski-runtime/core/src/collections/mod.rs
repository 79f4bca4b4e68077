//! Small hash tables. `Interner` numbers `u64` keys, `Map` adds a value to each key, and `Names` numbers
//! strings.
//!
//! A general-purpose map would cost too much here. Cargo builds macros unoptimised, and such a map is then
//! many times slower than these few lines. It would also be compiled again for each type of key and value,
//! which would slow the build of every crate that uses ours.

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
