//! The set of combinators that a result may contain, and how to write the others in terms of them.

use super::{Combinator, Combinator::*, Graph, Id, Node, Table};
use crate::error::Error;
use alloc::vec::Vec;

/// A set of built-in combinators, with one bit for each. All numerals share a bit. So do the bulk combinators of
/// each letter whose count is over `MOST_LISTED`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Basis(u128);

impl Basis {
    /// The largest count of a bulk combinator that can be in a set on its own.
    pub(crate) const MOST_LISTED: u32 = 30;

    pub(crate) const BULK: Self = Self(u128::MAX << 32);

    /// Every combinator that a source text can name, which leaves out `Y` and the numerals.
    pub const WRITTEN: Self = Self::WITHOUT_COUNT.and(Self::BULK);

    pub(crate) const WITHOUT_COUNT: Self = Self::of(&Combinator::WITHOUT_COUNT);

    pub(crate) const fn of(combinators: &[Combinator]) -> Self {
        match combinators {
            [] => Self(0),
            [first, rest @ ..] => Self(bit(*first)).and(Self::of(rest)),
        }
    }

    /// Returns this set with the bulk combinators whose count is at most `most`.
    pub(crate) const fn and_bulk_up_to(self, most: u32) -> Self {
        let counts = (2 << most) - 1;
        Self(self.0 | counts << 32 | counts << 64 | counts << 96)
    }

    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(crate) fn has(self, combinator: Combinator) -> bool {
        self.0 & bit(combinator) != 0
    }

    /// Returns a combinator of `table` that is not in the set, if there is one.
    pub(crate) fn first_missing(self, table: Table<'_>) -> Option<Combinator> {
        table.nodes().find_map(|node| match node {
            Node::Combinator(combinator) if !self.has(combinator) => Some(combinator),
            _ => None,
        })
    }

    /// Returns the first of `SPELLINGS` that has only combinators of the basis. Failing that, it also allows
    /// those that can be spelled so, and so on.
    fn spelling(self, combinator: Combinator) -> Option<&'static str> {
        let mut known = self;
        loop {
            let before = known;
            for &(spelled, text) in SPELLINGS {
                if text.bytes().filter_map(spelled_by).all(|part| before.has(part)) {
                    if spelled == combinator {
                        return Some(text);
                    }
                    known.0 |= bit(spelled);
                }
            }
            if known == before {
                return None;
            }
        }
    }
}

#[inline]
const fn bit(combinator: Combinator) -> u128 {
    let (first, count) = match combinator {
        S => (0, 0),
        K => (1, 0),
        I => (2, 0),
        B => (3, 0),
        C => (4, 0),
        W => (5, 0),
        SPrime => (6, 0),
        BPrime => (7, 0),
        CPrime => (8, 0),
        Y => (9, 0),
        Numeral(_) => (10, 0),
        Sn(n) => (32, n),
        Bn(n) => (64, n),
        Cn(n) => (96, n),
    };
    1 << (first + if count > Basis::MOST_LISTED { Basis::MOST_LISTED + 1 } else { count })
}

/// Terms that are beta-equal to a combinator. As in Unlambda, a backtick starts an application. `s`, `b` and `c`
/// stand for `S'`, `B'` and `C'`.
const SPELLINGS: &[(Combinator, &str)] = &[
    (S, "`sI"),
    (B, "`bI"),
    (C, "`cI"),
    (I, "``SKK"),
    (I, "`WK"),
    (I, "``CKK"),
    (B, "``S`KSK"),
    (C, "``S``S`KBS`KK"),
    (W, "``SS`SK"),
    (W, "``CSI"),
    (S, "``B`BW``BBC"),
    (BPrime, "`BB"),
    (SPrime, "``B`BSB"),
    (CPrime, "``B`BCB"),
    (Y, "``B``SII``CB``SII"),
];

fn spelled_by(symbol: u8) -> Option<Combinator> {
    match symbol {
        b's' => Some(SPrime),
        b'b' => Some(BPrime),
        b'c' => Some(CPrime),
        _ => Combinator::of_letter(symbol),
    }
}

/// Builds a term that is beta-equal to `combinator`, and uses only the combinators of `basis`. Any part that the
/// basis cannot express stays as it is, which never happens if the basis has `S` and `K`.
pub(crate) fn spell(graph: &mut Graph, combinator: Combinator, basis: Basis) -> Result<Id, Error> {
    let (prime, count) = match combinator {
        _ if basis.has(combinator) => return Ok(graph.combinator(combinator)),
        Sn(count) => (SPrime, count),
        Bn(count) => (BPrime, count),
        Cn(count) => (CPrime, count),
        _ => return spell_by_table(graph, combinator, basis),
    };
    // S(n+1) = S' Sn        B(n+1) = B' Bn        C(n+1) = C' Cn
    let (prime, first) = (spell(graph, prime, basis)?, spell(graph, combinator.bulk(1), basis)?);
    graph.spend(count as usize)?;
    Ok((1..count).fold(first, |term, _| graph.app(prime, term)))
}

fn spell_by_table(graph: &mut Graph, combinator: Combinator, basis: Basis) -> Result<Id, Error> {
    let Some(text) = basis.spelling(combinator) else { return Ok(graph.combinator(combinator)) };
    let mut terms = Vec::new();
    for symbol in text.bytes().rev() {
        let term = match spelled_by(symbol) {
            Some(part) => spell(graph, part, basis)?,
            None => {
                let mut next = || terms.pop().expect("an application has two parts");
                graph.app(next(), next())
            }
        };
        terms.push(term);
    }
    Ok(terms[0])
}
