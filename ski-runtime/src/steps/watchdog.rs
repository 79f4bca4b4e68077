//! Stops a step-by-step reduction when it passes a limit, or when it returns to an earlier term.

use crate::eval::Eval;
use crate::reducer::{Limits, Stats};
use alloc::vec::Vec;
use core::fmt;
use ski_core::collections::Map;
use ski_core::error::{Compose, Endless, Error, is_repetition, output_limit, repetition};

/// A term such as `S I I (S I I)` grows as it loops, so none of its steps repeats an earlier step. The real
/// reducer shares subterms, and does see that loop. Each pair says after how many steps to run the reducer,
/// and how many steps it may take.
const PROBES: [(u64, u64); 2] = [(32, 100_000), (1024, 5_000_000)];

/// To notice a repetition, the watchdog remembers the hashes of up to this many terms from the start of the
/// reduction. It remembers fewer if they would take more than a sixteenth of the memory limit.
const REMEMBERED: u64 = 1 << 16;
const BYTES_PER_HASH: u64 = 96;

pub(super) struct Watchdog<'a> {
    eval: Eval<'a>,
    /// What a repeated term proves to be endless. This chooses the advice in the error.
    endless: Endless,
    /// Runs the real reducer, and returns its error if it fails.
    probe: fn(&Eval<'_>) -> Option<Error>,
    /// The hash of the term at each step.
    hashes: Vec<u128>,
    /// Maps the low 64 bits of a hash to its step.
    seen: Map,
    output_left: u64,
    pub stats: Stats,
}

impl<'a> Watchdog<'a> {
    pub fn new(eval: &Eval<'a>, endless: Endless, probe: fn(&Eval<'_>) -> Option<Error>) -> Self {
        Self {
            eval: eval.clone(),
            endless,
            probe,
            hashes: Vec::new(),
            seen: Map::default(),
            output_left: eval.limits.output,
            stats: Stats::default(),
        }
    }

    pub fn limits(&self) -> Limits {
        self.eval.limits
    }

    /// Checks that a step which needs `bytes` of memory is within the limit. Returns how many bytes are left.
    pub fn charge_memory(&mut self, bytes: u64) -> Result<u64, Error> {
        let bytes = bytes.saturating_add(self.hashes.len() as u64 * BYTES_PER_HASH);
        self.stats.peak_heap = self.stats.peak_heap.max(bytes);
        self.limits().memory.checked_sub(bytes).ok_or_else(|| self.limits().too_much_memory())
    }

    pub fn charge_output(&mut self, bytes: u64) -> Result<(), Error> {
        self.output_left = self
            .output_left
            .checked_sub(bytes)
            .ok_or_else(|| output_limit("the trace", None, self.limits().output))?;
        Ok(())
    }

    /// Counts one more step. `words` identifies the term that the step starts from. Fails if that term has
    /// occurred before, if the reducer finds a loop, or if the run is interrupted or out of steps.
    pub fn count_step(&mut self, words: impl Iterator<Item = u64>) -> Result<(), Error> {
        let steps = self.stats.steps;
        let mix = |sum: u128, word| {
            (sum.rotate_left(61) ^ u128::from(word)).wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645)
        };
        let hash = words.fold(1, mix);
        if let Some(earlier) = self.seen.get(hash as u64).filter(|&step| self.hashes[step as usize] == hash) {
            return Err(
                repetition(self.endless).help(alloc::format!("the last term repeats line {}", earlier + 1))
            );
        }
        if steps < REMEMBERED.min(self.limits().memory / 16 / BYTES_PER_HASH) {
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

impl fmt::Debug for Watchdog<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.stats.fmt(f)
    }
}
