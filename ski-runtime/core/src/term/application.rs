//! Joins finished terms into one.

use super::{Graph, Id, Table, Term, TermBuf, own_table};
use crate::collections::Names;
use alloc::vec::Vec;

/// Applies the first of `terms` to all the others. Panics if `terms` is empty.
pub fn application(terms: &[Term<'_>]) -> TermBuf {
    if let [only] = terms {
        return (*only).into();
    }
    // No node limit is needed, because the parts already exist and each adds only one more node.
    let (mut graph, mut names) = (Graph::new(usize::MAX), Names::default());
    let parts: Vec<Id> =
        terms.iter().map(|term| graph.insert(Table(&own_table(*term)), &mut names)).collect();
    let whole = parts[1..].iter().fold(parts[0], |f, &x| graph.app(f, x));
    graph.finish(whole, |number| names.get(number))
}
