//! Decides what a word means, by the five rules of `docs/notation.md` in their order.

use super::builder::{Builder, Spelling};
use super::findings::{Binder, Finding, Reason, Site, Unresolved};
use super::letters;
use crate::error::Span;
use crate::lambda::{Expr, ExprId, letter};
use crate::syntax::text::{characters, is_digits, is_symbol};
use crate::term::{Combinator, MAX_NODES};
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Company {
    /// The word is alone in parentheses, as in `(xy)`.
    Alone,
    Among,
}

impl Builder<'_> {
    /// Opens a lambda for each variable that `word` binds, and returns their number.
    pub(crate) fn open_binder(&mut self, word: &str, span: Span, site: Site) -> usize {
        let outside = self.scope.bindings.len();
        match self.spelling {
            Spelling::Letters => letters::open_binder(self, word, span.start),
            _ => self.open_lambda(word),
        }
        let variables = self.scope.bindings.len() - outside;
        if site == Site::Parameter || letter(word).is_none() {
            for binding in &mut self.scope.bindings[outside..] {
                binding.binder = Some(self.findings.binders.len() as u32);
            }
            self.findings.binders.push(Binder { span, site, variables, unused: variables });
        }
        variables
    }

    /// Applies `head` to what `word` means. If the word is several letters, each is an argument of its own.
    pub(crate) fn apply_word(
        &mut self,
        mut head: Option<ExprId>,
        word: &str,
        span: Span,
        company: Company,
    ) -> Result<Option<ExprId>, Unresolved> {
        let parts: Vec<&str> = if self.spelling == Spelling::Letters {
            letters::parts(self, word, span.clone())?
        } else if let Some(meaning) = self.whole_word(word, span.clone())? {
            return Ok(Some(self.extend(head, meaning)));
        } else if self.splits(word, company) {
            characters(word).collect()
        } else if self.spelling == Spelling::Combinators {
            [word].into()
        } else {
            return Err(Unresolved { reason: Reason::Unknown, span });
        };
        let mut start = span.start;
        for part in parts {
            let meaning =
                self.whole_word(part, start..start + part.len())?.unwrap_or_else(|| self.free(part));
            head = Some(self.extend(head, meaning));
            start += part.len();
        }
        Ok(head)
    }

    /// Tries rules 1 to 3, under which the word is a name in scope, a combinator, a numeral or a free letter.
    pub(crate) fn whole_word(&mut self, word: &str, span: Span) -> Result<Option<ExprId>, Unresolved> {
        if let Some(sense) = self.scope.sense(word) {
            return Ok(Some(self.used(sense, span)));
        }
        let refusal = |reason| Unresolved { reason, span: span.clone() };
        let id = match (letter(word), Combinator::named(word)) {
            (Some(letter), _) if self.scope.is_hidden(letter) => return Err(refusal(Reason::Hidden)),
            (Some(letter), _) => ExprId(letter),
            (_, Some(combinator)) if combinator.arity() > MAX_NODES + 2 => {
                return Err(refusal(Reason::TooLarge));
            }
            (_, Some(combinator)) => self.lambda.combinator(combinator),
            _ if is_digits(word) => {
                self.lambda.push(Expr::Numeral(word.parse().map_err(|_| refusal(Reason::TooLarge))?))
            }
            _ => return Ok(None),
        };
        let (meaning, is_rust) = (self.lambda.expr(id), self.spelling == Spelling::Rust);
        if self.open_values > 0 && !is_rust {
            *self.scope.built_in_use(word) = Some(span.start);
        }
        if is_rust || word.len() > 1 && matches!(meaning, Expr::Numeral(_)) {
            self.findings.list.push(Finding::BuiltIn { span, meaning });
        }
        Ok(Some(id))
    }

    /// Tries rule 4, under which the word is several letters side by side.
    pub(crate) fn splits(&self, word: &str, company: Company) -> bool {
        let is_pair = company == Company::Alone && word.chars().count() == 2;
        let may_be_free =
            |part| is_pair && (letter(part).is_some() || self.spelling == Spelling::Combinators);
        !word.contains(is_symbol)
            && characters(word).all(|part| self.scope.is_known(part) || may_be_free(part))
    }
}
