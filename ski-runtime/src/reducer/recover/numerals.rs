//! Recognises the Church numerals that the converter writes, so that they can run as machine integers.
//!
//! Each vertex gets a `Role`, which follows from the roles of its function and its argument. For example,
//! `S B` is the successor function, so `S B I` is the number 2.

use ski_core::term::Combinator;

/// Which building block of a numeral a term is, if any.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    None,
    S,
    K,
    SK,
    KS,
    /// `S (K S)`
    Sks,
    /// `I` or `S K K`
    Identity,
    /// `B` or `S (K S) K`
    Compose,
    /// `S` applied to `Compose`, which adds one to a numeral.
    Successor,
    /// The numeral `n` applied to `Successor`, which adds `n` to a numeral.
    Add(u64),
    /// A numeral that is at least 1.
    Number(u64),
}

pub(super) fn role_of_combinator(combinator: Combinator) -> Role {
    match combinator {
        Combinator::S => Role::S,
        Combinator::K => Role::K,
        Combinator::I => Role::Identity,
        Combinator::B => Role::Compose,
        _ => Role::None,
    }
}

pub(super) fn role_of_call(function: Role, argument: Role) -> Role {
    use Role::*;
    let number = |n: Option<u64>| n.map_or(None, Number);
    match (function, argument) {
        (S, K) => SK,
        (K, S) => KS,
        (S, KS) => Sks,
        (SK, K) => Identity,
        (Sks, K) => Compose,
        (S, Compose) => Successor,
        (Number(n), Successor) => Add(n),
        // `B I` is the numeral 1. `I` alone equals 1 only by eta reduction, so it does not become a number.
        (Compose, Identity) => Number(1),
        (Successor, Identity) => Number(2),
        (Successor, Number(n)) => number(n.checked_add(1)),
        (Add(m), Identity) => number(m.checked_add(1)),
        (Add(m), Number(n)) => number(m.checked_add(n)),
        (Number(m), Number(n)) => number(u32::try_from(m).ok().and_then(|m| n.checked_pow(m))),
        _ => None,
    }
}
