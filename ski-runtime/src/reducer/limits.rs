//! What a run may cost, and what it has cost.

use alloc::format;
use core::sync::atomic::{AtomicBool, Ordering};
use ski_core::error::{Compose, Count, Error, ErrorKind, Remedy, is_repetition};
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
        let message = format!("no result within the step limit of {}", Count(self.steps));
        Error::new(ErrorKind::StepLimit, message)
            .help("the term may have no normal form")
            .remedy(Remedy::RaiseSteps)
    }

    pub fn too_much_memory(self) -> Error {
        let message = format!("no result within the memory limit of {} bytes", Count(self.memory));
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

/// What a run has cost so far, from [`Eval::watched`](crate::Eval::watched).
///
/// The figures depend on how the reducer works, so they may fall in a later release.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    pub(crate) steps: u64,
    pub(crate) collections: u64,
    pub(crate) peak_heap: u64,
    pub(crate) is_slowed: bool,
}

impl Stats {
    /// The reductions, as the step limit counts them.
    pub const fn steps(self) -> u64 {
        self.steps
    }

    /// The runs of the collector.
    pub const fn collections(self) -> u64 {
        self.collections
    }

    /// The most bytes held at once, as the memory limit counts them.
    pub const fn peak_heap(self) -> u64 {
        self.peak_heap
    }

    /// Returns a note for the user if the memory limit has made the run slower.
    #[doc(hidden)]
    pub fn slowdown(self) -> Option<&'static str> {
        self.is_slowed.then_some(
            "the memory limit left no room to compile the whole term, so it ran as bare combinators, which can take far more steps",
        )
    }

    /// Adds the slowdown, if there was one, to an `error` that it may have caused.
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
