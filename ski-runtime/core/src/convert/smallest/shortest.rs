//! The shortest term for a small closed one, from the table of `examples/tables/closed.rs`.

use super::normal::{Normaliser, eta};
use crate::collections::hash;
use alloc::{vec, vec::Vec};

/// A hash table by eta normal form, with linear probing. A slot is a tree's rank plus one, or zero.
static SLOTS: &[u8] = include_bytes!("tables/closed.bin");

/// Every term in the table is within these.
const MOST_HEADS: usize = 60;
const FUEL: u32 = 2000;

/// By leaves, how many trees of S and K there are.
const TREES: [u32; 13] = {
    let (mut counts, mut size) = ([0; 13], 2);
    counts[1] = 2;
    while size < counts.len() {
        let mut left = 1;
        while left < size {
            counts[size] += counts[left] * counts[size - left];
            left += 1;
        }
        size += 1;
    }
    counts
};

/// How much more eta-expanded than the original a replacement may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expansion {
    /// Inside a program, where a numeral must stay one.
    None,
    Any,
}

/// A shorter term that equals `code`, if the table has one.
pub(super) fn shorter(normaliser: &mut Normaliser, code: &[u8], expansion: Expansion) -> Option<Vec<u8>> {
    let beta = normaliser.beta(code, MOST_HEADS, FUEL + 20 * code.len() as u32)?;
    let (form, count) = (eta(&beta), SLOTS.len() / 4);
    let mut slot = hash(&form) as usize;
    loop {
        let rank = u32::from_le_bytes(*SLOTS[slot % count * 4..].first_chunk()?).checked_sub(1)?;
        let candidate = tree(rank);
        let is_equal =
            |own: Vec<u8>| own == form || own == beta || expansion == Expansion::Any && eta(&own) == form;
        if candidate.len() < code.len() && normaliser.beta(&candidate, MOST_HEADS, FUEL).is_some_and(is_equal)
        {
            return Some(candidate);
        }
        slot += 1;
    }
}

/// The tree with this rank, from zero: by size, then by the size of its function, then by halves.
fn tree(mut rank: u32) -> Vec<u8> {
    // Takes away each count in turn, and gives the place of the first that is too large.
    let find = |rank: &mut u32, count: &dyn Fn(usize) -> u32| {
        let mut place = 1;
        while *rank >= count(place) {
            *rank -= count(place);
            place += 1;
        }
        place
    };
    let (mut waiting, mut code) = (vec![(find(&mut rank, &|size| TREES[size]), rank)], Vec::new());
    while let Some((size, mut rank)) = waiting.pop() {
        if size == 1 {
            code.push(b"SK"[rank as usize]);
            continue;
        }
        let left = find(&mut rank, &|left| TREES[left] * TREES[size - left]);
        code.push(b'`');
        waiting.extend([(size - left, rank % TREES[size - left]), (left, rank / TREES[size - left])]);
    }
    code
}
