//! Generates `closed.bin`, a hash table of the shortest term for each small normal form. `shortest.rs` reads
//! it.

use crate::enumerate::{FUEL, MOST_HEADS, Terms, leaves};
use ski_core::collections::hash;
use ski_core::convert::normal::{Normaliser, eta};
use std::collections::BTreeMap;

/// A normal form is kept if it has at most `FORM_SIZE` binders and variables in all, or if its term has at
/// most `LEAVES` leaves.
const FORM_SIZE: usize = 12;
const LEAVES: usize = 9;

pub fn table(terms: &Terms) -> Vec<u8> {
    let (mut normaliser, mut shortest) = (Normaliser::default(), BTreeMap::new());
    for code in terms.by_size.iter().flatten() {
        let Some(beta) = normaliser.beta(code, MOST_HEADS, FUEL) else { continue };
        let form = eta(&beta);
        let size: usize = form.chunks(3).map(|triple| usize::from(triple[0]) + 1).sum();
        if size <= FORM_SIZE || leaves(code) <= LEAVES {
            // Among equally short terms, prefer the one that is least eta-expanded.
            let rank = (code.len(), beta.len(), code);
            shortest.entry(form).and_modify(|best| *best = rank.min(*best)).or_insert(rank);
        }
    }
    let mut slots = vec![0u32; shortest.len() / 4 * 5];
    for (form, (_, _, code)) in shortest {
        let start = hash(&form) as usize % slots.len();
        let free = (start..).map(|slot| slot % slots.len()).find(|&slot| slots[slot] == 0).unwrap();
        slots[free] = pack(code);
    }
    slots.into_iter().flat_map(u32::to_le_bytes).collect()
}

/// Returns the term's rank among all terms of `S` and `K`, plus one. `tree` in `shortest.rs` describes the
/// order, and turns a rank back into a term.
fn pack(code: &[u8]) -> u32 {
    let mut counts = vec![0, 2];
    (2..=leaves(code))
        .for_each(|size| counts.push((1..size).map(|left| counts[left] * counts[size - left]).sum()));
    // Each entry is a subterm's size, and its rank among the terms of that size.
    let mut trees: Vec<(usize, u32)> = Vec::new();
    for &token in code.iter().rev() {
        let tree = if token == b'`' {
            let ((left, f), (right, x)) = (trees.pop().unwrap(), trees.pop().unwrap());
            let before: u32 = (1..left).map(|size| counts[size] * counts[left + right - size]).sum();
            (left + right, before + f * counts[right] + x)
        } else {
            (1, u32::from(token == b'K'))
        };
        trees.push(tree);
    }
    1 + counts[..trees[0].0].iter().sum::<u32>() + trees[0].1
}
