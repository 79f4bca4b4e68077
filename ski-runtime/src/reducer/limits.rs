//! `Limits`, which bounds what a run may cost, and `Stats`, which reports what it has cost.

use alloc::format;
use core::sync::atomic::{AtomicBool, Ordering};
use ski_core::error::{Compose, Error, ErrorKind, Remedy, WithCommas, is_repetition};
use ski_core::print::MAX_OUTPUT;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub steps: u64,
    pub memory: u64,
    pub output: u64,
}

impl Limits {
    pub const DEFAULT: Self = Self { steps: 1_000_000_000, memory: 1 << 30, output: MAX_OUTPUT };

    pub fn too_many_steps(self) -> Error {
        let message = format!("no result within the step limit of {}", WithCommas(self.steps));
        Error::new(ErrorKind::StepLimit, message)
            .help("the term may have no normal form")
            .remedy(Remedy::RaiseSteps)
    }

    pub fn too_much_memory(self) -> Error {
        let message = format!("no result within the memory limit of {} bytes", WithCommas(self.memory));
        Error::new(ErrorKind::MemoryLimit, message)
            .help("the term may grow for ever")
            .remedy(Remedy::RaiseMemory)
    }
}

#[inline]
pub(crate) fn check_interrupt(flag: Option<&AtomicBool>) -> Result<(), Error> {
    let is_set = flag.is_some_and(|flag| flag.load(Ordering::Relaxed));
    if is_set { Err(Error::new(ErrorKind::Interrupted, "interrupted")) } else { Ok(()) }
}

/// The steps, garbage collections and memory that a run has used so far.
///
/// [`Eval::watched`](crate::Eval::watched) passes these figures to a closure during a run and at its end.
/// [`Program::stats`](crate::Program::stats) returns them after a call. They help to choose a step limit or a
/// memory limit.
///
/// The figures depend on how the reducer works, so they may fall in a later release.
///
/// # Examples
///
/// ```
/// use ski_runtime::{Eval, Stats};
///
/// let term = ski_runtime::convert("S K K x")?;
/// let mut stats = Stats::default();
/// Eval::new(&term).watched(&mut |latest| stats = latest).term()?;
///
/// // `S K K x` becomes `K x (K x)`, and then `x`.
/// assert_eq!(stats.steps(), 2);
/// assert!(stats.peak_heap() < 1 << 20);
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    pub(crate) steps: u64,
    pub(crate) collections: u64,
    pub(crate) peak_heap: u64,
    pub(crate) is_slowed: bool,
}

impl Stats {
    /// Returns the number of reduction steps that the run has taken. The step limit applies to this number.
    pub const fn steps(self) -> u64 {
        self.steps
    }

    /// Returns how many times the garbage collector has run.
    pub const fn collections(self) -> u64 {
        self.collections
    }

    /// Returns the largest number of bytes that the run has held at once. The memory limit applies to this
    /// number, which covers the reducer's stack as well as its heap.
    pub const fn peak_heap(self) -> u64 {
        self.peak_heap
    }

    /// Returns a note for the user if the memory limit has made the run slower.
    pub(crate) fn slowdown(self) -> Option<&'static str> {
        self.is_slowed.then_some(
            "the memory limit left no room to compile the whole term, so it ran as bare combinators, which can take far more steps",
        )
    }

    /// Adds the note from `slowdown`, if there is one, to an `error` that the slowdown may have caused.
    #[cold]
    pub(crate) fn explain(self, error: Error) -> Error {
        match (self.slowdown(), error.kind()) {
            (Some(note), ErrorKind::StepLimit) if !is_repetition(&error) => {
                error.help(note).remedy(Remedy::RaiseMemory)
            }
            (Some(note), ErrorKind::MemoryLimit) => error.help(note),
            _ => error,
        }
    }
}
