//! The free names of a term, numbered.

use alloc::{collections::BTreeMap, string::String, vec::Vec};

#[derive(Default)]
pub(crate) struct Names {
    list: Vec<String>,
    numbers: BTreeMap<String, u32>,
    bytes: usize,
}

impl Names {
    /// The number of `name`, which is added if it is new.
    pub fn number(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| {
            self.numbers.insert(name.into(), self.list.len() as u32);
            self.list.push(name.into());
            self.bytes += 2 * (name.len() + 2 * size_of::<String>());
            self.list.len() as u32 - 1
        })
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.numbers.get(name).copied()
    }

    /// About what the names take.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn get(&self, number: u32) -> &str {
        &self.list[number as usize]
    }

    /// Every name, by its number.
    pub fn list(&self) -> &[String] {
        &self.list
    }
}
