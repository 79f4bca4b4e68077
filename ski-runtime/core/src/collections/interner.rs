//! Numbers distinct keys in the order in which they first appear.
//!
//! The arrays are boxed slices because, unlike a `Vec`, a slice is indexed without a function call even in an
//! unoptimised build.

use alloc::{boxed::Box, vec};

/// `owned` and `slots` store each id plus one, so that zero can mean an empty place.
#[derive(Clone, Default)]
pub struct Interner {
    /// The key of each id. Only the first `len` entries are in use.
    keys: Box<[u64]>,
    len: u32,
    /// For each id, the ids of the first two keys that named it as their owner. See `intern`.
    owned: Box<[[u32; 2]]>,
    /// A hash table with open addressing for all the other keys. It is at most half full.
    slots: Box<[u32]>,
    used_slots: usize,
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

    /// Returns the id of `key`. A new key gets the next unused id.
    ///
    /// `owner` is the id of an earlier key, beside which this key is stored if there is room. A key must
    /// always come with the same owner. For a node of a term, pass its newest child. That child is likely to
    /// be in the processor's cache and to own few other keys, so this avoids a slow look into a large hash
    /// table.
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

    /// Returns the id of `key`, which must have been interned without an owner.
    pub fn find(&self, key: u64) -> Option<u32> {
        if self.slots.is_empty() { None } else { self.slots[self.slot(key)].checked_sub(1) }
    }

    fn intern_by_hash(&mut self, key: u64) -> u32 {
        if 2 * self.used_slots >= self.slots.len() {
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
            self.used_slots += 1;
        }
        self.slots[slot] - 1
    }

    /// Returns the slot that holds `key`, or else the empty slot where `key` belongs.
    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = mix(key) as usize & mask;
        while self.slots[slot] != 0 && self.keys[self.slots[slot] as usize - 1] != key {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// Gives `key` a new id without indexing it, so `intern` will not find an id that a caller gets this way.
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
