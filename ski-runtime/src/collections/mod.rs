//! Hash tables that number their keys: an `interner` of words, and `names`.

mod interner;
mod names;

pub(crate) use interner::Interner;
pub(crate) use names::Names;

/// The bytes that `list` has allocated.
pub(crate) fn reserved<T>(list: &alloc::vec::Vec<T>) -> usize {
    list.capacity() * size_of::<T>()
}
