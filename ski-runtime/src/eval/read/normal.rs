//! Read-back of the combinator normal form, which keeps its sharing.

use super::cell::{ATOM, Ref, VARIABLE, combinator, resolve};
use super::machine::Machine;
use crate::error::Error;
use crate::term::{Graph, Id, MAX_NODES, Node, TermBuf};
use alloc::{vec, vec::Vec};

pub(super) fn term(machine: &mut Machine<'_>) -> Result<TermBuf, Error> {
    normalise(machine)?;
    machine.heap.collect(&mut machine.roots);
    copy_out(machine)
}

/// Reduces the only root in place, everywhere.
fn normalise(machine: &mut Machine<'_>) -> Result<(), Error> {
    // The cells whose arguments are in hand. A collection moves them, and the marks start afresh.
    let mut seen: Vec<bool> = Vec::new();
    let mut collections = None;
    machine.roots.push(machine.roots[0]);
    while let [_, .., term] = machine.roots[..] {
        let term = resolve(&machine.heap.cells, term);
        if term >= ATOM || collections == Some(machine.stats.collections) && seen[term as usize] {
            machine.roots.pop();
            continue;
        }
        machine.reduce()?;
        if collections.replace(machine.stats.collections) != collections {
            seen = vec![false; machine.heap.cells.len()];
        }
        let frames = machine.frames().iter();
        let unseen =
            frames.take_while(|frame| !core::mem::replace(&mut seen[frame.cell as usize], true)).count();
        machine.descend(unseen);
        machine.hold(seen.len())?;
    }
    Ok(())
}

/// The only root as a term, from a heap that has just been collected and so has no links.
fn copy_out(machine: &Machine<'_>) -> Result<TermBuf, Error> {
    let mut graph = Graph::new(MAX_NODES);
    let mut copies: Vec<Option<Id>> = vec![None; machine.heap.used];
    let copy = |graph: &mut Graph, copies: &[Option<Id>], term: Ref| match term {
        ..ATOM => copies[term as usize].ok_or(term),
        ATOM..VARIABLE => Ok(graph.combinator(combinator(term))),
        VARIABLE.. => Ok(graph.add(Node::Free(term - VARIABLE))),
    };
    let mut path = Vec::new();
    loop {
        let Some(&cell) = path.last() else {
            match copy(&mut graph, &copies, machine.roots[0]) {
                Ok(root) => return Ok(graph.finish(root, |name| &machine.names[name as usize])),
                Err(root) => path.push(root),
            }
            continue;
        };
        match machine.heap.cells[cell as usize].map(|part| copy(&mut graph, &copies, part)) {
            [Ok(f), Ok(x)] => {
                copies[cell as usize] = Some(graph.app(f, x));
                graph.check().map_err(|error| error.help("read the result as a lambda term or a number"))?;
                path.pop();
            }
            [Err(part), _] | [_, Err(part)] => path.push(part),
        }
    }
}
