//! The algorithm `smallest`, a bounded search for the term with the fewest `S` and `K`.
//!
//! John Tromp's rules turn a lambda term into `S` and `K`, but equal lambda terms can give results of very
//! different sizes. So the search changes the lambda term at random, in ways that keep its meaning, and keeps
//! the version with the smallest result. It uses simulated annealing, so it also tries some changes for the
//! worse. A last pass replaces parts of the result with shorter equal terms from the
//! `tables` folder, which `examples/tables` generates.
//!
//! | file | job |
//! | --- | --- |
//! | `tromp` | the rules of abstraction |
//! | `redexes` | simplifies a source that has no lambdas, to give a second starting point |
//! | `start`, `constants`, `numerals` | build the lambda term that the search starts from |
//! | `search`, `random` | choose the changes to try, and the ones to keep |
//! | `moves`, `parameters`, `zipper` | make one change at one place in the term |
//! | `score` | measures the result that a lambda term gives |
//! | `polish` | the last pass |
//! | `peephole`, `shortest` | look up a shorter term by its pattern, or by its normal form |
//! | `code`, `normal` | the forms in which the tables store terms and compare them |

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

/// A result with more nodes than this is neither searched nor polished, because scoring it even once takes
/// too long.
const MOST_SEARCHED_NODES: usize = 300_000;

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
        let start = if table_of(&direct).len() <= MOST_SEARCHED_NODES { start::start(source) } else { None };
        let searched = start.and_then(|(terms, start)| {
            Search::new(terms, start, Scorer::new(measure, &peephole, max_nodes)).run(&source.names)
        });
        // Tromp's rules sometimes give a larger result than Curry's, and the manual promises that `smallest`
        // never does.
        let curry = unsearched(Rules { basis: tromp::RULES.basis, ..curry::RULES }).ok();
        [searched, curry].iter().flatten().for_each(|term| best.offer(polished(term, &peephole, measure)));
        tried = Some(direct);
    }
    // A source that is already Lazy K may be shorter than any of the results above, so offer it as it is.
    if measure == Measure::Bytes && contracted.is_some() {
        let written = compact(lambda, max_nodes, &|graph| Bracket::new(curry::RULES, graph));
        written.into_iter().for_each(|(term, _)| best.offer(term));
    }
    Ok(best.term.expect("the source has been tried"))
}

/// The smallest result so far. In a tie, the earlier result stays.
struct Best {
    measure: Measure,
    /// The result's bytes and then its leaves, compared in that order. The bytes are `u64::MAX` if the
    /// measure is leaves, or if Lazy K cannot express the term.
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
    if graph.len() <= MOST_SEARCHED_NODES {
        root = polish::polish(&mut graph, root, peephole, measure);
    }
    if measure == Measure::Bytes {
        root = polish::with_identity(&mut graph, root);
    }
    graph.finish(root, |number| names.get(number))
}
