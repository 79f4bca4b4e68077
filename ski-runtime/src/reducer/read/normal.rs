//! Reads back the normal form of a term of combinators, and keeps shared subterms shared.
//!
//! The term must have been loaded with `Loading::Written`, so that it contains only combinators, variables
//! and calls.

use crate::reducer::machine::{Caller, Machine, Reading};
use crate::reducer::word::{ATOM, Kind, VISITED, Word, combinator, payload};
use alloc::{vec, vec::Vec};
use ski_core::collections::reserved;
use ski_core::error::{Compose, Error};
use ski_core::term::{Graph, Id, MAX_NODES, Node, TermBuf};

/// This many bytes of the result do not count towards the memory limit. Even an empty graph takes some
/// memory, and a tiny result should fit in a tiny limit.
const SMALL_RESULT: u64 = 16 << 10;

pub(crate) fn term(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<TermBuf, Error> {
    normalise(machine, caller)?;
    let room = machine.compact();
    let root = machine.pop();
    copy_out(machine, root, room)
}

/// Reduces the term on top and all its subterms in place. Each application is marked as `VISITED`, so a
/// shared subterm is walked only once.
fn normalise(machine: &mut Machine, caller: &mut Caller<'_>) -> Result<(), Error> {
    let (floor, mut reading) = (machine.height(), Reading::default());
    machine.push(machine.peek())?;
    while machine.height() > floor {
        machine.look_at_reading(&mut reading, 1, Word::MAX)?;
        machine.reduce(caller, 0..0)?;
        machine.open_while(|header| core::mem::replace(header, *header | VISITED) & VISITED == 0)?;
    }
    Ok(())
}

/// Copies `root` from the heap into a `TermBuf`, using at most `room` bytes. The heap must just have been
/// collected, so that it has no links.
fn copy_out(machine: &Machine, root: Word, room: u64) -> Result<TermBuf, Error> {
    let (mut graph, heap) = (Graph::new(MAX_NODES), machine.heap());
    // Every object is an application of three words, so an address divided by three numbers the objects.
    let mut copies: Vec<Option<Id>> = vec![None; heap.len() / 3];
    let copy = |graph: &mut Graph, copies: &[Option<Id>], term: Word| match Kind::of(term) {
        _ if term < ATOM => copies[term as usize / 3].ok_or(term as usize),
        Kind::Variable => Ok(graph.add(Node::Free(payload(term)))),
        _ => Ok(graph.combinator(combinator(term))),
    };
    let mut path = Vec::new();
    loop {
        let Some(&object) = path.last() else {
            match copy(&mut graph, &copies, root) {
                Ok(root) => return Ok(graph.finish(root, |name| machine.loaded.names.get(name))),
                Err(root) => path.push(root),
            }
            continue;
        };
        match [heap[object + 1], heap[object + 2]].map(|part| copy(&mut graph, &copies, part)) {
            [Ok(f), Ok(x)] => {
                copies[object / 3] = Some(graph.app(f, x));
                graph.check().map_err(|error| error.help("read the result as a lambda term or a number"))?;
                path.pop();
            }
            [Err(part), _] | [_, Err(part)] => path.push(part),
        }
        if (reserved(&copies) + reserved(&path) + graph.bytes_to_finish()) as u64
            > room.saturating_add(SMALL_RESULT)
        {
            return Err(machine.meter.limits.too_much_memory());
        }
    }
}
