//! The fewest S and K that a bounded search finds.
//!
//! `tromp` turns one lambda term into S and K. The rest looks for the equal lambda term on which
//! those rules do best: `start` makes the first, `moves` changes it, and `search` steers.
//! `polish` then replaces parts by shorter equals from the generated `tables`.
//!
//! - `start` takes in `constants` and `numerals`.
//! - `moves` has more of them in `parameters`. It picks a place by `random`, and changes it through a `zipper`.
//! - `score` counts the leaves, after `peephole` and `shortest`.
//! - The tables are written in `code`, and know equal terms by their `normal` forms.

mod code;
mod constants;
mod moves;
pub mod normal;
mod numerals;
mod parameters;
mod peephole;
mod polish;
mod random;
mod score;
mod search;
mod shortest;
mod start;
mod tromp;
mod zipper;

pub(crate) use polish::Measure;

use super::bracket::{Bracket, Rules};
use super::{compact::compact, curry};
use crate::collections::Names;
use crate::error::Error;
use crate::lambda::Lambda;
use crate::term::{Graph, TermBuf, table_of};
use peephole::Peephole;
use polish::Sizes;
use score::Scorer;
use search::Search;

/// A result of more nodes than this takes too long to score even once.
const SEARCHABLE: usize = 300_000;

pub(super) fn convert(lambda: &Lambda, measure: Measure, max_nodes: usize) -> Result<TermBuf, Error> {
    let unsearched =
        |rules| compact(lambda, max_nodes, &|graph| Bracket::new(rules, graph)).map(|(term, _)| term);
    let (direct, peephole) = (unsearched(tromp::RULES)?, Peephole::new());
    let start = if table_of(&direct).len() <= SEARCHABLE { start::start(lambda) } else { None };
    let searched = start.and_then(|(terms, start)| {
        Search::new(terms, start, Scorer::new(measure, &peephole, max_nodes)).run(&lambda.names)
    });
    // Tromp's rules can lose to Curry's, and users are promised the smaller.
    let curry = unsearched(Rules { has: tromp::RULES.has, ..curry::RULES }).ok();
    let mut best = finish(&direct, &peephole, measure);
    for term in [searched, curry].iter().flatten() {
        let finished = finish(term, &peephole, measure);
        if finished.0 < best.0 {
            best = finished;
        }
    }
    Ok(best.1)
}

/// `term` polished, and its size.
fn finish(term: &TermBuf, peephole: &Peephole, measure: Measure) -> ((u32, u64), TermBuf) {
    let (mut graph, mut names) = (Graph::new(usize::MAX), Names::default());
    let mut root = graph.insert(table_of(term), &mut names);
    if graph.len() <= SEARCHABLE {
        root = polish::polish(&mut graph, root, peephole, measure);
    }
    if measure == Measure::Bytes {
        root = polish::with_identity(&mut graph, root);
    }
    let term = graph.finish(root, |number| names.get(number));
    ((Sizes::new(measure).of(&graph, root), table_of(&term).leaves()), term)
}
