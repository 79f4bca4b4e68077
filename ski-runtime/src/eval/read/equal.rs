//! Beta-eta equality: two terms are compared from their heads, a level at a time, so a difference
//! is found even beside a part that never ends.

use crate::error::Error;
use crate::eval::machine::{Host, Machine, Reading, repeats};
use crate::eval::word::{Kind, Word};

/// Compares the two terms on top of the stack.
pub(in crate::eval) fn equal(machine: &mut Machine, host: &mut dyn Host) -> Result<bool, Error> {
    let (floor, mut reading) = (machine.height() - 2, Reading::default());
    let mut is_undecided = false;
    for level in 0.. {
        let end = machine.height();
        if end == floor {
            break;
        }
        // If all that is left comes round again, no difference will ever show.
        if end == floor + 2 {
            machine.look_at_pair(&mut reading, machine.binder(0)?)?;
        }
        for place in (floor..end).step_by(2) {
            match compare(machine, host, place, machine.binder(level)?)? {
                Some(false) => return Ok(false),
                verdict => is_undecided |= verdict.is_none(),
            }
        }
        machine.remove(floor..end);
    }
    if is_undecided { Err(repeats()) } else { Ok(true) }
}

/// Compares the heads of the terms at `place` and after it, and pushes the pairs that must be equal
/// too. `None` where neither has a head.
fn compare(
    machine: &mut Machine,
    host: &mut dyn Host,
    place: u32,
    variable: Word,
) -> Result<Option<bool>, Error> {
    if machine.at(place) == machine.at(place + 1) {
        return Ok(Some(true));
    }
    match (has_head(machine, host, place)?, has_head(machine, host, place + 1)?) {
        (true, true) => {}
        (left, right) => return Ok((left != right).then_some(false)),
    }
    let (left, right) = (machine.at(place), machine.at(place + 1));
    if let Some((m, n)) = machine.integer(left).zip(machine.integer(right)) {
        return Ok(Some(m == n));
    }
    if machine.lacks(left).or(machine.lacks(right)).is_some() {
        for side in [place, place + 1] {
            machine.push(variable)?;
            machine.push(machine.at(side))?;
            machine.pack(Kind::Call.with(1), 2)?;
        }
        return Ok(Some(true));
    }
    let start = machine.height();
    machine.push(left)?;
    let (head, count) = machine.open()?;
    machine.push(machine.at(place + 1))?;
    if machine.open()? != (head, count) {
        return Ok(Some(false));
    }
    // The arguments of one, and then those of the other, become pairs.
    let count = count as u32;
    for argument in (start..start + count).rev() {
        [argument, argument + count].into_iter().try_for_each(|side| machine.push(machine.at(side)))?;
    }
    machine.remove(start..start + 2 * count);
    Ok(Some(true))
}

/// Reduces the term at `place`, unless that provably never ends.
fn has_head(machine: &mut Machine, host: &mut dyn Host, place: u32) -> Result<bool, Error> {
    let height = machine.height();
    machine.push(machine.at(place))?;
    match machine.reduce(host, 0..0) {
        Ok(_) => {
            machine.pop_into(place);
            Ok(true)
        }
        Err(error) if error == repeats() => {
            machine.abandon(height);
            Ok(false)
        }
        Err(error) => Err(error),
    }
}
