//! What a run holds outside its heap. A word of the kind `Handle` stands for each, and keeps it alive.

use crate::reducer::word::{Kind, MAX_PAYLOAD, Word, payload};
use alloc::{vec, vec::Vec};
use ski_core::collections::reserved;
use ski_core::term::{TermBuf, table_of};

#[derive(Default)]
pub(super) struct Handles {
    terms: Vec<Option<TermBuf>>,
    /// The places that are empty.
    vacant: Vec<u32>,
    /// What the terms take, now and after the last sweep.
    term_bytes: usize,
    swept_bytes: usize,
}

impl Handles {
    pub fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn bytes(&self) -> usize {
        reserved(&self.terms) + reserved(&self.vacant) + self.term_bytes
    }

    /// Whether enough has been added to pay for the collection of a heap of `heap_bytes`.
    pub fn is_sweep_due(&self, heap_bytes: u64) -> bool {
        self.term_bytes as u64 > 2 * self.swept_bytes as u64 + heap_bytes
    }

    /// `None` if there are too many.
    pub fn add(&mut self, term: TermBuf) -> Option<Word> {
        let place = self.vacant.pop().unwrap_or(self.terms.len() as u32);
        if place > MAX_PAYLOAD {
            return None;
        }
        self.term_bytes += table_of(&term).0.len();
        self.terms.resize(self.terms.len().max(place as usize + 1), None);
        self.terms[place as usize] = Some(term);
        Some(Kind::Handle.with(place))
    }

    pub fn get(&self, word: Word) -> Option<&TermBuf> {
        if Kind::Handle.is(word) { self.terms[payload(word) as usize].as_ref() } else { None }
    }

    /// Drops all that has no handle among the `live` words.
    pub fn sweep(&mut self, live: &[&[Word]]) {
        let mut is_live = vec![false; self.terms.len()];
        for &word in live.iter().copied().flatten().filter(|&&word| Kind::Handle.is(word)) {
            is_live[payload(word) as usize] = true;
        }
        for (place, term) in self.terms.iter_mut().enumerate() {
            if let Some(dead) = term.take_if(|_| !is_live[place]) {
                self.term_bytes -= table_of(&dead).0.len();
                self.vacant.push(place as u32);
            }
        }
        self.swept_bytes = self.term_bytes;
    }
}
