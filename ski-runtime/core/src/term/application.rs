//! Joins finished terms into one.

use super::{Graph, Id, Table, Term, TermBuf, own_table};
use crate::collections::Names;
use alloc::vec::Vec;

/// The first of `terms` applied to the others. There must be a first.
pub fn application(terms: &[Term<'_>]) -> TermBuf {
    if let [only] = terms {
        return (*only).into();
    }
    // The parts are in memory already, and joining them adds a node each.
    let (mut graph, mut names) = (Graph::new(usize::MAX), Names::default());
    let parts: Vec<Id> =
        terms.iter().map(|term| graph.insert(Table(&own_table(*term)), &mut names)).collect();
    let whole = parts[1..].iter().fold(parts[0], |f, &x| graph.app(f, x));
    graph.finish(whole, |number| names.get(number))
}
