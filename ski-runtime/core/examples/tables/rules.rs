//! Generates `rules.txt`, the rewrite rules that `peephole.rs` applies.
//!
//! Abstracting random lambda terms, from a fixed seed, shows which patterns occur in practice. A pattern
//! becomes a rule if the enumeration has a shorter term that equals it.

use crate::enumerate::{Code, FUEL, MOST_HEADS, Terms, app, holes, leaves};
use fastrand::Rng;
use ski_core::convert::normal::Normaliser;
use std::collections::HashMap;

const SAMPLES: usize = 60_000;
const PATTERN_LEAVES: usize = 13;

/// Splits an application into its function and its argument.
fn halves(code: &[u8]) -> Option<(&[u8], &[u8])> {
    let rest = code.strip_prefix(b"`")?;
    let (f, after) = rest.split_at(first(rest).len());
    Some((f, first(after)))
}

/// Returns the first whole term in `code`.
fn first(code: &[u8]) -> &[u8] {
    let mut due = 1;
    let end = code.iter().position(|&token| {
        due += if token == b'`' { 1 } else { -1 };
        due == 0
    });
    &code[..=end.unwrap()]
}

/// Abstracts the variable `x` from `term`, and gathers closed subterms as Tromp's rules do. Bound variables
/// are written as digits, and `X` stands for some large closed term.
fn abstracted(x: u8, term: &[u8]) -> Code {
    let s = |f: &[u8], g: &[u8]| app(&app(b"S", f), g);
    let is_closed = |code: &[u8]| !code.iter().any(u8::is_ascii_digit);
    let Some((left, right)) = halves(term).filter(|_| term.contains(&x)) else {
        return if term == [x] { s(b"K", b"K") } else { app(b"K", term) };
    };
    match (halves(left), halves(right)) {
        _ if right == [x] && !left.contains(&x) => left.to_vec(),
        (_, Some((n, l))) if is_closed(left) && is_closed(n) => {
            abstracted(x, &app(&s(&app(b"K", left), n), l))
        }
        (Some((m, n)), _) if is_closed(m) && is_closed(right) => {
            abstracted(x, &app(&s(m, &app(b"K", right)), n))
        }
        _ => s(&abstracted(x, left), &abstracted(x, right)),
    }
}

/// Makes a random term of `size` variables under `depth` binders, with its own lambdas already abstracted.
/// The head of an application is most often a variable.
fn sample(rng: &mut Rng, size: usize, depth: u8) -> Code {
    if depth == 0 || depth < 6 && rng.u8(..10) < 3 {
        return abstracted(b'0' + depth, &sample(rng, size, depth + 1));
    }
    let mut term = vec![if rng.u8(..6) == 0 { b'X' } else { b'0' + rng.u8(..depth) }];
    let mut left = size - 1;
    while left > 0 {
        let part = if rng.bool() { 1 } else { rng.usize(1..=left) };
        (term, left) = (app(&term, &sample(rng, part, depth)), left - part);
    }
    term
}

/// Returns every pattern that matches `code` and has at most `room` leaves, of which at most three are holes.
/// Every hole is written `a`.
fn cuts(code: &[u8], room: usize) -> Vec<Code> {
    let mut found = vec![b"a".to_vec()];
    match halves(code) {
        None if code != b"X" => found.push(code.to_vec()),
        Some((f, x)) if room > 1 => {
            let right = cuts(x, room - 1);
            for f in cuts(f, room - 1) {
                let fits = |x: &&Code| leaves(&f) + leaves(x) <= room && holes(&f) + holes(x) <= 3;
                found.extend(right.iter().filter(fits).map(|x| app(&f, x)));
            }
        }
        _ => {}
    }
    found
}

/// Whether the first term in `code` matches `pattern`.
fn starts_with(mut code: &[u8], pattern: &[u8]) -> bool {
    pattern.iter().all(|&token| {
        let (next, rest) = code.split_at(if token.is_ascii_lowercase() { first(code).len() } else { 1 });
        code = rest;
        token.is_ascii_lowercase() || next == [token]
    })
}

/// Returns a line for each rule, sorted by pattern.
pub fn table(closed: &Terms, open: &Terms) -> String {
    let (mut rng, mut counts) = (Rng::with_seed(1924), HashMap::<Code, usize>::new());
    for _ in 0..SAMPLES {
        let size = rng.usize(2..12);
        let term = sample(&mut rng, size, 0);
        for start in (0..term.len()).filter(|&start| term[start] == b'`') {
            cuts(first(&term[start..]), PATTERN_LEAVES)
                .into_iter()
                .for_each(|pattern| *counts.entry(pattern).or_default() += 1);
        }
    }
    let (mut normaliser, mut found) = (Normaliser::default(), Vec::new());
    for (mut pattern, _) in counts.into_iter().filter(|&(_, count)| count > 1) {
        pattern
            .iter_mut()
            .filter(|token| **token == b'a')
            .zip(b'a'..)
            .for_each(|(token, hole)| *token = hole);
        let terms = if holes(&pattern) == 0 { closed } else { open };
        let shorter = normaliser.beta(&pattern, MOST_HEADS, FUEL).and_then(|form| terms.equal_to(&form));
        found.extend(
            shorter.filter(|shorter| shorter.len() < pattern.len()).map(|shorter| (pattern, shorter)),
        );
    }
    // Take the most general patterns first. A rule is dropped if an earlier rule matches a part of its
    // pattern, or matches the whole pattern and saves at least as much.
    found.sort_by_key(|(pattern, _)| (pattern.len(), 3 - holes(pattern), pattern.clone()));
    let mut rules: Vec<(Code, Code)> = Vec::new();
    for (pattern, shorter) in found {
        let covers = |(general, result): &(Code, Code)| {
            let within = |start: usize| pattern[start] == b'`' && starts_with(&pattern[start..], general);
            general.len() <= pattern.len()
                && ((1..pattern.len()).any(within)
                    || within(0) && general.len() - result.len() >= pattern.len() - shorter.len())
        };
        if !rules.iter().any(covers) {
            rules.push((pattern, shorter));
        }
    }
    rules.sort();
    rules
        .iter()
        .map(|(pattern, shorter)| format!("{} {}\n", pattern.escape_ascii(), shorter.escape_ascii()))
        .collect()
}
