//! Short Church numerals.
//!
//! The shortest end in B, which is `S (K S) K`. What comes before it is a maker: `S S` adds one to
//! a maker, and `S` raises one to the power of another. This finds all such small operations, and
//! applies them to the best makers until none improves.

use crate::enumerate::{Code, Terms, app, holes, leaves};
use ski_core::convert::normal::Normaliser;
use std::collections::BTreeMap;

const LARGEST: usize = 256;
const B: &[u8] = b"``S`KSK";

/// No maker of a number up to the largest needs more leaves than this.
const MOST_LEAVES: usize = 34;

/// The numeral of `code`, with no eta expansion.
fn value(normaliser: &mut Normaliser, code: &[u8]) -> Option<usize> {
    // Most terms are plainly no numeral, and many would use up a long run. With `K a` for its
    // successor, a numeral gives `a` or `b` at once.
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

/// By number, the shortest term that gives it with `suffix` for an argument, if there is one.
struct Best {
    terms: Vec<Option<Code>>,
    suffix: Option<&'static [u8]>,
    normaliser: Normaliser,
}

impl Best {
    fn value(&mut self, code: &[u8]) -> Option<usize> {
        value(&mut self.normaliser, &self.suffix.map_or(code.to_vec(), |suffix| app(code, suffix)))
    }

    /// Tells whether `code` is a numeral at all.
    fn offer(&mut self, code: Code) -> bool {
        let Some(n) = self.value(&code) else { return false };
        if self.terms[n].as_ref().is_none_or(|best| code.len() < best.len()) {
            self.terms[n] = Some(code);
        }
        true
    }

    /// Applies each operation to `parts`. Of those that agree on small ones, only the first counts.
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
                    // A larger part will not bring it back into range.
                    if leaves(&code) <= MOST_LEAVES && !self.offer(code) {
                        break;
                    }
                }
            }
        }
    }
}

/// A line for each number from zero: its maker, and its numeral where that is shorter than the maker with B.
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
    // A few numerals are shorter with the successor or with two in place of B.
    let [makers, ..] = [B, b"`S``S`KSK", b"```SS`SK``S`KSK"].map(|suffix| {
        let mut makers = new(Some(suffix));
        if suffix == B {
            // Any function at all, on the smallest makers.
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
