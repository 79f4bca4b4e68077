//! Proves that a run never ends, by finding it in the same state twice.
//!
//! Each time that the work has doubled, a state is saved and compared with those that follow, for
//! a small share of that work. States are compared word for word, so no run that ends is refused.

use super::Machine;
use super::heap::fields;
use super::reducer::{FRAME, WATCHED};
use crate::reducer::word::{self, ATOM, Kind, Word, payload, resolve};
use alloc::vec::Vec;
use ski_core::collections::Interner;
use ski_core::error::{Error, repetition};

/// The work before the first look, and what any look may cost.
const FIRST_LOOK: u64 = 1 << 12;
const LEAST_EFFORT: u64 = 1 << 8;

/// One part in this many of the work goes into looking.
const SHARE: u64 = 1 << 10;

/// A word of a state takes up to about this many bytes while it is saved and compared. That is not
/// counted, but stays within half of the sixteenth of the memory limit that the heap leaves free.
const BYTES_PER_WORD: u64 = 64;

fn most_words(memory: u64) -> usize {
    usize::try_from((memory / 32 / BYTES_PER_WORD).max(LEAST_EFFORT)).unwrap_or(usize::MAX)
}

pub(crate) struct Lookout {
    /// The work before the reduction that is watched, and that at which the next look starts.
    start: u64,
    next: u64,
    /// What is left of this one: a unit for each state, and for each word of one.
    effort: u64,
    /// The saved state, or nothing.
    words: Vec<Word>,
    /// Where on the stack it was, as its start and its end.
    place: (usize, usize),
    /// What is next after the frame that says `WATCHED`.
    hidden: Option<Word>,
}

impl Lookout {
    pub const fn new() -> Self {
        Self::after(0)
    }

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
    pub(super) fn patience(&self, work: u64) -> u64 {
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

    fn save(&mut self, state: State<'_>, place: (usize, usize)) {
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
        if equal == self.words.len() { Err(repetition()) } else { Ok(()) }
    }
}

impl Machine {
    /// Refuses a reduction that has the same value and arguments above the same frame as before.
    pub(super) fn look_at_reduction(&mut self) -> Result<(), Error> {
        if !self.lookout.is_looking(self.stats.steps) {
            return Ok(());
        }
        let place = (self.at.frame as usize, self.at.top as usize);
        if self.lookout.words.is_empty() {
            self.unwatch();
        }
        if self.lookout.hidden.is_some() && place != self.lookout.place {
            return Ok(());
        }
        let (heap, most) = (&self.heap.words, most_words(self.limits.memory));
        let state = State::new(
            heap,
            &self.compiler.sizes,
            self.at.value,
            &self.stack[place.0..place.1],
            Word::MAX,
            most,
        );
        if self.lookout.hidden.is_some() {
            return self.lookout.compare(state);
        }
        self.lookout.save(state, place);
        self.lookout.hidden =
            Some(core::mem::replace(&mut self.stack[place.0 - FRAME as usize + 1], WATCHED));
        Ok(())
    }

    /// Forgets the saved reduction, which has returned or is no longer all that decides the next.
    #[inline]
    pub(super) fn unwatch(&mut self) {
        if let Some(next) = self.lookout.hidden.take() {
            self.stack[self.lookout.place.0 - FRAME as usize + 1] = next;
        }
    }

    /// Refuses a read-back that meets a term again inside itself, but for the names of the
    /// variables from `first_binder` on. That term is on top of the stack, above those that wait.
    #[inline]
    pub fn look_at_reading(&mut self, reading: &mut Reading, first_binder: Word) -> Result<(), Error> {
        reading.terms += 1;
        // A Rust function may have state that the machine cannot see.
        if self.arities.is_empty() && reading.lookout.is_looking(reading.terms) {
            self.compare_reading(&mut reading.lookout, first_binder, 0)
        } else {
            Ok(())
        }
    }

    /// The same for the two terms on top.
    pub fn look_at_pair(&mut self, reading: &mut Reading, first_binder: Word) -> Result<(), Error> {
        reading.terms += 1;
        if reading.lookout.is_looking(reading.terms) {
            self.compare_reading(&mut reading.lookout, first_binder, 1)
        } else {
            Ok(())
        }
    }

    /// Looks at the top term, and so many `more` below it.
    #[cold]
    fn compare_reading(
        &mut self,
        lookout: &mut Lookout,
        first_binder: Word,
        more: usize,
    ) -> Result<(), Error> {
        let below = &self.stack[self.at.top as usize - 1 - more..][..more];
        let state = State::new(
            &self.heap.words,
            &self.compiler.sizes,
            self.peek(),
            below,
            first_binder,
            most_words(self.limits.memory),
        );
        if lookout.words.is_empty() || (self.at.top as usize) < lookout.place.1 {
            lookout.save(state, (0, self.at.top as usize));
            return Ok(());
        }
        lookout.compare(state)
    }
}

/// The lookout of one read-back.
pub(crate) struct Reading {
    lookout: Lookout,
    terms: u64,
}

impl Default for Reading {
    fn default() -> Self {
        Self { lookout: Lookout::new(), terms: 0 }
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
