//! What a word means in the notation `names`: the five rules of `docs/notation.md`, in their order.

use super::builder::{Builder, Spelling};
use super::token::is_symbol;
use super::unknown::too_large;
use crate::error::{Error, Span};
use crate::lambda::{Expr, ExprId, letter};
use crate::term::{Combinator, MAX_NODES};

/// Where a word stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    /// Alone in parentheses, as in `(xy)`.
    Alone,
    Among,
}

impl Builder<'_> {
    /// The meaning of a Rust identifier or integer. It is the caller's token with this `number`,
    /// from one, which is the span of any warning. An error has no span.
    pub fn identifier(&mut self, word: &str, number: usize) -> Result<ExprId, Error> {
        let meaning = self.whole_word(word, number..number);
        meaning.and_then(|meaning| meaning.ok_or_else(|| self.unknown(word, 0..0))).map_err(Error::unlabelled)
    }

    /// `head` applied to what `word` means, which may be several letters in turn.
    pub(super) fn apply_word(
        &mut self,
        mut head: Option<ExprId>,
        word: &str,
        span: Span,
        setting: Setting,
    ) -> Result<Option<ExprId>, Error> {
        if self.spelling == Spelling::Letters {
            return self.apply_letters(head, word, span);
        }
        if let Some(meaning) = self.whole_word(word, span.clone())? {
            return Ok(Some(self.extend(head, meaning)));
        }
        if !self.splits(word, setting) {
            if self.spelling == Spelling::Combinators {
                let free = self.free(word);
                return Ok(Some(self.extend(head, free)));
            }
            return Err(self.unknown(word, span));
        }
        for (offset, part) in word.match_indices(|_| true) {
            let start = span.start + offset;
            let meaning =
                self.whole_word(part, start..start + part.len())?.unwrap_or_else(|| self.free(part));
            head = Some(self.extend(head, meaning));
        }
        Ok(head)
    }

    /// Rules 1 to 3: a name in scope, a combinator or numeral, a free letter.
    pub(super) fn whole_word(&mut self, word: &str, span: Span) -> Result<Option<ExprId>, Error> {
        if let Some(sense) = self.sense(word) {
            return Ok(Some(self.used(sense, span)));
        }
        let meaning = if let Some(letter) = letter(word) {
            if self.hidden_letters[letter as usize] > 0 {
                return Err(self.hidden(word, span));
            }
            ExprId(letter)
        } else if let Some(combinator) = Combinator::named(word) {
            if combinator.arity() > MAX_NODES + 2 {
                return Err(too_large(word, span));
            }
            self.file.lambda.combinator(combinator)
        } else if word.bytes().all(|b| b.is_ascii_digit()) {
            self.push(Expr::Numeral(word.parse().map_err(|_| too_large(word, span.clone()))?))
        } else {
            return Ok(None);
        };
        self.doubt_built_in(word, span, meaning);
        Ok(Some(meaning))
    }

    /// Rule 4: whether `word` is letters side by side.
    pub(super) fn splits(&self, word: &str, setting: Setting) -> bool {
        let pair = setting == Setting::Alone && word.chars().count() == 2;
        !word.contains(is_symbol)
            && word.matches(|_| true).all(|part| {
                self.is_known(part)
                    || pair && (letter(part).is_some() || self.spelling == Spelling::Combinators)
            })
    }

    pub(super) fn free(&mut self, word: &str) -> ExprId {
        let name = self.intern(word);
        self.push(Expr::Free(name))
    }

    pub(super) fn is_known(&self, word: &str) -> bool {
        self.sense(word).is_some() || Combinator::named(word).is_some()
    }
}
