//! The signs that a text is in the notation `letters`.

use super::likeness::{LONGEST_GUESS, has_repeat, is_textbook, slips};
use crate::syntax::names::Findings;
use crate::syntax::text::{TokenKind, Tokens, letters};
use alloc::{vec, vec::Vec};

/// How a binder of joined letters is used.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    pub as_a_whole: bool,
    /// One of its letters stands alone, or among bound ones.
    clearly_by_letter: bool,
    /// One stands in a short word with other letters free, which may as well be a name.
    faintly_by_letter: bool,
}

/// Whether a joined binder has had one of its letters used, with nothing else to bind it.
pub(crate) fn shows_letters(findings: &Findings, source: &str) -> bool {
    usages(findings, source)
        .iter()
        .any(|usage| usage.clearly_by_letter || usage.faintly_by_letter && !usage.as_a_whole)
}

/// By joined binder.
pub(super) fn usages(findings: &Findings, source: &str) -> Vec<Usage> {
    let mut usages = vec![Usage::default(); findings.joined_binders.len()];
    let binder = |place: usize| &source[findings.joined_binders[place].clone()];
    for uses in findings.letter_uses.chunk_by(|a, b| a.span == b.span) {
        let (word, letters, free) = (&source[uses[0].span.clone()], uses[0].letters, uses[0].free);
        if let Some(whole) = uses.iter().find(|used| binder(used.binder) == word) {
            usages[whole.binder].as_a_whole = true;
        } else if letters == 1 || !uses.iter().any(|used| is_slip(word, binder(used.binder))) {
            for used in uses {
                usages[used.binder].clearly_by_letter |= free <= 1;
                usages[used.binder].faintly_by_letter |= letters <= 3;
            }
        }
    }
    usages
}

/// `frist` under `\first.` is a slip, though it has only that binder's letters.
fn is_slip(word: &str, binder: &str) -> bool {
    binder.len() <= LONGEST_GUESS
        && !is_textbook(binder)
        && slips(word, binder).is_some()
        && letters(binder).is_some_and(|parts| parts.len() > 3 || parts.len() > 2 && has_repeat(&parts))
}

/// Whether a text has no definition, and no two words with only white space between them.
pub(crate) fn is_compact(mut tokens: Tokens<'_>) -> bool {
    let mut before = TokenKind::End;
    loop {
        before = match (before, tokens.next().kind) {
            (_, TokenKind::End) => return true,
            (_, TokenKind::Equals) | (TokenKind::Word, TokenKind::Word) => return false,
            (_, kind) => kind,
        };
    }
}
