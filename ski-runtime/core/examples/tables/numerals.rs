//! Generates `numerals.txt`, a table of short Church numerals.
//!
//! Most of the shortest numerals are some term applied to `B`, which is `S (K S) K`. We call that term a
//! *maker*. Makers are cheap to combine: `S S m` makes one more than `m` does, and `S e b` makes `b` to the
//! power `e`. This module finds all such small operations, and applies them to the best known makers until no
//! maker gets shorter.

use crate::enumerate::{Code, Terms, app, holes, leaves};
use ski_core::convert::normal::Normaliser;
use std::collections::BTreeMap;

const LARGEST: usize = 256;
const B: &[u8] = b"``S`KSK";

/// No maker of a number up to `LARGEST` needs more leaves than this.
const MOST_LEAVES: usize = 34;

/// Returns the number that `code` is the numeral of, if any. An eta-expanded numeral does not count.
fn value(normaliser: &mut Normaliser, code: &[u8]) -> Option<usize> {
    // Most terms are not numerals, and many would use up all the fuel of the full test below. So try a quick
    // test first: a numeral applied to `K a` and `b` reduces to `a` or `b` in a few steps.
    let first = normaliser.beta(&app(&app(code, b"`Ka"), b"b"), 1, 1500)?;
    if first[0] != 0 {
        return None;
    }
    let form = normaliser.beta(&app(&app(code, b"a"), b"b"), LARGEST + 1, 60_000)?;
    let (chain, end) = form.split_at(form.len() - 3);
    (end == [0, 0, 201] && chain.chunks(3).all(|triple| triple == [0, 1, 200])).then_some(chain.len() / 3)
}

fn filled(context: &[u8], parts: [&[u8]; 2]) -> Code {
    context
        .iter()
        .flat_map(|token| {
            if token.is_ascii_lowercase() {
                parts[usize::from(token - b'a')]
            } else {
                std::slice::from_ref(token)
            }
        })
        .copied()
        .collect()
}

/// For each number, the shortest known term that gives its numeral when applied to `suffix`. With no
/// `suffix`, the term is the numeral itself.
struct Best {
    terms: Vec<Option<Code>>,
    suffix: Option<&'static [u8]>,
    normaliser: Normaliser,
}

impl Best {
    fn value(&mut self, code: &[u8]) -> Option<usize> {
        value(&mut self.normaliser, &self.suffix.map_or(code.to_vec(), |suffix| app(code, suffix)))
    }

    /// Keeps `code` if it is the shortest term so far for its number. Returns `false` if it gives no number
    /// up to `LARGEST`.
    fn offer(&mut self, code: Code) -> bool {
        let Some(n) = self.value(&code) else { return false };
        if self.terms[n].as_ref().is_none_or(|best| code.len() < best.len()) {
            self.terms[n] = Some(code);
        }
        true
    }

    /// Fills the holes of each of `contexts` with `parts`, and offers the results. If several contexts give
    /// the same numbers for a few small parts, only the first of them is used.
    fn combine(&mut self, contexts: &[&Code], parts: &[Option<Code>]) {
        let part = |n: usize| parts[n].as_deref().unwrap_or(b"S");
        let mut operations = BTreeMap::new();
        for &context in contexts {
            let mut probe = |a, b| self.value(&filled(context, [part(a), part(b)]));
            if let Some(first @ 2..) = probe(2, 2) {
                operations
                    .entry((
                        holes(context),
                        first,
                        [(3, 2), (2, 3), (4, 2), (2, 4)].map(|(a, b)| probe(a, b)),
                    ))
                    .or_insert(context);
            }
        }
        let known = || parts.iter().skip(2).flatten();
        for context in operations.into_values() {
            for a in known() {
                for b in known().take(if holes(context) == 1 { 1 } else { LARGEST }) {
                    let code = filled(context, [a, b]);
                    // If this part gives no number in range, a larger part will not either.
                    if leaves(&code) <= MOST_LEAVES && !self.offer(code) {
                        break;
                    }
                }
            }
        }
    }
}

/// Returns a line for each number from zero. The line has the number's maker, and then its numeral if that is
/// shorter than the maker applied to `B`.
pub fn table(closed: &Terms, open: &Terms) -> String {
    let new = |suffix| {
        let mut best = Best { terms: vec![None; LARGEST + 1], suffix, normaliser: Normaliser::default() };
        closed.by_size.iter().flatten().for_each(|code| _ = best.offer(code.clone()));
        best
    };
    let contexts: Vec<&Code> = open
        .by_size
        .iter()
        .flatten()
        .filter(|code| matches!((holes(code), leaves(code)), (1, ..=9) | (2, ..=8)))
        .collect();
    let mut numerals = new(None);
    // A few numerals are shorter if they end in the successor function or the numeral 2 instead of `B`.
    let [makers, ..] = [B, b"`S``S`KSK", b"```SS`SK``S`KSK"].map(|suffix| {
        let mut makers = new(Some(suffix));
        if suffix == B {
            // Also combine the makers of 1 to 4 with every enumerated term that is small enough.
            let smallest: Vec<Code> = makers.terms[1..=4].iter().flatten().cloned().collect();
            for small in smallest {
                for function in closed.by_size[..=15 - leaves(&small).max(4)].iter().flatten() {
                    makers.offer(app(&app(b"S", function), &small));
                    makers.offer(app(&app(b"S", &small), function));
                }
            }
        }
        let mut before = Vec::new();
        while makers.terms != before {
            before = makers.terms.clone();
            makers.combine(&contexts, &before);
        }
        makers.terms.iter().flatten().for_each(|maker| _ = numerals.offer(app(maker, suffix)));
        makers.terms
    });
    let makers: Vec<Code> = makers.into_iter().map(Option::unwrap).collect();
    numerals.combine(&contexts, &makers.iter().cloned().map(Some).collect::<Vec<_>>());
    (0..2).for_each(|_| numerals.combine(&contexts, &numerals.terms.clone()));
    let line = |(maker, numeral): (&Code, Code)| {
        let numeral =
            if numeral.len() < app(maker, B).len() { [b" ", &numeral[..]].concat() } else { Vec::new() };
        String::from_utf8([maker, &numeral, &b"\n"[..]].concat()).unwrap()
    };
    makers.iter().zip(numerals.terms.into_iter().map(Option::unwrap)).map(line).collect()
}
