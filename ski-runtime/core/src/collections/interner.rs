//! Numbers distinct keys in the order in which they first appear.
//!
//! The arrays are boxed slices, since indexing one needs no call even in an unoptimised build.

use alloc::{boxed::Box, vec};

/// Ids are stored plus one, so that zero means none.
#[derive(Clone, Default)]
pub struct Interner {
    /// The first `len` are in use.
    keys: Box<[u64]>,
    len: u32,
    /// By id, the first two keys that it owns.
    owned: Box<[[u32; 2]]>,
    /// Every other key, by open addressing, at most half full.
    slots: Box<[u32]>,
    hashed: usize,
}

impl Interner {
    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.keys) + size_of_val(&*self.owned) + size_of_val(&*self.slots)
    }

    #[inline]
    pub fn key(&self, id: u32) -> u64 {
        self.keys[id as usize]
    }

    /// The id of `key`, which is the previous `len` if the key is new.
    ///
    /// A key must always come with the same `owner`. A node's is its newest child, which is likely
    /// to be in the processor's cache and to own little else. A large hash table is neither.
    #[inline]
    pub fn intern(&mut self, key: u64, owner: Option<u32>) -> u32 {
        if let Some(owner) = owner {
            match self.owned[owner as usize] {
                [0, _] => self.owned[owner as usize][0] = self.len + 1,
                [first, _] if self.keys[first as usize - 1] == key => return first - 1,
                [_, 0] => self.owned[owner as usize][1] = self.len + 1,
                [_, second] if self.keys[second as usize - 1] == key => return second - 1,
                _ => return self.intern_by_hash(key),
            }
            return self.push(key);
        }
        self.intern_by_hash(key)
    }

    /// The id of a key that has no owner.
    pub fn find(&self, key: u64) -> Option<u32> {
        if self.slots.is_empty() { None } else { self.slots[self.slot(key)].checked_sub(1) }
    }

    fn intern_by_hash(&mut self, key: u64) -> u32 {
        if 2 * self.hashed >= self.slots.len() {
            let larger = vec![0; (2 * self.slots.len()).max(32)].into();
            for &entry in &core::mem::replace(&mut self.slots, larger) {
                if entry != 0 {
                    self.slots[self.slot(self.key(entry - 1))] = entry;
                }
            }
        }
        let slot = self.slot(key);
        if self.slots[slot] == 0 {
            self.slots[slot] = self.push(key) + 1;
            self.hashed += 1;
        }
        self.slots[slot] - 1
    }

    /// The slot that holds `key`, or the empty one that would.
    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = mix(key) as usize & mask;
        while self.slots[slot] != 0 && self.keys[self.slots[slot] as usize - 1] != key {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// A new id for `key`. Used alone, it makes an id that `intern` never finds.
    #[inline(always)]
    pub fn push(&mut self, key: u64) -> u32 {
        if self.len as usize == self.keys.len() {
            double(&mut self.keys);
            double(&mut self.owned);
        }
        self.keys[self.len as usize] = key;
        self.len += 1;
        self.len - 1
    }
}

#[cold]
fn double<T: Copy + Default>(array: &mut Box<[T]>) {
    let mut larger = core::mem::take(array).into_vec();
    larger.resize((2 * larger.len()).max(64), T::default());
    *array = larger.into();
}

#[inline(always)]
pub(super) fn mix(key: u64) -> u32 {
    ((key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}
