//! Writes short Church numerals in the prefix code. Small numbers come from the table that
//! `examples/tables/numerals.rs` generates. Larger numbers are built from those as powers, products and sums.
//!
//! A *maker* of a number is a term that gives the number's numeral when it is applied to `B`. Makers can be
//! combined in fewer leaves than numerals can.

use crate::collections::Map;
use alloc::vec::Vec;

/// Line `n`, counting from zero, has the maker of `n`. If some numeral is shorter than that maker applied to
/// `B`, it follows after a space.
static TABLE: &str = include_str!("tables/numerals.txt");

const B: &[u8] = b"``S`KSK";

pub(super) fn numeral(n: u64) -> Vec<u8> {
    let lines: Vec<(&str, &str)> =
        TABLE.lines().map(|line| line.split_once(' ').unwrap_or((line, ""))).collect();
    match usize::try_from(n).ok().and_then(|n| lines.get(n)) {
        Some((_, numeral)) if !numeral.is_empty() => numeral.as_bytes().into(),
        _ => [b"`", &Makers { lines: &lines, known: Map::default(), makers: Vec::new() }.of(n, 2)[..], B]
            .concat(),
    }
}

struct Makers<'a> {
    lines: &'a [(&'a str, &'a str)],
    /// Maps each number that has been worked out to the index of its maker in `makers`.
    known: Map,
    makers: Vec<Vec<u8>>,
}

impl Makers<'_> {
    /// Returns a short maker of `n`. While `breadth` is above zero, this tries many powers and products.
    /// After that it tries only a square, which about halves the bits of `n`, so the recursion stays shallow.
    fn of(&mut self, n: u64, breadth: u8) -> Vec<u8> {
        if let Some((maker, _)) = usize::try_from(n).ok().and_then(|n| self.lines.get(n)) {
            return maker.as_bytes().into();
        }
        if let Some(known) = self.known.get(n) {
            return self.makers[known as usize].clone();
        }
        let (mut candidates, rest) = (Vec::new(), breadth.saturating_sub(1));
        for exponent in 2..=if breadth > 0 { n.ilog2() } else { 2 } {
            // S e b B = e b, which is b to the e
            let base = root(n, exponent);
            let power = [b"``S", &self.of(exponent.into(), rest)[..], &self.of(base, rest)].concat();
            candidates.push(self.plus(power, n - base.pow(exponent), rest));
        }
        for factor in (2..=64).filter(|factor| breadth > 0 && n % factor < 3) {
            // S (S (S K K) a) b B = B a b
            let product = [b"``S``S``SKK", &self.of(factor, rest)[..], &self.of(n / factor, rest)].concat();
            candidates.push(self.plus(product, n % factor, rest));
        }
        let best = candidates.into_iter().min_by_key(Vec::len).expect("there is a square");
        self.known.insert(n, self.makers.len() as u32);
        self.makers.push(best.clone());
        best
    }

    fn plus(&mut self, maker: Vec<u8>, more: u64, breadth: u8) -> Vec<u8> {
        match more {
            // S S m B = S B m
            ..=5 => [b"``SS".repeat(more as usize), maker].concat(),
            // S (S a S) m B = a (S B) m
            _ => [b"``S``S", &self.of(more, breadth)[..], b"S", &maker].concat(),
        }
    }
}

/// Returns the largest number whose `exponent`th power is at most `n`.
fn root(n: u64, exponent: u32) -> u64 {
    let fits = |base: u64| base.checked_pow(exponent).is_some_and(|power| power <= n);
    (0..=n.ilog2() / exponent)
        .rev()
        .fold(0, |base, bit| if fits(base | 1 << bit) { base | 1 << bit } else { base })
}
