//! The signs that a text is in the notation `letters`.

use super::likeness::{
    LONGEST_GUESS, MOST_CANDIDATES, has_repeat, is_near, is_textbook, prelude_names, slips,
};
use crate::error::Span;
use crate::syntax::names::{Builder, Finding, SplitWord};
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

/// A text that has been read as letters.
pub(crate) struct Signs<'a> {
    builder: &'a Builder<'a>,
    source: &'a str,
    /// The prelude's names, whether it is on or not, and those in scope.
    names: Vec<&'a str>,
}

impl<'a> Signs<'a> {
    pub fn new(builder: &'a Builder<'a>, source: &'a str) -> Self {
        let mut names: Vec<&str> = builder.scope.visible_names().take(MOST_CANDIDATES / 10).collect();
        prelude_names().for_each(|name| names.push(name));
        Self { builder, source, names }
    }

    /// Whether a joined binder has had one of its letters used, with nothing else to bind it.
    pub fn show_letters(&self) -> bool {
        self.usages()
            .iter()
            .any(|usage| usage.clearly_by_letter || usage.faintly_by_letter && !usage.as_a_whole)
    }

    /// The first word that is more likely a name. One whose letters are all bound is so only for want of signs.
    pub fn mistaken_name(&self) -> Option<Span> {
        let (findings, is_guess) = (&self.builder.findings, !self.show_letters());
        let with_free = findings.list.iter().filter_map(|finding| match finding {
            Finding::FreeLetters { word, .. } => Some(word),
            _ => None,
        });
        let mut words =
            with_free.chain(findings.letter_uses.iter().filter(|_| is_guess).map(|used| &used.word));
        words.find(|word| self.is_name(word)).map(|word| word.span.clone())
    }

    /// By joined binder.
    pub(super) fn usages(&self) -> Vec<Usage> {
        let findings = &self.builder.findings;
        let mut usages = vec![Usage::default(); findings.joined_binders.len()];
        let binder = |place: usize| &self.source[findings.joined_binders[place].clone()];
        for uses in findings.letter_uses.chunk_by(|a, b| a.word.span == b.word.span) {
            let (word, text) = (&uses[0].word, &self.source[uses[0].word.span.clone()]);
            if let Some(whole) = uses.iter().find(|used| binder(used.binder) == text) {
                usages[whole.binder].as_a_whole = true;
            } else if word.parts == 1
                || !(self.is_name(word)
                    || uses.iter().any(|used| self.is_doubtful(word, binder(used.binder))))
            {
                for used in uses {
                    usages[used.binder].clearly_by_letter |= word.free <= 1;
                    usages[used.binder].faintly_by_letter |= word.parts <= 3;
                }
            }
        }
        usages
    }

    /// Whether `word` is one of the names, or has a free letter and is near one. A textbook's term is full of
    /// words such as `abd` that are near one by chance, so one of three letters needs two free.
    fn is_name(&self, word: &SplitWord) -> bool {
        let text = &self.source[word.span.clone()];
        // With fewer parts than letters, one is a defined name. `NOTx` shows where that ends, and `mult` does not.
        if word.parts < text.chars().filter(|c| c.is_alphabetic()).count() {
            return !text.contains(char::is_uppercase) && self.is_near_a_name(text);
        }
        let is_known = self
            .names
            .iter()
            .any(|name| *name == text || word.parts > 2 && word.free > 0 && name.eq_ignore_ascii_case(text));
        is_known && (word.free > 0 || word.parts > 2)
            || word.free > usize::from(word.parts <= 3) && self.is_near_a_name(text)
    }

    fn is_near_a_name(&self, word: &str) -> bool {
        let starts_alike =
            |name: &str| word.len() > 3 || name.as_bytes()[0].eq_ignore_ascii_case(&word.as_bytes()[0]);
        word.len() > 2
            && self.names.iter().any(|name| name.len() > 2 && starts_alike(name) && is_near(word, name))
    }

    /// Whether `word` under `binder` is more likely a name than a sign.
    fn is_doubtful(&self, word: &SplitWord, binder: &str) -> bool {
        let text = &self.source[word.span.clone()];
        let is_under_name = word.free > 0 && binder.len() > 3 && !is_textbook(binder);
        is_slip(text, binder) || is_under_name && self.is_near_a_name(text)
    }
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
