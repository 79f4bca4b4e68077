//! The shortest term for a small closed one, from the table of `examples/tables/closed.rs`.

use super::normal::{Normaliser, eta, hash};
use alloc::{vec, vec::Vec};

/// A hash table by eta normal form, with linear probing. A slot is a tree's rank, or zero.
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
    let slots = (hash(&form) as usize % count..).map(|slot| &SLOTS[slot % count * 4..][..4]);
    let ranks = slots
        .map(|bytes| u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]))
        .take_while(|&rank| rank != 0);
    let mut candidates = ranks.map(tree).filter(|candidate| candidate.len() < code.len());
    candidates.find(|candidate| {
        normaliser
            .beta(candidate, MOST_HEADS, FUEL)
            .is_some_and(|own| own == form || own == beta || expansion == Expansion::Any && eta(&own) == form)
    })
}

/// The tree with this rank, from one: by size, then by the size of its function, then by halves.
fn tree(rank: u32) -> Vec<u8> {
    // Takes away each count in turn, and gives the place of the first that is too large.
    let find = |rank: &mut u32, count: &dyn Fn(usize) -> u32| {
        (1..)
            .find(|&place| rank.checked_sub(count(place)).map(|rest| *rank = rest).is_none())
            .expect("the search has no end")
    };
    let (mut rank, mut code) = (rank - 1, Vec::new());
    let mut waiting = vec![(find(&mut rank, &|size| TREES[size]), rank)];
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
