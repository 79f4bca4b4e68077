//! Returns the normal form that `lambda` or `eta` writes, as its text or as an `Expression`.

use super::eta;
use super::lambda::{self, Writer};
use crate::reducer::machine::{Caller, Machine};
use alloc::{string::String, vec::Vec};
use ski_core::error::Error;
use ski_core::syntax::{Expression, ExpressionBuilder};

/// About how many bytes a variable, a lambda or an application takes in the builder and in the expression together.
const BYTES_PER_NODE: usize = 128;

pub(crate) fn text<const ETA: bool>(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<String, Error> {
    let mut writer = Writer::new(machine, 0);
    if ETA { eta::write(machine, caller, &mut writer) } else { lambda::write(machine, caller, &mut writer) }?;
    Ok(writer.text)
}

pub(crate) fn expression<const ETA: bool>(
    machine: &mut Machine,
    caller: &mut Caller<'_>,
) -> Result<Expression, Error> {
    let mut writer = Writer::new(machine, 0);
    writer.heads = Some(Vec::new());
    if ETA { eta::write(machine, caller, &mut writer) } else { lambda::write(machine, caller, &mut writer) }?;
    // Go through the heads backwards, so that the arguments of each are already built. They are on top of `done`,
    // with the first argument topmost.
    let (mut build, mut done) = (ExpressionBuilder::new(), Vec::new());
    for (head, depth) in writer.heads.take().into_iter().flatten().rev() {
        machine.keep((1 + head.binders + head.arguments) * BYTES_PER_NODE)?;
        let mut term = build.variable(&writer.name(machine, head.variable));
        for argument in done.drain(done.len() - head.arguments..).rev() {
            term = build.apply(term, argument);
        }
        for level in (depth..depth + head.binders).rev() {
            term = build.lambda(&writer.name(machine, machine.binder(level)?), term);
        }
        done.push(term);
    }
    build.finish(done[0])
}
