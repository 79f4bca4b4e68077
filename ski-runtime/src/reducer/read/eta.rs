//! Reads back the beta-eta normal form as text.
//!
//! It first reads the whole beta normal form, and then applies the eta rule from the inside out:
//!
//! ```text
//! \x. M x = M      where x does not occur in M
//! ```
//!
//! In a beta normal form the rule creates no new beta redex, so one pass is enough.

use super::lambda::{Head, Writer, head};
use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::word::Word;
use alloc::{vec, vec::Vec};
use core::iter::repeat_n;
use ski_core::error::Error;

/// One subterm of the beta normal form. Its arguments follow it in the list of parts.
#[derive(Clone, Copy)]
struct Part {
    head: Head,
    /// How many binders are around the subterm in the beta normal form.
    depth: usize,
    /// The index of the subterm's first binder in the list that counts the uses of each binder.
    first_use: usize,
    /// Whether the subterm is an argument `x` that the eta rule has removed.
    is_dropped: bool,
}

pub(super) fn write(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
    writer: &mut Writer,
) -> Result<(), Error> {
    let (mut parts, uses) = read(machine, caller)?;
    contract(machine, &mut parts, &uses)?;
    // Removing binders changes the levels of those inside them. `renamed` maps a level in the beta normal
    // form to the variable that the binder has now.
    let mut renamed = Vec::new();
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
    Ok(())
}

/// Returns the level of the binder of `variable`, or `None` if the variable is free.
fn level(machine: &Machine, variable: Word) -> Result<Option<usize>, Error> {
    Ok(variable.checked_sub(machine.binder(0)?).map(|level| level as usize))
}

/// Reads the beta normal form. Returns its subterms from left to right, and how often each binder is used.
fn read(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<(Vec<Part>, Vec<u8>), Error> {
    let (mut parts, mut uses, mut reading) = (Vec::new(), Vec::<u8>::new(), Reading::default());
    // `depths` has the depth of each term on the machine's stack. `open` maps the level of each binder in
    // scope to its index in `uses`.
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

/// Applies the eta rule to all the `parts`, innermost first.
fn contract(machine: &mut Machine, parts: &mut [Part], uses: &[u8]) -> Result<(), Error> {
    // A stack of the finished parts whose parent has not been reached yet. The parts are visited from right
    // to left, so a parent finds its arguments on top, with its last argument lowest.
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
