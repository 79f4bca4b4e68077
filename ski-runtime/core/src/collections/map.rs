//! A map from `u64` keys to `u32` values.

use super::interner::Interner;
use alloc::vec::Vec;

#[derive(Clone, Default)]
pub struct Map {
    keys: Interner,
    values: Vec<u32>,
}

impl Map {
    pub fn get(&self, key: u64) -> Option<u32> {
        Some(self.values[self.keys.find(key)? as usize])
    }

    pub fn insert(&mut self, key: u64, value: u32) {
        match self.values.get_mut(self.keys.intern(key, None) as usize) {
            Some(earlier) => *earlier = value,
            None => self.values.push(value),
        }
    }
}
