//! Proves that a run never ends, by finding it in the same state twice.
//!
//! This is Brent's method. Each time that the work has doubled, a state is saved and compared with those that follow, for
//! a small share of that work. States are compared word for word, so no run that ends is refused.

use super::heap::fields;
use super::layout::Next;
use super::memory::Memory;
use crate::reducer::word::{self, ATOM, Kind, Word, payload, resolve};
use alloc::vec::Vec;
use ski_core::collections::Interner;
use ski_core::error::{Endless, Error, repetition};

/// The work before the first look, which most short runs never reach. And what any look may cost: enough
/// for the states of the small loops that people type.
const FIRST_LOOK: u64 = 1 << 12;
const LEAST_EFFORT: u64 = 1 << 8;

/// One part in this many of the work goes into looking. A unit of that costs as much as several steps.
const SHARE: u64 = 1 << 10;

/// A word of a state takes up to about this many bytes while it is saved and compared. That is not
/// counted, but stays within half of the sixteenth of the memory limit that the heap leaves free.
const BYTES_PER_WORD: u64 = 64;

fn most_words(memory: u64) -> usize {
    usize::try_from((memory / 32 / BYTES_PER_WORD).max(LEAST_EFFORT)).unwrap_or(usize::MAX)
}

pub(super) struct Detector {
    /// The work before the reduction that is watched, and that at which the next look starts.
    start: u64,
    next: u64,
    /// What is left of this one: a unit for each state, and for each word of one.
    effort: u64,
    /// The saved state, or nothing.
    words: Vec<Word>,
    /// Where on the stack it was, as its start and its end.
    place: (u32, u32),
    /// What is next after the frame that says `WATCHED`.
    hidden: Option<Next>,
}

impl Detector {
    /// For a reduction that starts after this much `work`.
    pub(super) const fn after(work: u64) -> Self {
        Self {
            start: work,
            next: work + FIRST_LOOK,
            effort: 0,
            words: Vec::new(),
            place: (0, 0),
            hidden: None,
        }
    }

    /// How much more `work` may pass unseen.
    pub(super) fn until_next_look(&self, work: u64) -> u64 {
        if self.effort > 0 { 1 } else { self.next.saturating_sub(work).max(1) }
    }

    /// Whether to look at the state after this much `work`.
    #[inline]
    fn is_looking(&mut self, work: u64) -> bool {
        if self.effort == 0 && work >= self.next {
            let own = work - self.start;
            (self.next, self.effort) = (work + own, LEAST_EFFORT + own / SHARE);
            self.words.clear();
        }
        self.effort = self.effort.saturating_sub(1);
        self.effort > 0
    }

    fn save(&mut self, state: State<'_>, place: (u32, u32)) {
        let most = state.most.min(self.effort as usize / 3);
        self.words.clear();
        self.words.extend(state.take(most));
        self.effort = if self.words.len() < most { self.effort - self.words.len() as u64 } else { 0 };
        self.place = place;
    }

    fn compare(&mut self, mut state: State<'_>) -> Result<(), Error> {
        // A state's words say where they end, so a prefix that is equal is the whole.
        let equal = self.words.iter().take_while(|&&word| state.next() == Some(word)).count();
        self.effort = self.effort.saturating_sub(equal as u64);
        if equal == self.words.len() { Err(repetition(Endless::Term)) } else { Ok(()) }
    }

    /// Refuses a reduction that has the same value and arguments above the same frame as before.
    pub fn look_at_reduction(
        &mut self,
        memory: &mut Memory,
        sizes: &[u32],
        steps: u64,
        limit: u64,
    ) -> Result<(), Error> {
        if !self.is_looking(steps) {
            return Ok(());
        }
        let place = (memory.at.frame, memory.at.top);
        if self.words.is_empty() {
            self.unwatch(memory);
        }
        if self.hidden.is_some() && place != self.place {
            return Ok(());
        }
        let arguments = &memory.stack[place.0 as usize..place.1 as usize];
        let state =
            State::new(&memory.heap.words, sizes, memory.at.value, arguments, Word::MAX, most_words(limit));
        if self.hidden.is_some() {
            return self.compare(state);
        }
        self.save(state, place);
        self.hidden = Some(memory.frame_below(place.0).replace_next(Next::WATCHED));
        Ok(())
    }

    /// Forgets the saved reduction, which has returned or is no longer all that decides the next.
    #[inline]
    pub fn unwatch(&mut self, memory: &mut Memory) {
        if let Some(next) = self.hidden.take() {
            memory.frame_below(self.place.0).replace_next(next);
        }
    }
}

/// The detector of one read-back. It refuses one that meets a term again inside itself.
pub(crate) struct Reading {
    detector: Detector,
    terms: u64,
}

impl Default for Reading {
    fn default() -> Self {
        Self { detector: Detector::after(0), terms: 0 }
    }
}

impl Reading {
    /// Makes a detector that looks from the first term on, for a read-back that is likely to repeat.
    pub fn suspicious() -> Self {
        Self { detector: Detector { next: 0, ..Detector::after(0) }, terms: 0 }
    }

    /// Counts a term, and tells whether to look at it.
    #[inline]
    pub(super) fn is_looking(&mut self) -> bool {
        self.terms += 1;
        self.detector.is_looking(self.terms)
    }

    /// Looks at the `count` terms on top of the stack, but for the names of the variables from `first_binder` on.
    #[cold]
    pub(super) fn look(
        &mut self,
        memory: &Memory,
        sizes: &[u32],
        count: u32,
        first_binder: Word,
        limit: u64,
    ) -> Result<(), Error> {
        let top = memory.at.top;
        let terms = &memory.stack[(top - count) as usize..top as usize];
        let (&value, below) = terms.split_last().expect("there is a term");
        let state = State::new(&memory.heap.words, sizes, value, below, first_binder, most_words(limit));
        if self.detector.words.is_empty() || top < self.detector.place.1 {
            self.detector.save(state, (0, top));
            return Ok(());
        }
        self.detector.compare(state)
    }
}

/// All that some words reach, with objects and binders numbered in the order that they are met.
struct State<'a> {
    heap: &'a [Word],
    sizes: &'a [u32],
    first_binder: Word,
    /// The words to give, of which `given` are gone.
    queue: Vec<Word>,
    given: usize,
    /// No more words than this are asked for.
    most: usize,
    numbers: Interner,
}

impl<'a> State<'a> {
    fn new(
        heap: &'a [Word],
        sizes: &'a [u32],
        value: Word,
        arguments: &[Word],
        first_binder: Word,
        most: usize,
    ) -> Self {
        let queue = [value].into_iter().chain(arguments.iter().rev().copied()).take(most).collect();
        Self { heap, sizes, first_binder, queue, given: 0, most, numbers: Interner::default() }
    }
}

impl Iterator for State<'_> {
    type Item = Word;

    fn next(&mut self) -> Option<Word> {
        let word = resolve(self.heap, *self.queue.get(self.given)?);
        self.given += 1;
        let is_binder = word >= self.first_binder && Kind::of(word) == Kind::Variable;
        if word >= ATOM && !is_binder {
            return Some(word);
        }
        let new = self.numbers.len() as Word;
        let number = self.numbers.intern(word.into(), None);
        if is_binder {
            return Some(Kind::Variable.with(payload(self.first_binder) + number));
        }
        if number == new {
            let words = 1 + fields(word::header(self.heap, word), self.sizes);
            self.queue.extend(&self.heap[word as usize..][..words.min(self.most - self.queue.len())]);
        }
        Some(number)
    }
}
