//! Numbers distinct names in the order in which they first appear.

use super::reserved;
use alloc::{string::String, vec, vec::Vec};

#[derive(Clone, Default)]
pub struct Names {
    /// All the names, joined with no separator.
    text: String,
    /// For each name, the offset in `text` at which it ends.
    ends: Vec<usize>,
    /// A hash table with open addressing, at most half full. A slot holds a name's number plus one, or zero
    /// if the slot is empty.
    slots: Vec<u32>,
}

impl Names {
    pub const fn new() -> Self {
        Self { text: String::new(), ends: Vec::new(), slots: Vec::new() }
    }

    pub fn count(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn bytes(&self) -> usize {
        self.text.capacity() + reserved(&self.ends) + reserved(&self.slots)
    }

    pub fn get(&self, number: u32) -> &str {
        let start = if number == 0 { 0 } else { self.ends[number as usize - 1] };
        &self.text[start..self.ends[number as usize]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.count()).map(|number| self.get(number))
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        if self.slots.is_empty() { None } else { self.slots[self.slot(name)].checked_sub(1) }
    }

    /// Returns the number of `name`, and first adds the name if it is new.
    pub fn number(&mut self, name: &str) -> u32 {
        if 2 * self.ends.len() >= self.slots.len() {
            self.slots = vec![0; (2 * self.slots.len()).max(16)];
            for number in 0..self.count() {
                let slot = self.slot(self.get(number));
                self.slots[slot] = number + 1;
            }
        }
        let slot = self.slot(name);
        if self.slots[slot] == 0 {
            self.text += name;
            self.ends.push(self.text.len());
            self.slots[slot] = self.count();
        }
        self.slots[slot] - 1
    }

    /// Removes all but the first `count` names.
    pub fn truncate(&mut self, count: u32) {
        // With linear probing, the way to an older name never passes a newer name's slot, so that can be emptied.
        for number in (count..self.count()).rev() {
            let slot = self.slot(self.get(number));
            self.slots[slot] = 0;
            self.ends.pop();
        }
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }

    /// Returns the slot that holds `name`, or else the empty slot where `name` belongs.
    fn slot(&self, name: &str) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash(name.as_bytes()) as usize & mask;
        while self.slots[slot] != 0 && self.get(self.slots[slot] - 1) != name {
            slot = (slot + 1) & mask;
        }
        slot
    }
}

/// Hashes `bytes` with FNV-1a, and then mixes the bits. The layout of `convert/smallest/tables/closed.bin`
/// depends on this function, so generate that table again after any change here.
pub fn hash(bytes: &[u8]) -> u32 {
    let mut sum: u64 = 0xcbf2_9ce4_8422_2325;
    for &byte in bytes {
        sum = (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    super::interner::mix(sum)
}
