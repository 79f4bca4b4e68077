//! The errors for a word that has no meaning, and guesses at what was meant.

use super::builder::{Builder, Spelling};
use super::letters::{is_textbook, spaced};
use super::library::prelude_has;
use super::mistakes::offer_bits;
use crate::error::{Count, Error, ErrorKind, Quoted, Remedy, Span};
use crate::lambda::letter;
use crate::term::MAX_NODES;
use alloc::{format, vec::Vec};

/// Words longer than this get no guess at what was meant.
pub(super) const LONGEST_GUESS: usize = 40;

impl Builder<'_> {
    /// Rule 5.
    pub(super) fn unknown(&self, word: &str, span: Span) -> Error {
        let message = format!("unknown name {}", Quoted(word));
        let mut error = self.offer_names(
            Error::new(ErrorKind::Name, message).label(span, "not bound, defined or declared free"),
            word,
        );
        if self.spelling == Spelling::Names && self.may_be_letters(word) {
            error = self
                .offer_binders(error, word)
                .help(format!("for its letters in turn, write `{}`", spaced(word)));
        }
        if word.contains('*') && word.chars().all(|c| "*i".contains(c)) {
            return error.help("this looks like Iota").remedy(Remedy::Foreign(super::Notation::Lazyk));
        }
        declare(error, word)
    }

    /// For a free letter under a binder that contains it.
    pub(super) fn hidden(&self, word: &str, span: Span) -> Error {
        let error = Error::new(ErrorKind::Name, format!("`{word}` is free here, but a binder contains it"));
        declare(self.offer_binders(error.label(span, "not bound"), word), word)
    }

    /// Points out the prelude, or a name in scope that is like `word`.
    pub(super) fn offer_names(&self, error: Error, word: &str) -> Error {
        match self.nearest(word) {
            _ if prelude_has(word) => error.remedy(Remedy::Prelude),
            Some(name) => error.help(format!("did you mean {}?", Quoted(name))),
            None => error,
        }
    }

    fn may_be_letters(&self, word: &str) -> bool {
        if word.len() > LONGEST_GUESS || prelude_has(word) {
            return false;
        }
        let free: Vec<&str> = word.matches(|_| true).filter(|part| !self.is_known(part)).collect();
        free.iter().all(|part| letter(part).is_some()) && (free.len() == 1 || is_textbook(&free.concat()))
    }

    /// Points out a binder such as `\xy.` that has all the unbound letters of `word`.
    fn offer_binders(&self, error: Error, word: &str) -> Error {
        let unbound = word.matches(|_| true).filter(|part| !self.is_known(part)).filter_map(letter);
        let unbound = unbound.fold(0, |bits, letter| bits | 1 << letter);
        let binder =
            self.scope.iter().rev().find(|binder| unbound != 0 && binder.letters & unbound == unbound);
        let Some(name) = binder.map(|binder| self.lambda().name(binder.name)) else { return error };
        let one_name = format!("{} is bound as one name", Quoted(name));
        if name.len() <= LONGEST_GUESS && name.chars().all(char::is_alphabetic) {
            let binders = if self.spelling == Spelling::Rust {
                format!("|{}|", spaced(name).replace(' ', ", "))
            } else {
                format!("\\{}.", spaced(name))
            };
            error.help(format!("{one_name}; to bind each letter, write `{binders}`"))
        } else {
            error.help(one_name)
        }
    }

    pub(super) fn nearest(&self, word: &str) -> Option<&str> {
        let candidates = self.names_in_scope().take(if self.guesses { 10_000 } else { 0 });
        candidates.filter_map(|name| Some((is_near(word, name)?, name))).min().map(|(_, name)| name)
    }
}

/// For a numeral, or the count of a bulk combinator.
pub(super) fn too_large(word: &str, span: Span) -> Error {
    let refuse = |what, limit| {
        let message = format!("the {what} {} is over the limit of {}", Quoted(word), Count(limit));
        Error::new(ErrorKind::SourceLimit, message).label(span, "too large")
    };
    if word.starts_with(char::is_alphabetic) {
        refuse("bulk combinator", MAX_NODES as u64).help("compose it of smaller ones")
    } else {
        offer_bits(
            refuse("numeral", u64::MAX)
                .help("write it as a power: the numeral 40 applied to 10 is 10 to the 40th"),
            word,
        )
    }
}

fn declare(error: Error, word: &str) -> Error {
    error.remedy(Remedy::DeclareFree(if word.len() <= LONGEST_GUESS { word } else { "NAME" }.into()))
}

/// The edits between `word` and `name`, if they are few enough for a slip.
pub(super) fn is_near(word: &str, name: &str) -> Option<usize> {
    (word.len().max(name.len()) <= 2 * LONGEST_GUESS).then_some(())?;
    let length = word.chars().count();
    Some(edit_distance(word, name))
        .filter(|&distance| distance <= length.div_ceil(3).min(3) && distance < length)
}

/// Levenshtein's distance.
fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.chars().count()).collect();
    for (i, from) in a.chars().enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], i + 1);
        for (j, to) in b.chars().enumerate() {
            let best = (diagonal + usize::from(from != to)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = core::mem::replace(&mut row[j + 1], best);
        }
    }
    row[row.len() - 1]
}
