//! What a run holds outside its heap. A word of the kind `Handle` stands for each, and keeps it alive.

use crate::reducer::sealed::Sealed;
use crate::reducer::word::{Kind, MAX_PAYLOAD, Word, payload};
use alloc::{vec, vec::Vec};
use ski_core::collections::reserved;
use ski_core::term::{TermBuf, table_of};

/// A sweep comes after this many new handles, and one more for this many words that the last one had to read.
const LEAST_ADDED: usize = 1024;
const WORDS_PER_ADDED: usize = 16;

/// An opaque value counts as this many, since it may own far more than is known. With more, a long list of
/// them would spend most of its time in sweeps.
const OPAQUE_WEIGHT: usize = 16;

pub(crate) enum Held {
    /// A term that the run was given, to be read back as it was.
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
    /// The places that are empty.
    vacant: Vec<u32>,
    /// What is held, now and after the last sweep.
    held_bytes: usize,
    swept_bytes: usize,
    /// The words that the last sweep has read, and the handles since then.
    swept_words: usize,
    added: usize,
}

impl Handles {
    pub fn is_empty(&self) -> bool {
        self.held.is_empty()
    }

    pub fn bytes(&self) -> usize {
        reserved(&self.held) + reserved(&self.vacant) + self.held_bytes
    }

    /// Whether enough has been added to pay for the collection of a heap of `heap_bytes`.
    pub fn is_sweep_due(&self, heap_bytes: u64) -> bool {
        self.added > LEAST_ADDED + self.swept_words / WORDS_PER_ADDED
            || self.held_bytes as u64 > 2 * self.swept_bytes as u64 + heap_bytes
    }

    /// `None` if there are too many.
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

    /// Drops all that has no handle among the `live` words.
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
