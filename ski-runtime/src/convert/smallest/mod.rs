//! The fewest S and K that a bounded search finds.
//!
//! `tromp` turns one lambda term into S and K. The rest looks for the equal lambda term on which
//! those rules do best: `start` makes the first, `moves` changes it, and `search` steers.

mod constants;
mod cursor;
mod moves;
mod parameters;
mod random;
mod recursion;
mod rewrite;
mod score;
mod search;
mod start;
mod terms;
mod tromp;

use super::bracket::{Bracket, Rules};
use super::{compact::compact, curry};
use crate::error::Error;
use crate::syntax::Lambda;
use crate::term::TermBuf;
use search::Search;

/// A result of more nodes than this takes too long to score even once.
const SEARCHABLE: usize = 300_000;

pub(super) fn convert(lambda: &Lambda, max_nodes: usize) -> Result<TermBuf, Error> {
    let unsearched = |rules| compact(lambda, max_nodes, |graph| Bracket::new(rules, graph));
    let direct = unsearched(tromp::RULES)?;
    let searched = (direct.table().len() <= SEARCHABLE).then(|| start::start(lambda)).flatten();
    let searched = searched
        .and_then(|(terms, start)| Search::new(terms, start, max_nodes).run(|name| lambda.name(name)));
    // Tromp's rules can lose to Curry's, and users are promised the smaller.
    let curry = unsearched(Rules { has: tromp::RULES.has, ..curry::RULES }).ok();
    let smaller = |best: TermBuf, other: TermBuf| {
        if other.table().leaves() < best.table().leaves() { other } else { best }
    };
    Ok(searched.into_iter().chain(curry).fold(direct, smaller))
}
