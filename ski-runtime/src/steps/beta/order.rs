//! Which redex goes next.

use super::definitions::Definitions;
use super::term::{Lexeme, ends, with_depths};
use alloc::{vec, vec::Vec};
use ski_core::error::Endless;

/// Which redex goes first in [`Eval::beta`](crate::Eval::beta).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// The leftmost outermost. It reaches a normal form if there is one.
    #[default]
    Normal,
    /// The leftmost innermost: arguments before calls.
    Applicative,
    /// Call by name: the redex at the head, and none under a lambda or in an argument.
    Name,
    /// Call by value: a function, then its argument, then the call, and none under a lambda.
    Value,
}

impl Order {
    /// Whether it leaves what is under a lambda alone.
    pub(super) fn is_weak(self) -> bool {
        matches!(self, Self::Name | Self::Value)
    }

    /// What it shows if the steps of this order repeat.
    pub(super) fn endless(self) -> Endless {
        match self {
            Self::Normal | Self::Name => Endless::Term,
            Self::Applicative | Self::Value => Endless::Order,
        }
    }

    /// Where the next beta redex starts, or the definition to unfold.
    pub(super) fn redex(self, term: &[Lexeme], definitions: &Definitions) -> Option<usize> {
        let is_due = |at: &usize| is_redex(term, *at) || is_folded(term, *at);
        match self {
            Self::Normal => (0..term.len()).find(is_due),
            Self::Applicative => innermost(term, definitions),
            Self::Name => {
                (0..=term.iter().take_while(|token| matches!(token, Lexeme::App)).count()).find(is_due)
            }
            Self::Value => by_value(term, definitions),
        }
    }

    /// Where the leftmost `\x. M x` starts whose `M` lacks `x`.
    pub(super) fn eta_redex(self, term: &[Lexeme]) -> Option<usize> {
        // By place, how often the variable of a binder is used. And by depth, the place of the open binder.
        let (mut uses, mut open, mut lambdas) = (vec![0u32; term.len()], Vec::new(), Vec::new());
        for (at, (token, depth)) in with_depths(term).enumerate() {
            open.truncate(depth as usize);
            match token {
                Lexeme::Bound(index) => uses[open[(depth - 1 - index) as usize]] += 1,
                Lexeme::Lambda(_) if !self.is_weak() || at == 0 || self == Self::Value && depth == 0 => {
                    lambdas.push(at)
                }
                _ => {}
            }
            open.extend(token.binds().then_some(at));
        }
        let ends = ends(term);
        lambdas.into_iter().find(|&at| {
            matches!(term[at + 1], Lexeme::App)
                && matches!(term[ends[at + 2]], Lexeme::Bound(0))
                && uses[at] == 1
        })
    }
}

fn is_redex(term: &[Lexeme], at: usize) -> bool {
    matches!(term[at..], [Lexeme::App, Lexeme::Lambda(_), ..])
}

fn is_folded(term: &[Lexeme], at: usize) -> bool {
    matches!(term[at], Lexeme::Defined(..) | Lexeme::Recursive(_))
}

/// A name that is called is unfolded after its argument is reduced. Any other name is unfolded at once if it
/// hides a redex, and otherwise last of all.
fn innermost(term: &[Lexeme], definitions: &Definitions) -> Option<usize> {
    let is_called = |at: usize| at > 0 && matches!(term[at - 1], Lexeme::App);
    let is_due = |&at: &usize| match term[at] {
        Lexeme::App => is_redex(term, at) || is_folded(term, at + 1),
        Lexeme::Defined(_, number) => !is_called(at) && definitions.hides_redex(number),
        Lexeme::Recursive(_) => !is_called(at),
        _ => false,
    };
    let ends = ends(term);
    let innermost =
        (0..term.len()).filter(is_due).reduce(|first, next| if next < ends[first] { next } else { first });
    match innermost {
        Some(at) if matches!(term[at], Lexeme::App) && !is_redex(term, at) => Some(at + 1),
        Some(at) => Some(at),
        None => (0..term.len()).find(|&at| is_folded(term, at)),
    }
}

/// The name of a lambda is a value, so it waits until it is called or is the whole term.
fn by_value(term: &[Lexeme], definitions: &Definitions) -> Option<usize> {
    let is_value = |at: usize| match term[at..] {
        [Lexeme::Defined(_, number), ..] => definitions.is_lambda(number),
        [Lexeme::Recursive(_), body, ..] => matches!(body, Lexeme::Lambda(_)),
        _ => true,
    };
    // The innermost call so far, with where it ends. It is next once its argument has shown no redex.
    let (ends, mut call, mut at) = (ends(term), None, 0);
    while at < call.map_or(term.len(), |(_, end)| end) {
        match term[at] {
            Lexeme::App if is_redex(term, at) => call = Some((at, ends[at])),
            Lexeme::App if is_folded(term, at + 1) && is_value(at + 1) => call = Some((at + 1, ends[at])),
            _ if !is_value(at) => return Some(at),
            _ => {}
        }
        at = if matches!(term[at], Lexeme::App) { at + 1 } else { ends[at] };
    }
    call.map(|(at, _)| at).or(is_folded(term, 0).then_some(0))
}
