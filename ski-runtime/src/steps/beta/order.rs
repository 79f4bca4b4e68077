//! The reduction orders, and how each finds its next redex.

use super::definitions::Definitions;
use super::term::{TermToken, ends, with_depths};
use alloc::{vec, vec::Vec};
use ski_core::error::Endless;

/// The order in which [`Eval::beta`](crate::Eval::beta) reduces a term.
///
/// A *redex* is a lambda that is applied to an argument. A term may have several, and the order chooses which
/// to reduce next.
///
/// ```
/// use ski_runtime::{Eval, Options, Order};
///
/// let expression = Options::new().parse(r"(\x. a) ((\y. y) b)")?;
/// let first_step = |order| Eval::from(&expression).beta(order).nth(1).unwrap();
/// assert_eq!(first_step(Order::Normal)?.to_string(), "a");
/// assert_eq!(first_step(Order::Applicative)?.to_string(), r"(\x. a) b");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// Normal order: reduces the leftmost outermost redex. This reaches the normal form if the term has one.
    #[default]
    Normal,
    /// Applicative order: reduces the leftmost innermost redex, so an argument is reduced before its call.
    Applicative,
    /// Call by name: reduces only the redex at the head of the term, never under a lambda or in an argument.
    Name,
    /// Call by value: reduces the function, then its argument, and then the call, but never under a lambda.
    Value,
}

impl Order {
    /// Tells whether this order never reduces under a lambda.
    pub(super) fn is_weak(self) -> bool {
        matches!(self, Self::Name | Self::Value)
    }

    /// Returns what a repeated term proves to be endless: the term itself, or only this order of reducing it.
    pub(super) fn endless(self) -> Endless {
        match self {
            Self::Normal | Self::Name => Endless::Term,
            Self::Applicative | Self::Value => Endless::Order,
        }
    }

    /// Returns the position of the next beta redex, or of the next definition to unfold.
    pub(super) fn redex(self, term: &[TermToken], definitions: &Definitions) -> Option<usize> {
        let is_due = |at: &usize| is_redex(term, *at) || is_folded(term, *at);
        match self {
            Self::Normal => (0..term.len()).find(is_due),
            Self::Applicative => innermost(term, definitions),
            Self::Name => {
                (0..=term.iter().take_while(|token| matches!(token, TermToken::App)).count()).find(is_due)
            }
            Self::Value => by_value(term, definitions),
        }
    }

    /// Returns the position of the leftmost eta redex, which is `\x. M x` where `M` does not use `x`.
    pub(super) fn eta_redex(self, term: &[TermToken]) -> Option<usize> {
        // `uses` counts, at each binder's position, the uses of its variable. `open` holds the positions of
        // the binders in scope, and `lambdas` those of the lambdas that this order may reduce.
        let (mut uses, mut open, mut lambdas) = (vec![0u32; term.len()], Vec::new(), Vec::new());
        for (at, (token, depth)) in with_depths(term).enumerate() {
            open.truncate(depth as usize);
            match token {
                TermToken::Bound(index) => uses[open[(depth - 1 - index) as usize]] += 1,
                TermToken::Lambda(_) if !self.is_weak() || at == 0 || self == Self::Value && depth == 0 => {
                    lambdas.push(at)
                }
                _ => {}
            }
            open.extend(token.binds().then_some(at));
        }
        let ends = ends(term);
        lambdas.into_iter().find(|&at| {
            matches!(term[at + 1], TermToken::App)
                && matches!(term[ends[at + 2]], TermToken::Bound(0))
                && uses[at] == 1
        })
    }
}

fn is_redex(term: &[TermToken], at: usize) -> bool {
    matches!(term[at..], [TermToken::App, TermToken::Lambda(_), ..])
}

/// Tells whether the token at `at` is a definition that has yet to be replaced by its value.
fn is_folded(term: &[TermToken], at: usize) -> bool {
    matches!(term[at], TermToken::Defined(..) | TermToken::Recursive(_))
}

/// Finds the next redex in applicative order. A defined name that is called is unfolded after its argument is
/// reduced. Any other name is unfolded at once if its definition contains a redex, and otherwise last of all.
fn innermost(term: &[TermToken], definitions: &Definitions) -> Option<usize> {
    let is_called = |at: usize| at > 0 && matches!(term[at - 1], TermToken::App);
    let is_due = |&at: &usize| match term[at] {
        TermToken::App => is_redex(term, at) || is_folded(term, at + 1),
        TermToken::Defined(_, number) => !is_called(at) && definitions.hides_redex(number),
        TermToken::Recursive(_) => !is_called(at),
        _ => false,
    };
    let ends = ends(term);
    let innermost =
        (0..term.len()).filter(is_due).reduce(|first, next| if next < ends[first] { next } else { first });
    match innermost {
        Some(at) if matches!(term[at], TermToken::App) && !is_redex(term, at) => Some(at + 1),
        Some(at) => Some(at),
        None => (0..term.len()).find(|&at| is_folded(term, at)),
    }
}

/// Finds the next redex under call by value. A name that is defined as a lambda counts as a value, so it is
/// unfolded only when it is called or is the whole term.
fn by_value(term: &[TermToken], definitions: &Definitions) -> Option<usize> {
    let is_value = |at: usize| match term[at..] {
        [TermToken::Defined(_, number), ..] => definitions.is_lambda(number),
        [TermToken::Recursive(_), body, ..] => matches!(body, TermToken::Lambda(_)),
        _ => true,
    };
    // `call` holds the position and the end of the innermost call so far. If the scan reaches that end
    // without finding another redex, this call is the one to reduce.
    let (ends, mut call, mut at) = (ends(term), None, 0);
    while at < call.map_or(term.len(), |(_, end)| end) {
        match term[at] {
            TermToken::App if is_redex(term, at) => call = Some((at, ends[at])),
            TermToken::App if is_folded(term, at + 1) && is_value(at + 1) => call = Some((at + 1, ends[at])),
            _ if !is_value(at) => return Some(at),
            _ => {}
        }
        at = if matches!(term[at], TermToken::App) { at + 1 } else { ends[at] };
    }
    call.map(|(at, _)| at).or(is_folded(term, 0).then_some(0))
}
