//! The reducer's graph: eight-byte application cells, and atoms that need no cell.

use crate::term::{Combinator, MAX_NODES};

/// The index of a cell, or an atom. Atoms lie past the end of any heap, so the bounds check on a
/// cell is also the test that tells the two apart.
pub(super) type Ref = u32;

/// A function and its argument.
pub(super) type Cell = [Ref; 2];

pub(super) const ATOM: Ref = 1 << 31;

pub(super) const S: Ref = ATOM;
pub(super) const K: Ref = ATOM + 1;
pub(super) const I: Ref = ATOM + 2;
pub(super) const B: Ref = ATOM + 3;
pub(super) const C: Ref = ATOM + 4;
pub(super) const W: Ref = ATOM + 5;
pub(super) const S_PRIME: Ref = ATOM + 6;
pub(super) const B_PRIME: Ref = ATOM + 7;
pub(super) const C_PRIME: Ref = ATOM + 8;
pub(super) const FIX: Ref = ATOM + 9;
/// As a function, marks a cell that has reduced to its argument.
pub(super) const LINK: Ref = ATOM + 10;
/// As a function, marks a cell that the collector has copied to its argument.
pub(super) const MOVED: Ref = ATOM + 11;

/// A bulk combinator is one of these plus its count.
pub(super) const SN: Ref = ATOM + (1 << 26);
pub(super) const BN: Ref = ATOM + (2 << 26);
pub(super) const CN: Ref = ATOM + (3 << 26);
pub(super) const COUNT: Ref = (1 << 26) - 1;
const _: () = assert!(MAX_NODES <= COUNT as usize, "the parser admits counts up to the node limit");

/// The rule of a lifted lambda is this plus its number.
pub(super) const TEMPLATE: Ref = ATOM + (4 << 26);

/// A variable is this plus its number.
pub(super) const VARIABLE: Ref = ATOM + (1 << 30);

const SIMPLE: [Combinator; 9] = {
    use Combinator::*;
    [S, K, I, B, C, W, SPrime, BPrime, CPrime]
};

pub(super) fn atom(combinator: Combinator) -> Ref {
    match combinator {
        Combinator::Sn(n) => SN + n,
        Combinator::Bn(n) => BN + n,
        Combinator::Cn(n) => CN + n,
        _ => ATOM + SIMPLE.iter().take_while(|&&simple| simple != combinator).count() as Ref,
    }
}

/// The reverse of `atom`.
pub(super) fn combinator(atom: Ref) -> Combinator {
    match atom & !COUNT {
        SN => Combinator::Sn(atom & COUNT),
        BN => Combinator::Bn(atom & COUNT),
        CN => Combinator::Cn(atom & COUNT),
        _ => SIMPLE[(atom - ATOM) as usize],
    }
}

/// Where a chain of links ends. No chain is a cycle.
#[inline(always)]
pub(super) fn resolve(cells: &[Cell], mut term: Ref) -> Ref {
    while let Some(&[LINK, target]) = cells.get(term as usize) {
        term = target;
    }
    term
}
