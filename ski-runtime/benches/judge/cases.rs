//! Generates the input files for the judge's benchmark.

use fastrand::Rng;
use std::ops::RangeInclusive;

/// Returns the case with the longest result that the contest's rules allow: 93,267,895 bytes.
pub fn largest() -> String {
    let binders: String = ('a'..='o').map(|letter| format!("(\\{letter}.")).collect();
    format!("-- LARGEST --\n{binders}(oo){}\n", ")".repeat(15))
}

/// Returns `count` random cases from a fixed seed, with lengths spread evenly over `lengths`. Where a lambda
/// fits, a node is a lambda one time in `one_in`. Each lambda triples the text of its body, so a lower
/// `one_in` gives longer results.
pub fn random(count: usize, lengths: RangeInclusive<usize>, one_in: u8) -> String {
    let mut rng = Rng::with_seed(2009);
    let mut file = String::new();
    for case in 1..=count {
        let length =
            std::iter::repeat_with(|| rng.usize(lengths.clone())).find(|&length| is_possible(length));
        file += &format!("-- CASE {case} --\n");
        term(&mut rng, length.expect("the search has no end"), one_in, &mut Vec::new(), &mut file);
        file.push('\n');
    }
    file
}

/// Tells whether any term has exactly `length` characters. A letter has one, an application adds two to its
/// halves, and a lambda adds five to its body.
fn is_possible(length: usize) -> bool {
    !matches!(length, 0 | 2 | 3 | 5 | 8)
}

/// Appends a random term of exactly `length` characters. Under a lambda, four variables in five are chosen
/// from those in scope.
fn term(rng: &mut Rng, length: usize, one_in: u8, scope: &mut Vec<char>, out: &mut String) {
    if length == 1 {
        let bound = rng.choice(scope.iter().copied()).filter(|_| rng.u8(..5) > 0);
        return out.push(bound.unwrap_or_else(|| rng.lowercase()));
    }
    loop {
        let left = rng.usize(1..length - 2);
        if rng.u8(..one_in) == 0 && is_possible(length.saturating_sub(5)) {
            let letter = rng.lowercase();
            out.extend(['(', '\\', letter, '.']);
            scope.push(letter);
            term(rng, length - 5, one_in, scope, out);
            scope.pop();
        } else if is_possible(left) && is_possible(length - 2 - left) {
            out.push('(');
            term(rng, left, one_in, scope, out);
            term(rng, length - 2 - left, one_in, scope, out);
        } else {
            continue;
        }
        return out.push(')');
    }
}
