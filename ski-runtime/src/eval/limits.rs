//! What a run may cost, and what it has cost.

use crate::error::{Count, Error, ErrorKind};
use crate::remedy::Remedy;
use alloc::format;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub steps: u64,
    pub memory: u64,
    pub output: u64,
}

impl Limits {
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

/// What a run has cost so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stats {
    /// Reductions.
    pub steps: u64,
    /// Runs of the collector.
    pub collections: u64,
    /// The most bytes held at once, in both spaces of the heap and in the stacks.
    pub peak_heap: u64,
}
