//! A lambda term as a flat list in prefix order, on which every step is a loop.

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The number of a name.
pub(super) type Name = u32;

#[derive(Clone, Copy)]
pub(super) enum Lexeme {
    /// A function and its argument follow.
    App,
    /// The body follows. The name is only what the user wrote.
    Lambda(Name),
    /// `let name = value in name`, for the value of a recursive `let`.
    Recursive(Name),
    /// By its de Bruijn index.
    Bound(u32),
    Free(Name),
    /// A name that stands for a closed term, and the number of that definition.
    Defined(Name, u32),
}

impl Lexeme {
    /// How many terms follow it as its parts.
    pub fn parts(self) -> usize {
        match self {
            Self::App => 2,
            Self::Lambda(_) | Self::Recursive(_) => 1,
            _ => 0,
        }
    }

    pub fn binds(self) -> bool {
        self.parts() == 1
    }

    /// The same for tokens that differ only in a binder's name.
    pub fn key(self) -> u64 {
        match self {
            Self::App => 0,
            Self::Lambda(_) => 1,
            Self::Recursive(_) => 2,
            Self::Bound(index) => 3 | u64::from(index) << 3,
            Self::Free(name) => 4 | u64::from(name) << 3,
            Self::Defined(_, definition) => 5 | u64::from(definition) << 3,
        }
    }
}

/// The term that starts at `start`.
pub(super) fn span(term: &[Lexeme], start: usize) -> Range<usize> {
    let (mut due, mut end) = (1, start);
    while due > 0 {
        (due, end) = (due - 1 + term[end].parts(), end + 1);
    }
    start..end
}

/// By place, where the term that starts there ends.
pub(super) fn ends(term: &[Lexeme]) -> Vec<usize> {
    let mut ends = vec![0; term.len()];
    for (at, token) in term.iter().enumerate().rev() {
        ends[at] = (0..token.parts()).fold(at + 1, |end, _| ends[end]);
    }
    ends
}

/// Each token with the number of binders around it.
pub(super) fn with_depths(term: &[Lexeme]) -> impl Iterator<Item = (Lexeme, u32)> {
    let mut depths = vec![0];
    term.iter().map(move |&token| {
        let depth = depths.pop().expect("the term is whole");
        depths.resize(depths.len() + token.parts(), depth + u32::from(token.binds()));
        (token, depth)
    })
}

/// The reduct of `(\. body) value`, unless it has more than `most` tokens.
pub(super) fn substitute(body: &[Lexeme], value: &[Lexeme], most: usize) -> Option<Vec<Lexeme>> {
    let mut result = Vec::new();
    for (token, depth) in with_depths(body) {
        match token {
            Lexeme::Bound(index) if index == depth => {
                result.extend(with_depths(value).map(|inner| match inner {
                    (Lexeme::Bound(index), inside) if index >= inside => Lexeme::Bound(index + depth),
                    (other, _) => other,
                }))
            }
            Lexeme::Bound(index) if index > depth => result.push(Lexeme::Bound(index - 1)),
            other => result.push(other),
        }
        if result.len() > most {
            return None;
        }
    }
    Some(result)
}
