//! The Rust values that a run holds outside its heap.
//!
//! An atom of the kind `Handle` stands for each value. After each garbage collection, a *sweep* drops the
//! values whose handles no longer occur in the heap or on the stack.

use crate::reducer::sealed::Sealed;
use crate::reducer::word::{Kind, MAX_PAYLOAD, Word, payload};
use alloc::{vec, vec::Vec};
use ski_core::collections::reserved;
use ski_core::term::{TermBuf, table_of};

/// A sweep is due after `LEAST_ADDED` new handles, plus one for every `WORDS_PER_ADDED` words that the last
/// sweep had to read. The cost of sweeping thus stays in proportion to the number of new handles.
const LEAST_ADDED: usize = 1024;
const WORDS_PER_ADDED: usize = 16;

/// An opaque value counts as this many new handles, because it may own far more memory than the machine can
/// see. With a larger weight, building a long list of opaque values would spend most of its time in sweeps.
const OPAQUE_WEIGHT: usize = 16;

pub(crate) enum Held {
    /// A term that was passed to the run, kept so that it can be read back unchanged.
    Term(TermBuf),
    Sealed(Sealed),
}

impl Held {
    fn bytes(&self) -> usize {
        match self {
            Self::Term(term) => table_of(term).0.len(),
            Self::Sealed(sealed) => sealed.bytes(),
        }
    }
}

#[derive(Default)]
pub(super) struct Handles {
    held: Vec<Option<Held>>,
    /// The indexes in `held` that are empty and can be reused.
    vacant: Vec<u32>,
    /// The bytes that the held values own now.
    held_bytes: usize,
    /// The bytes that the held values owned after the last sweep.
    swept_bytes: usize,
    /// How many words the last sweep read.
    swept_words: usize,
    /// How many handles have been added since the last sweep, with opaque values weighted.
    added: usize,
}

impl Handles {
    pub fn is_empty(&self) -> bool {
        self.held.is_empty()
    }

    pub fn bytes(&self) -> usize {
        reserved(&self.held) + reserved(&self.vacant) + self.held_bytes
    }

    /// Whether enough has been added since the last sweep to justify collecting a heap of `heap_bytes`.
    pub fn is_sweep_due(&self, heap_bytes: u64) -> bool {
        self.added > LEAST_ADDED + self.swept_words / WORDS_PER_ADDED
            || self.held_bytes as u64 > 2 * self.swept_bytes as u64 + heap_bytes
    }

    /// Stores `held` and returns its handle. Returns `None` if its index would not fit in a payload.
    pub fn add(&mut self, held: Held) -> Option<Word> {
        let place = self.vacant.pop().unwrap_or(self.held.len() as u32);
        if place > MAX_PAYLOAD {
            return None;
        }
        self.held_bytes += held.bytes();
        self.added += if let Held::Sealed(Sealed::Opaque(_)) = held { OPAQUE_WEIGHT } else { 1 };
        match self.held.get_mut(place as usize) {
            Some(vacant) => *vacant = Some(held),
            None => self.held.push(Some(held)),
        }
        Some(Kind::Handle.with(place))
    }

    pub fn get(&self, word: Word) -> Option<&Held> {
        self.held.get(Kind::Handle.payload_or_more(word))?.as_ref()
    }

    /// Drops each value whose handle is not among the `live` words.
    pub fn sweep(&mut self, live: &[&[Word]]) {
        let mut is_live = vec![false; self.held.len()];
        for &word in live.iter().copied().flatten().filter(|&&word| Kind::Handle.is(word)) {
            is_live[payload(word) as usize] = true;
        }
        for (place, held) in self.held.iter_mut().enumerate() {
            if let Some(dead) = held.take_if(|_| !is_live[place]) {
                self.held_bytes -= dead.bytes();
                self.vacant.push(place as u32);
            }
        }
        self.swept_words = live.iter().map(|words| words.len()).sum::<usize>() + self.held.len();
        (self.swept_bytes, self.added) = (self.held_bytes, 0);
    }
}
