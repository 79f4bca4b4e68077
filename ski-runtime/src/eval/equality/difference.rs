//! Words the place where a comparison has found two terms to differ.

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

/// For each pair but the first, in the order of comparison: the number of the pair that it came from, and the step.
pub(super) type Origins = Vec<(usize, Step)>;

/// Describes the pair with this `number`, which is at `place` on the stack and has `level` binders around it.
pub(super) fn describe(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    origins: &Origins,
    (mut number, place, level): (usize, u32, usize),
) -> Difference {
    let mut steps = Vec::new();
    while let Some(&(earlier, step)) = number.checked_sub(1).map(|index| &origins[index]) {
        steps.push(step);
        number = earlier;
    }
    steps.reverse();
    let left_out = steps.len().saturating_sub(DEEPEST_CONTEXT);
    let context = context(machine, &steps[left_out..]);
    let context = if left_out > 0 { format!("... {context} ...") } else { context };
    machine.meter.limits.output = MOST_SHOWN as u64;
    let parts = [place, place + 1].map(|place| {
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
    });
    Difference { context, parts }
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
