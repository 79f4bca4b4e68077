//! Read-back of Church numerals and booleans, by applying them to two variables.

use crate::error::{Error, ErrorKind};
use crate::eval::machine::{Host, Machine, Reading};
use crate::eval::word::Word;
use alloc::format;

pub(in crate::eval) fn number(machine: &mut Machine, host: &mut dyn Host) -> Result<u64, Error> {
    let [successor, zero] = [machine.variable(0)?, machine.variable(1)?];
    let mut count = machine.count(host, successor, &[successor, zero])?;
    let mut reading = Reading::new();
    loop {
        match machine.open()? {
            (head, 0) if head == zero => break,
            (head, 1) if head == successor => machine.look_at_reading(&mut reading, Word::MAX)?,
            _ => return Err(not_a(r"Church numeral, `\f x. f (... (f x))`")),
        }
        count += 1 + machine.count(host, successor, &[])?;
    }
    u64::try_from(count)
        .map_err(|_| Error::new(ErrorKind::Value, format!("the result, {count}, does not fit in 64 bits")))
}

pub(in crate::eval) fn boolean(machine: &mut Machine, host: &mut dyn Host) -> Result<bool, Error> {
    let [first, second] = [machine.variable(0)?, machine.variable(1)?];
    match machine.reduce(host, [first, second].into_iter())? {
        head if head == first || head == second => Ok(head == first),
        _ => Err(not_a(r"boolean, `\a b. a` or `\a b. b`")),
    }
}

fn not_a(what: &str) -> Error {
    Error::new(ErrorKind::Value, format!("the result is not a {what}"))
        .help("an argument may be missing; read the result as a lambda term to see what it is")
}
