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
    /// Open addressing, at most half full. A slot holds an id plus one, or zero.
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
        let slot = self.slot(key);
        if self.slots[slot] != 0 {
            return self.slots[slot] - 1;
        }
        self.keys[self.len as usize] = key;
        self.len += 1;
        self.slots[slot] = self.len;
        if self.len as usize == self.keys.len() {
            self.grow();
        }
        self.len - 1
    }

    /// The slot that holds `key`, or the empty one that would.
    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let mut slot = ((key ^ key >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> self.shift) as usize;
        while self.slots[slot] != 0 && self.keys[self.slots[slot] as usize - 1] != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[cold]
    fn grow(&mut self) {
        let mut keys = vec![0; 2 * self.keys.len()];
        keys[..self.keys.len()].copy_from_slice(&self.keys);
        self.keys = keys.into();
        self.slots = vec![0; 2 * self.keys.len()].into();
        self.shift -= 1;
        for id in 0..self.len {
            self.slots[self.slot(self.key(id))] = id + 1;
        }
    }
}
