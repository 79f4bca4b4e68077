//! What ends a reduction that is shown step by step: a limit, or a term that comes round again.

use crate::eval::Eval;
use crate::reducer::{Limits, Stats};
use alloc::vec::Vec;
use core::fmt;
use ski_core::collections::Map;
use ski_core::error::{Compose, Endless, Error, is_repetition, output_limit, repetition};

/// A term may grow as it goes round, as `S I I (S I I)` does. So after these counts of steps the
/// reducer is asked, which shares work and can see that.
const PROBES: [(u64, u64); 2] = [(32, 100_000), (1024, 5_000_000)];

/// How many of the first terms are remembered, in at most a sixteenth of the memory, and what each takes.
const REMEMBERED: u64 = 1 << 16;
const BYTES_PER_SEEN: u64 = 96;

pub(super) struct Rounds<'a> {
    eval: Eval<'a>,
    /// What it shows if a term comes round again.
    endless: Endless,
    /// Runs the reducer, and gives its error.
    probe: fn(&Eval<'_>) -> Option<Error>,
    /// By step, a hash of its term, and by the low half of each hash its step.
    hashes: Vec<u128>,
    seen: Map,
    /// The bytes of output that are left.
    room: u64,
    pub stats: Stats,
}

impl<'a> Rounds<'a> {
    pub fn new(eval: &Eval<'a>, endless: Endless, probe: fn(&Eval<'_>) -> Option<Error>) -> Self {
        Self {
            eval: eval.clone(),
            endless,
            probe,
            hashes: Vec::new(),
            seen: Map::default(),
            room: eval.limits.output,
            stats: Stats::default(),
        }
    }

    pub fn limits(&self) -> Limits {
        self.eval.limits
    }

    /// Counts the `bytes` that a step takes, and tells how many more it may.
    pub fn hold(&mut self, bytes: u64) -> Result<u64, Error> {
        let bytes = bytes.saturating_add(self.hashes.len() as u64 * BYTES_PER_SEEN);
        self.stats.peak_heap = self.stats.peak_heap.max(bytes);
        self.limits().memory.checked_sub(bytes).ok_or_else(|| self.limits().too_much_memory())
    }

    pub fn write(&mut self, bytes: u64) -> Result<(), Error> {
        self.room = self
            .room
            .checked_sub(bytes)
            .ok_or_else(|| output_limit("the trace", None, self.limits().output))?;
        Ok(())
    }

    /// Counts a step from the term that has these `words`, unless it would be in vain.
    pub fn go_on(&mut self, words: impl Iterator<Item = u64>) -> Result<(), Error> {
        let steps = self.stats.steps;
        let mix = |sum: u128, word| {
            (sum.rotate_left(61) ^ u128::from(word)).wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645)
        };
        let hash = words.fold(1, mix);
        if let Some(earlier) = self.seen.get(hash as u64).filter(|&step| self.hashes[step as usize] == hash) {
            return Err(repetition(self.endless)
                .help(alloc::format!("the last term is that of line {} again", earlier + 1)));
        }
        if steps < REMEMBERED.min(self.limits().memory / 16 / BYTES_PER_SEEN) {
            self.seen.insert(hash as u64, steps as u32);
            self.hashes.push(hash);
        }
        if let Some((_, effort)) = PROBES.into_iter().find(|&(after, _)| after == steps) {
            let memory = (self.limits().memory / 2).min(64 << 20);
            let eval = self.eval.clone().max_steps(effort).max_memory(memory).max_output(effort);
            if let Some(error) = (self.probe)(&eval).filter(is_repetition) {
                return Err(error);
            }
        }
        self.eval.check_interrupt()?;
        if steps == self.limits().steps {
            return Err(self.limits().too_many_steps());
        }
        self.stats.steps += 1;
        Ok(())
    }
}

impl fmt::Debug for Rounds<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.stats.fmt(f)
    }
}
