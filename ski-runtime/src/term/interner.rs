//! Numbers distinct keys in the order in which they first appear.
//!
//! Cargo builds macros unoptimised, where a general hash map is many times slower than these few
//! lines. For the same reason the arrays are boxed slices: indexing one needs no call.

use super::Id;
use alloc::{boxed::Box, vec};

pub(crate) struct Interner {
    /// The first `len` are in use.
    keys: Box<[u64]>,
    len: u32,
    /// Open addressing, at most half full. A slot is zero, or has an id plus one in its low bits and
    /// more of the hash above them, so that a probe seldom has to fetch a key.
    slots: Box<[u32]>,
    /// Brings a hash down to a slot.
    shift: u32,
}

impl Interner {
    pub fn new() -> Self {
        Self { keys: vec![0; 64].into(), len: 0, slots: vec![0; 128].into(), shift: 64 - 7 }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub fn key(&self, id: Id) -> u64 {
        self.keys[id as usize]
    }

    /// The id of `key`, which is the previous `len` if the key is new.
    #[inline]
    pub fn intern(&mut self, key: u64) -> Id {
        let (slot, mask) = self.slot(key);
        if self.slots[slot] != 0 {
            return (self.slots[slot] & mask) - 1;
        }
        self.keys[self.len as usize] = key;
        self.len += 1;
        self.slots[slot] = hash(key) as u32 & !mask | self.len;
        if self.len as usize == self.keys.len() {
            self.grow();
        }
        self.len - 1
    }

    /// The slot that holds `key`, or the empty one that would, and the bits that hold an id.
    #[inline(always)]
    fn slot(&self, key: u64) -> (usize, u32) {
        let (hash, mask) = (hash(key), self.slots.len() as u32 - 1);
        let mut slot = (hash >> self.shift) as usize;
        loop {
            let entry = self.slots[slot];
            if entry == 0
                || (entry ^ hash as u32) & !mask == 0 && self.keys[(entry & mask) as usize - 1] == key
            {
                return (slot, mask);
            }
            slot = (slot + 1) & mask as usize;
        }
    }

    #[cold]
    fn grow(&mut self) {
        let mut keys = vec![0; 2 * self.keys.len()];
        keys[..self.keys.len()].copy_from_slice(&self.keys);
        self.keys = keys.into();
        self.slots = vec![0; 2 * self.keys.len()].into();
        self.shift -= 1;
        for id in 0..self.len {
            let (slot, mask) = self.slot(self.key(id));
            self.slots[slot] = hash(self.key(id)) as u32 & !mask | (id + 1);
        }
    }
}

#[inline(always)]
fn hash(key: u64) -> u64 {
    let product = key as u128 * 0x9e37_79b9_7f4a_7c15;
    (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}
