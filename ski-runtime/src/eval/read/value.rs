//! Read-back of Church numerals and booleans, by applying them to two variables.

use super::cell::Ref;
use super::machine::Machine;
use crate::error::{Error, ErrorKind};
use alloc::format;

pub(super) fn number(machine: &mut Machine<'_>) -> Result<u64, Error> {
    let [successor, zero] = apply_to_two(machine)?;
    let mut count = 0;
    loop {
        match (machine.reduce()?, machine.frames().len()) {
            (head, 1) if head == successor => machine.descend(1),
            (head, 0) if head == zero => return Ok(count),
            _ => return Err(not_a(r"Church numeral, `\f x. f (... (f x))`")),
        }
        count += 1;
    }
}

pub(super) fn boolean(machine: &mut Machine<'_>) -> Result<bool, Error> {
    let [first, second] = apply_to_two(machine)?;
    match (machine.reduce()?, machine.frames().len()) {
        (head, 0) if head == first || head == second => Ok(head == first),
        _ => Err(not_a(r"boolean, `\a b. a` or `\a b. b`")),
    }
}

fn apply_to_two(machine: &mut Machine<'_>) -> Result<[Ref; 2], Error> {
    let variables = [machine.fresh(0)?, machine.fresh(1)?];
    variables.iter().try_for_each(|&variable| machine.apply(variable))?;
    Ok(variables)
}

fn not_a(what: &str) -> Error {
    Error::new(ErrorKind::Value, format!("the result is not a {what}"))
        .help("an argument may be missing; read the result as a lambda term to see what it is")
}
