//! Joins finished terms into one.

use super::{Graph, Id, Node, Table, Term, TermBuf};
use alloc::{collections::BTreeMap, vec::Vec};

/// The first of `terms` applied to the others. There must be a first.
pub(crate) fn application(terms: &[Term<'_>]) -> TermBuf {
    if let [only] = terms {
        return (*only).into();
    }
    let tables: Vec<_> = terms.iter().map(|term| term.own_table()).collect();
    // The parts are in memory already, and joining them adds a node each.
    let mut graph = Graph::new(usize::MAX);
    let (mut names, mut numbers) = (Vec::new(), BTreeMap::new());
    let mut whole = None;
    for table in tables.iter().map(|bytes| Table(bytes)) {
        let mut ids: Vec<Id> = Vec::with_capacity(table.len());
        for node in table.nodes() {
            ids.push(graph.add(match node {
                Node::App(f, x) => Node::App(ids[f as usize], ids[x as usize]),
                Node::Free(name) => {
                    Node::Free(*numbers.entry(table.name(name)).or_insert_with_key(|&name| {
                        names.push(name);
                        names.len() as u32 - 1
                    }))
                }
                leaf => leaf,
            }));
        }
        let part = ids[table.root() as usize];
        whole = Some(whole.map_or(part, |function| graph.app(function, part)));
    }
    graph.finish(whole.expect("there is a first term"), |number| names[number as usize])
}
