//! Looks up the shortest term that equals a small closed term, in the table that `examples/tables/closed.rs`
//! generates.

use super::normal::{Normaliser, eta};
use crate::collections::hash;
use alloc::{vec, vec::Vec};

/// A hash table with linear probing, whose keys are eta normal forms. Each slot is a little-endian `u32` that
/// holds a term's rank plus one, or zero if the slot is empty. `tree` turns a rank into its term.
static SLOTS: &[u8] = include_bytes!("tables/closed.bin");

/// Every term in the table can be normalised within these limits.
const MOST_HEADS: usize = 60;
const FUEL: u32 = 2000;

/// `TREES[n]` is the number of terms of `S` and `K` that have `n` leaves.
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

/// Whether a replacement may be an eta expansion of the original.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expansion {
    /// No expansion is allowed. This is for a part of a program, where a numeral must stay a numeral.
    None,
    Any,
}

/// Returns a shorter term that equals `code`, if the table has one.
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

/// Returns the code of the term with this `rank`. Terms are ranked from zero by their size, then by the size
/// of their function, then by the function's rank, and then by the argument's rank.
fn tree(mut rank: u32) -> Vec<u8> {
    // Subtracts `count(1)`, `count(2)` and so on from `rank`, and returns the first place whose count is more
    // than what is left.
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
