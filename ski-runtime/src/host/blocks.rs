//! Estimates what the allocator really takes for a decoded value, so that the memory limit can count it.

/// The bytes that an allocation of `bytes` takes. The figures are glibc's on a 64-bit machine: a header of 8
/// bytes, a multiple of 16, and at least 32. Other allocators take about the same or less.
#[inline]
pub(super) const fn block(bytes: usize) -> usize {
    match bytes {
        0 => 0,
        1..=24 => 32,
        _ => (bytes + 8).next_multiple_of(16),
    }
}

/// The bytes that a pointer's allocation takes, if it holds `counters` reference counts and `len` values.
pub(super) const fn pointer_block<T>(counters: usize, len: usize) -> usize {
    block((counters * size_of::<usize>()).next_multiple_of(align_of::<T>()) + len * size_of::<T>())
}
