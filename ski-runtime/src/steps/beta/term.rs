//! Stores a lambda term as a flat list of tokens in prefix order, so that no operation needs recursion.
//!
//! For example, `\x. f x` is `[Lambda(x), App, Free(f), Bound(0)]`. A *position* is an index into this list.

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// An index into `Definitions::names`.
pub(super) type Name = u32;

#[derive(Clone, Copy)]
pub(super) enum TermToken {
    /// A function and its argument follow.
    App,
    /// The body follows. The name is used only for printing.
    Lambda(Name),
    /// `let name = value in name`, which is how a recursive `let` shows its value. The value follows.
    Recursive(Name),
    /// A bound variable as a de Bruijn index, which counts the binders between the variable and its own
    /// binder.
    Bound(u32),
    Free(Name),
    /// A name that stands for a closed term, with the index of its definition in `Definitions`.
    Defined(Name, u32),
}

impl TermToken {
    /// Returns how many subterms follow this token.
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

    /// Returns a number to hash. It ignores a binder's name, so terms that differ only in such names hash
    /// alike.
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

/// Returns the positions of the subterm that starts at `start`.
pub(super) fn span(term: &[TermToken], start: usize) -> Range<usize> {
    let (mut due, mut end) = (1, start);
    while due > 0 {
        (due, end) = (due - 1 + term[end].parts(), end + 1);
    }
    start..end
}

/// Returns, for each position, the end of the subterm that starts there.
pub(super) fn ends(term: &[TermToken]) -> Vec<usize> {
    let mut ends = vec![0; term.len()];
    for (at, token) in term.iter().enumerate().rev() {
        ends[at] = (0..token.parts()).fold(at + 1, |end, _| ends[end]);
    }
    ends
}

/// Pairs each token with the number of binders around it.
pub(super) fn with_depths(term: &[TermToken]) -> impl Iterator<Item = (TermToken, u32)> {
    let mut depths = vec![0];
    term.iter().map(move |&token| {
        let depth = depths.pop().expect("the term is whole");
        depths.resize(depths.len() + token.parts(), depth + u32::from(token.binds()));
        (token, depth)
    })
}

/// Reduces `(\x. body) value` by substituting `value` for `x`. Returns `None` if the result would have more
/// than `max_tokens` tokens.
pub(super) fn substitute(
    body: &[TermToken],
    value: &[TermToken],
    max_tokens: usize,
) -> Option<Vec<TermToken>> {
    let mut result = Vec::new();
    for (token, depth) in with_depths(body) {
        match token {
            TermToken::Bound(index) if index == depth => {
                result.extend(with_depths(value).map(|inner| match inner {
                    (TermToken::Bound(index), inside) if index >= inside => TermToken::Bound(index + depth),
                    (other, _) => other,
                }))
            }
            TermToken::Bound(index) if index > depth => result.push(TermToken::Bound(index - 1)),
            other => result.push(other),
        }
        if result.len() > max_tokens {
            return None;
        }
    }
    Some(result)
}
