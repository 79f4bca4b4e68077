//! Describes the place where a comparison has found two terms to differ.

use crate::reducer::machine::{Caller, Machine};
use crate::reducer::read::{Writer, readable};
use crate::reducer::word::Word;
use alloc::{format, string::String, vec::Vec};
use ski_core::error::is_repetition;

/// Each part is shown up to about this many bytes, and is reduced for at most this many steps.
const MOST_SHOWN: usize = 72;
const MOST_STEPS: u64 = 1_000_000;

/// Only this many binders and applications around the parts are shown.
const DEEPEST_CONTEXT: usize = 20;

/// Two parts that differ, and the term that both sides have around them.
pub struct Difference {
    /// The common term, with `?` for the place of the parts and `_` for each other argument. It is just `?` if the
    /// whole terms differ at their heads.
    pub context: String,
    /// The part of each side.
    pub parts: [String; 2],
}

/// How a pair of terms was reached from an earlier pair.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Both were applied to this variable.
    Binder(Word),
    Argument {
        head: Word,
        index: u32,
        count: u32,
    },
}

/// How the comparison has reached each of its pairs. They all stand on the stack, one above the other.
pub(super) struct Origins {
    /// The place of the first pair, which is the two whole terms.
    pub first: u32,
    /// For each later pair, the place of the pair that it came from, and the step.
    pub steps: Vec<(u32, Step)>,
}

impl Origins {
    /// Returns the steps from the whole terms to the pair at `place`, each with the place at which it starts.
    fn path_to(&self, mut place: u32) -> Vec<(u32, Step)> {
        let mut path = Vec::new();
        while place > self.first {
            let (earlier, step) = self.steps[(place - self.first) as usize / 2 - 1];
            path.push((earlier, step));
            place = earlier;
        }
        path.reverse();
        path
    }
}

/// Describes the difference that was found in the pair at `place`.
pub(super) fn describe(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    origins: &Origins,
    place: u32,
) -> Difference {
    let (places, mut steps): (Vec<u32>, Vec<Step>) = origins.path_to(place).into_iter().unzip();
    let mut parts = write_pair(machine, caller, place, steps.len());
    // The numerals 4 and 5 differ deep inside, where one has `x` and the other has `f x`. The numbers say more.
    // A numeral starts with two binders, and so does a list, so try the pair before the last two binders.
    let mut binders = (0..steps.len()).rev().filter(|&level| matches!(steps[level], Step::Binder(_)));
    if let Some(level) = binders.nth(1).filter(|_| !are_different_values(&parts)) {
        let around = write_pair(machine, caller, places[level], level);
        if are_different_values(&around) {
            steps.truncate(level);
            parts = around;
        }
    }
    let left_out = steps.len().saturating_sub(DEEPEST_CONTEXT);
    let context = context(machine, &steps[left_out..]);
    let context = if left_out > 0 { format!("... {context} ...") } else { context };
    Difference { context, parts }
}

/// Whether the texts are two different numbers, or two different lists.
fn are_different_values(parts: &[String; 2]) -> bool {
    let are_numbers = parts.iter().all(|part| part.parse::<u64>().is_ok());
    let are_lists = parts.iter().all(|part| part.starts_with('['));
    (are_numbers || are_lists) && parts[0] != parts[1]
}

/// Writes both terms of the pair at `place`, which is `level` steps inside the whole terms.
fn write_pair(machine: &mut Machine, caller: &mut Caller<'_>, place: u32, level: usize) -> [String; 2] {
    machine.meter.limits.output = MOST_SHOWN as u64;
    [place, place + 1].map(|place| {
        machine.meter.limits.steps = machine.meter.stats.steps + MOST_STEPS;
        let height = machine.height();
        let text = machine.push(machine.at(place)).map(|()| readable::any(machine, caller, level));
        machine.abandon(height);
        match text {
            Ok(readable::Written { text, error: None }) => text,
            Ok(readable::Written { text, .. }) if text.len() > 1 => text + " ...",
            Ok(readable::Written { error: Some(error), .. }) if is_repetition(&error) => {
                "a term that never ends".into()
            }
            _ => "a term that is too large to show".into(),
        }
    })
}

fn context(machine: &Machine, steps: &[Step]) -> String {
    let (names, mut text, mut endings) = (Writer::new(machine, 0), String::new(), Vec::new());
    for (at, &step) in steps.iter().enumerate() {
        let (before, after) = (at.checked_sub(1).map(|before| steps[before]), steps.get(at + 1));
        match step {
            Step::Binder(variable) => {
                text += if matches!(before, Some(Step::Binder(_))) { "" } else { "\\" };
                text += &names.name(machine, variable);
                text += if matches!(after, Some(Step::Binder(_))) { " " } else { ". " };
            }
            Step::Argument { head, index, count } => {
                let (open, close) = if after.is_some() { (" (", ")") } else { (" ", "") };
                text.extend([&names.name(machine, head), &" _".repeat(index as usize), open]);
                endings.push(String::from(close) + &" _".repeat((count - index - 1) as usize));
            }
        }
    }
    text.push('?');
    text.extend(endings.into_iter().rev());
    text
}
