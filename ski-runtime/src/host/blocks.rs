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

/// The most bytes that a `BTreeMap` of `len` entries takes. The standard library does not report this, so the
/// figures follow its source: a node has room for 11 entries, and holds at least 5 unless it is the root.
pub(super) const fn btree_blocks<K, V>(len: usize) -> usize {
    // A node also has a pointer to its parent, and two small counts.
    let leaf = 11 * (size_of::<K>() + size_of::<V>()) + 16;
    // At most one node in six is internal, and has 12 pointers to its children as well.
    let children = 12 * size_of::<usize>();
    match len {
        0 => 0,
        1..=11 => block(leaf),
        _ => len.div_ceil(5).saturating_mul(block(leaf + children / 6)).saturating_add(children),
    }
}

/// The bytes that the standard hash table takes to hold `capacity` entries. Its number of buckets is a power of
/// two, of which an eighth stay empty. The array of buckets is padded to a multiple of 16 bytes. A control
/// byte follows for each bucket, and then 16 more.
#[cfg(feature = "std")]
pub(super) const fn hash_table_block<T>(capacity: usize) -> usize {
    if capacity == 0 {
        return 0;
    }
    let buckets = (capacity + capacity.div_ceil(7)).next_power_of_two();
    block((buckets * size_of::<T>()).next_multiple_of(16) + buckets + 16)
}
