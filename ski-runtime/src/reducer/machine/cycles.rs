//! Proves that a run never ends, by finding it in the same state twice.
//!
//! This is Brent's method. Each time that the work has doubled, the detector starts a *look*: it saves one
//! state and compares it with the states that follow. *Work* is measured in steps for a reduction, and in
//! subterms for a read-back. A look may cost only a small share of the work so far, and that budget is called
//! its *effort*.
//!
//! States are compared word for word, and not by a hash, so a run that would end is never refused.

use super::heap::fields;
use super::layout::Next;
use super::memory::Memory;
use crate::reducer::word::{self, ATOM, Kind, Word, payload, resolve};
use alloc::vec::Vec;
use ski_core::collections::Interner;
use ski_core::error::{Endless, Error, repetition};

/// The work before the first look. Most short runs end sooner.
const FIRST_LOOK: u64 = 1 << 12;
/// Every look gets at least this much effort, which is enough for the states of the small loops that people
/// type.
const LEAST_EFFORT: u64 = 1 << 8;

/// A look gets one more unit of effort for this much work. A unit of effort takes as long as several steps.
const SHARE: u64 = 1 << 10;

/// A word of a state takes up to about this many bytes while it is saved and compared. These bytes do not
/// count towards the memory limit. The heap leaves a sixteenth of the limit free, and `most_words` keeps them
/// within half of that.
const BYTES_PER_WORD: u64 = 64;

fn most_words(memory: u64) -> usize {
    usize::try_from((memory / 32 / BYTES_PER_WORD).max(LEAST_EFFORT)).unwrap_or(usize::MAX)
}

pub(super) struct Detector {
    /// The work that had been done when the watched reduction began.
    start: u64,
    /// The work at which the next look starts.
    next: u64,
    /// The effort that the current look has left. Each state costs a unit, and so does each word of a state.
    effort: u64,
    /// The saved state. This is empty if no state is saved.
    words: Vec<Word>,
    /// Where the saved state's arguments started and ended on the stack.
    place: (u32, u32),
    /// The real `Next` of the frame below the saved state, while that frame is marked as `WATCHED`. The mark
    /// tells the detector when the saved reduction returns.
    replaced_next: Option<Next>,
}

impl Detector {
    /// Makes a detector for a reduction that starts when this much `work` has already been done.
    pub(super) const fn after(work: u64) -> Self {
        Self {
            start: work,
            next: work + FIRST_LOOK,
            effort: 0,
            words: Vec::new(),
            place: (0, 0),
            replaced_next: None,
        }
    }

    /// Returns how much more work may be done before the detector must see a state. `work` is the work so
    /// far.
    pub(super) fn until_next_look(&self, work: u64) -> u64 {
        if self.effort > 0 { 1 } else { self.next.saturating_sub(work).max(1) }
    }

    /// Returns whether to look at the current state, and starts a new look if one is due. `work` is the work
    /// so far.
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
        // The headers in a state determine its length. So if the saved words are a prefix of this state, the
        // two states are equal.
        let equal = self.words.iter().take_while(|&&word| state.next() == Some(word)).count();
        self.effort = self.effort.saturating_sub(equal as u64);
        if equal == self.words.len() { Err(repetition(Endless::Term)) } else { Ok(()) }
    }

    /// Saves the current state or compares it with the saved one, if a look is under way. Returns an error if
    /// the same value and the same arguments are above the same frame as before.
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
        if self.replaced_next.is_some() && place != self.place {
            return Ok(());
        }
        let arguments = &memory.stack[place.0 as usize..place.1 as usize];
        let state =
            State::new(&memory.heap.words, sizes, memory.at.value, arguments, Word::MAX, most_words(limit));
        if self.replaced_next.is_some() {
            return self.compare(state);
        }
        self.save(state, place);
        self.replaced_next = Some(memory.frame_below(place.0).replace_next(Next::WATCHED));
        Ok(())
    }

    /// Stops watching the saved reduction. This is needed when that reduction returns, and when something
    /// outside the saved state, such as a bound function, may affect what happens next.
    #[inline]
    pub fn unwatch(&mut self, memory: &mut Memory) {
        if let Some(next) = self.replaced_next.take() {
            memory.frame_below(self.place.0).replace_next(next);
        }
    }
}

/// The cycle detector of one read-back. It refuses a term that contains itself, whose normal form would be
/// infinite.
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

    /// Counts a subterm, and returns whether to `look` at it.
    #[inline]
    pub(super) fn is_looking(&mut self) -> bool {
        self.terms += 1;
        self.detector.is_looking(self.terms)
    }

    /// Saves the `count` terms on top of the stack, or compares them with the saved terms. Terms count as
    /// equal if they differ only by a renaming of the variables from `first_binder` on.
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

/// An iterator over all the words that a value and its arguments reach.
///
/// Addresses and read-back's variables are renumbered in the order in which they are met. Equal states
/// therefore give equal words, wherever their objects lie in the heap.
struct State<'a> {
    heap: &'a [Word],
    sizes: &'a [u32],
    first_binder: Word,
    /// The words that have been found so far. The first `given` of them have already been returned.
    queue: Vec<Word>,
    given: usize,
    /// The queue is cut off at this length, because the detector never asks for more words.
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
