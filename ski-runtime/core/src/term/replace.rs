//! Replaces the leaves of a finished term.

use super::{Basis, Combinator, Graph, Id, MAX_NODES, Node, Table, TermBuf, numeral, spell};
use crate::collections::Names;
use crate::error::Error;
use alloc::vec::Vec;

/// Builds the replacement for a leaf, or returns `None` to keep the leaf. A free variable's number is its number
/// in the `Names`.
pub(crate) type Replace<'a> = dyn Fn(&mut Graph, &mut Names, Node) -> Result<Option<Id>, Error> + 'a;

pub(crate) fn replace_leaves(table: Table<'_>, replace: &Replace<'_>) -> Result<TermBuf, Error> {
    let (mut graph, mut names) = (Graph::new(table.len() + MAX_NODES), Names::default());
    let mut ids: Vec<Id> = Vec::with_capacity(table.len());
    for node in table.nodes() {
        let leaf = match node {
            Node::App(f, x) => {
                ids.push(graph.app(ids[f as usize], ids[x as usize]));
                continue;
            }
            Node::Free(name) => Node::Free(names.number(table.name(name))),
            Node::Combinator(_) => node,
        };
        ids.push(replace(&mut graph, &mut names, leaf)?.unwrap_or_else(|| graph.add(leaf)));
        graph.check()?;
    }
    Ok(graph.finish(ids[table.root() as usize], |name| names.get(name)))
}

/// Returns the term with each combinator spelled in `basis`, or `None` if the basis has them all.
pub fn respelled(table: Table<'_>, basis: Basis) -> Result<Option<TermBuf>, Error> {
    if basis.first_missing(table).is_none() {
        return Ok(None);
    }
    let term = replace_leaves(table, &|graph, _, leaf| match leaf {
        Node::Combinator(Combinator::Numeral(n)) => numeral(graph, n, basis).map(Some),
        Node::Combinator(combinator) => spell(graph, combinator, basis).map(Some),
        _ => Ok(None),
    });
    term.map(Some)
}
