//! Read-back of the beta-eta normal form: the beta normal form, and then from the inside out
//!
//! ```text
//! \x. M x = M      where M lacks x
//! ```
//!
//! That makes no new beta redex.

use super::lambda::{Head, Writer, head};
use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::word::Word;
use alloc::{string::String, vec, vec::Vec};
use core::iter::repeat_n;
use ski_core::error::Error;

#[derive(Clone, Copy)]
struct Part {
    head: Head,
    /// The binders around it in the beta normal form, and where its own start among the counts of uses.
    depth: usize,
    first_use: usize,
    is_dropped: bool,
}

pub(crate) fn text(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<String, Error> {
    let (mut parts, uses) = read(machine, caller)?;
    contract(machine, &mut parts, &uses)?;
    // By depth in the beta normal form, the variable that it has now.
    let (mut writer, mut renamed) = (Writer::new(machine), Vec::new());
    for Part { mut head, depth, .. } in parts.into_iter().filter(|part| !part.is_dropped) {
        let new_depth = writer.next_depth().expect("each part has a place");
        let own = machine.binder(new_depth)?..machine.binder(new_depth + head.binders)?;
        let more = (depth + head.binders).saturating_sub(renamed.len());
        machine.grow(&mut renamed, more)?;
        renamed.resize(depth, 0);
        renamed.extend(own);
        head.variable = level(machine, head.variable)?.map_or(head.variable, |level| renamed[level]);
        writer.write(machine, head)?;
    }
    Ok(writer.text)
}

fn level(machine: &Machine, variable: Word) -> Result<Option<usize>, Error> {
    Ok(variable.checked_sub(machine.binder(0)?).map(|level| level as usize))
}

/// The beta normal form from left to right, and by binder how often it is used.
fn read(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<(Vec<Part>, Vec<u8>), Error> {
    let (mut parts, mut uses, mut reading) = (Vec::new(), Vec::<u8>::new(), Reading::default());
    // The depth of each term on the stack, and by level the binder that is open.
    let (mut depths, mut open) = (vec![0], Vec::new());
    while let Some(depth) = depths.pop() {
        let (head, first_use) = (head(machine, caller, &mut reading, depth)?, uses.len());
        open.truncate(depth);
        machine.grow(&mut open, head.binders)?;
        open.extend(first_use..first_use + head.binders);
        machine.grow(&mut uses, head.binders)?;
        uses.resize(first_use + head.binders, 0);
        if let Some(level) = level(machine, head.variable)? {
            uses[open[level]] = uses[open[level]].saturating_add(1);
        }
        machine.grow(&mut depths, head.arguments)?;
        depths.extend(repeat_n(open.len(), head.arguments));
        machine.grow(&mut parts, 1)?;
        parts.push(Part { head, depth, first_use, is_dropped: false });
    }
    Ok((parts, uses))
}

fn contract(machine: &mut Machine, parts: &mut [Part], uses: &[u8]) -> Result<(), Error> {
    // The parts that are done, whose parent is still to come. Its last argument is the lowest of its own.
    let mut done: Vec<usize> = Vec::new();
    for place in (0..parts.len()).rev() {
        let Part { mut head, depth, first_use, .. } = parts[place];
        for argument in done.drain(done.len() - head.arguments..) {
            let Some(last) = head.binders.checked_sub(1).filter(|last| uses[first_use + last] == 1) else {
                break;
            };
            let Head { binders, variable, arguments } = parts[argument].head;
            if binders + arguments > 0 || variable != machine.binder(depth + last)? {
                break;
            }
            parts[argument].is_dropped = true;
            (head.binders, head.arguments) = (last, head.arguments - 1);
        }
        parts[place].head = head;
        machine.grow(&mut done, 1)?;
        done.push(place);
    }
    Ok(())
}
