//! The fewest S and K that a bounded search finds.
//!
//! `tromp` turns one lambda term into S and K. The rest looks for the equal lambda term on which
//! those rules do best: `start` makes the first, `moves` changes it, and `search` steers.
//! `polish` then replaces parts by shorter equals from the generated `tables`.
//!
//! - `start` takes in `constants` and `numerals`. A source of combinators is also tried without its `redexes`.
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
mod redexes;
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
use crate::print::Text;
use crate::term::{Graph, TermBuf, table_of};
use peephole::Peephole;
use score::Scorer;
use search::Search;

/// A result of more nodes than this takes too long to score even once.
const SEARCHABLE: usize = 300_000;

pub(super) fn convert(lambda: &Lambda, measure: Measure, max_nodes: usize) -> Result<TermBuf, Error> {
    let (peephole, contracted) = (Peephole::new(), redexes::contracted(lambda));
    let mut best = Best { measure, size: (u64::MAX, u64::MAX), term: None };
    let mut tried = None;
    for source in [Some(lambda), contracted.as_ref()].into_iter().flatten() {
        let unsearched =
            |rules| compact(source, max_nodes, &|graph| Bracket::new(rules, graph)).map(|(term, _)| term);
        let direct = match (unsearched(tromp::RULES), &tried) {
            (Ok(direct), _) if tried.as_ref() != Some(&direct) => direct,
            (Err(error), None) => return Err(error),
            _ => break,
        };
        best.offer(polished(&direct, &peephole, measure));
        let start = if table_of(&direct).len() <= SEARCHABLE { start::start(source) } else { None };
        let searched = start.and_then(|(terms, start)| {
            Search::new(terms, start, Scorer::new(measure, &peephole, max_nodes)).run(&source.names)
        });
        // Tromp's rules can lose to Curry's, and users are promised the smaller.
        let curry = unsearched(Rules { has: tromp::RULES.has, ..curry::RULES }).ok();
        [searched, curry].iter().flatten().for_each(|term| best.offer(polished(term, &peephole, measure)));
        tried = Some(direct);
    }
    // Lazy K that is given may be shorter than all of those.
    if measure == Measure::Bytes && contracted.is_some() {
        let written = compact(lambda, max_nodes, &|graph| Bracket::new(curry::RULES, graph));
        written.into_iter().for_each(|(term, _)| best.offer(term));
    }
    Ok(best.term.expect("the source has been tried"))
}

/// The first of the smallest results so far.
struct Best {
    measure: Measure,
    /// Its bytes, where those count and the format can hold it, and its leaves.
    size: (u64, u64),
    term: Option<TermBuf>,
}

impl Best {
    fn offer(&mut self, term: TermBuf) {
        let text = if self.measure == Measure::Bytes { Text::mixed(term.term()).ok() } else { None };
        let size = (text.and_then(|text| text.bytes).unwrap_or(u64::MAX), table_of(&term).leaves());
        if size < self.size || self.term.is_none() {
            (self.size, self.term) = (size, Some(term));
        }
    }
}

fn polished(term: &TermBuf, peephole: &Peephole, measure: Measure) -> TermBuf {
    let (mut graph, mut names) = (Graph::new(usize::MAX), Names::default());
    let mut root = graph.insert(table_of(term), &mut names);
    if graph.len() <= SEARCHABLE {
        root = polish::polish(&mut graph, root, peephole, measure);
    }
    if measure == Measure::Bytes {
        root = polish::with_identity(&mut graph, root);
    }
    graph.finish(root, |number| names.get(number))
}
