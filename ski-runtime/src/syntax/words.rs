//! What a word means: the five rules of `docs/notation.md`, in their order.

use super::builder::{Builder, letter};
use super::lambda::{Expr, ExprId};
use crate::error::{Count, Error, ErrorKind, Quoted, Span};
use crate::remedy::Remedy;
use crate::term::{Combinator, MAX_NODES};
use alloc::{format, string::String, vec::Vec};

/// Words longer than this get no guess at what was meant.
const LONGEST_GUESS: usize = 40;

/// Where a word stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    /// Alone in parentheses, as in `(xy)`.
    Alone,
    /// Anywhere else in a text.
    Among,
    /// In the macro's closure form.
    Rust,
}

impl Builder {
    /// The meaning of a Rust identifier or integer, which is never split into letters.
    /// An error has no span, as the caller knows the token.
    pub fn identifier(&mut self, word: &str) -> Result<ExprId, Error> {
        let meaning = self.whole_word(word, 0..0, Setting::Rust);
        meaning
            .and_then(|meaning| meaning.ok_or_else(|| declare(self.unknown(word, 0..0), word)))
            .map_err(Error::unlabelled)
    }

    /// `head` applied to what `word` means, which may be several letters in turn.
    pub(super) fn apply_word(
        &mut self,
        mut head: Option<ExprId>,
        word: &str,
        span: Span,
        setting: Setting,
    ) -> Result<Option<ExprId>, Error> {
        if let Some(meaning) = self.whole_word(word, span.clone(), setting)? {
            return Ok(Some(self.extend(head, meaning)));
        }
        if !self.splits(word, setting) {
            return Err(self.unknown_in_text(word, span));
        }
        for (offset, part) in word.match_indices(|_| true) {
            let start = span.start + offset;
            let meaning = self.whole_word(part, start..start + part.len(), setting)?;
            head = meaning.map(|meaning| self.extend(head, meaning));
        }
        Ok(head)
    }

    /// Adds `next` to an application that may not have begun.
    pub(super) fn extend(&mut self, head: Option<ExprId>, next: ExprId) -> ExprId {
        head.map_or(next, |head| self.apply(head, next))
    }

    /// Rules 1 to 3: a name in scope, a combinator or numeral, a free letter.
    fn whole_word(&mut self, word: &str, span: Span, setting: Setting) -> Result<Option<ExprId>, Error> {
        let too_large = |what, limit| {
            let message = format!("the {what} {} is over the limit of {}", Quoted(word), Count(limit));
            Error::new(ErrorKind::SourceLimit, message).label(span.clone(), "too large")
        };
        Ok(Some(if let Some(meaning) = self.meaning(word) {
            self.used(meaning)
        } else if let Some(letter) = letter(word) {
            if self.hidden_letters[letter as usize] > 0 {
                let error =
                    Error::new(ErrorKind::Name, format!("`{word}` is free here, but a binder contains it"));
                return Err(declare(self.offer_binders(error.label(span, "not bound"), word, setting), word));
            }
            ExprId(letter)
        } else if let Some(combinator) = Combinator::named(word) {
            if combinator.arity() > MAX_NODES + 2 {
                return Err(too_large("bulk combinator", MAX_NODES as u64).help("compose it of smaller ones"));
            }
            self.combinator(combinator)
        } else if word.bytes().all(|b| b.is_ascii_digit()) {
            let power = "write it as a power: the numeral 40 applied to 10 is 10 to the 40th";
            let value = word.parse().map_err(|_| too_large("numeral", u64::MAX).help(power))?;
            self.push(Expr::Numeral(value))
        } else {
            return Ok(None);
        }))
    }

    /// Rule 4: whether `word` is letters side by side.
    pub(super) fn splits(&self, word: &str, setting: Setting) -> bool {
        let pair = setting == Setting::Alone && word.chars().count() == 2;
        word.matches(|_| true).all(|part| self.is_known(part) || pair && letter(part).is_some())
    }

    fn is_known(&self, word: &str) -> bool {
        self.meaning(word).is_some() || Combinator::named(word).is_some()
    }

    /// Rule 5.
    fn unknown_in_text(&self, word: &str, span: Span) -> Error {
        let mut error = self.unknown(word, span);
        let is_letter = |part| self.is_known(part) || letter(part).is_some();
        if word.len() <= LONGEST_GUESS && word.matches(|_| true).all(is_letter) {
            error = self
                .offer_binders(error, word, Setting::Among)
                .help(format!("for its letters in turn, write `{}`", spaced(word)));
        }
        declare(error, word)
    }

    fn unknown(&self, word: &str, span: Span) -> Error {
        let message = format!("unknown name {}", Quoted(word));
        let error = Error::new(ErrorKind::Name, message).label(span, "not bound, defined or declared free");
        match self.nearest(word) {
            Some(name) => error.help(format!("did you mean {}?", Quoted(name))),
            None => error,
        }
    }

    /// Points out a binder such as `\xy.` that has all the unbound letters of `word`.
    fn offer_binders(&self, error: Error, word: &str, setting: Setting) -> Error {
        let unbound = word.matches(|_| true).filter(|part| !self.is_known(part)).filter_map(letter);
        let unbound = unbound.fold(0, |bits, letter| bits | 1 << letter);
        let binder =
            self.scope.iter().rev().find(|binder| unbound != 0 && binder.letters & unbound == unbound);
        let Some(name) = binder.map(|binder| self.lambda.name(binder.name)) else { return error };
        let one_name = format!("{} is bound as one name", Quoted(name));
        if name.len() <= LONGEST_GUESS && name.chars().all(char::is_alphabetic) {
            let binders = if setting == Setting::Rust {
                format!("|{}|", spaced(name).replace(' ', ", "))
            } else {
                format!("\\{}.", spaced(name))
            };
            error.help(format!("{one_name}; to bind each letter, write `{binders}`"))
        } else {
            error.help(one_name)
        }
    }

    fn nearest(&self, word: &str) -> Option<&str> {
        let length = Some(word.chars().count()).filter(|&length| length <= LONGEST_GUESS)?;
        let tolerance = length.div_ceil(3).min(3);
        let candidates = self.names_in_scope().take(10_000).filter(|name| name.len() <= 2 * LONGEST_GUESS);
        let (distance, name) = candidates.map(|name| (edit_distance(word, name), name)).min()?;
        (distance <= tolerance && distance < length).then_some(name)
    }
}

fn declare(error: Error, word: &str) -> Error {
    error.remedy(Remedy::DeclareFree(if word.len() <= LONGEST_GUESS { word } else { "NAME" }.into()))
}

fn spaced(word: &str) -> String {
    word.matches(|_| true).collect::<Vec<_>>().join(" ")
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
