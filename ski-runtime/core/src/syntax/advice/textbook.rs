//! Decides whether a text that the notation `names` has refused is meant in the notation `letters`.
//!
//! The caller reads the text again as letters, and `Signs` weighs the evidence from that reading:
//!
//! - `λxy.x` is accepted, because the `x` can only have come from the binder `xy`.
//! - `λxy.x(succ)` stays an error, because `succ` is a known name. So does a misspelt name, such as `sucr`. The
//!   names of the prelude are known even if the prelude is off.
//! - `SKKx` has no binder to go by. Such a text, with no definition and no space between words, is accepted with a
//!   warning under `Options::lenient`, which `ski eval` and the REPL use. Otherwise it stays an error.
//!
//! Any change here can alter what a text means. If a guess seems risky, add a warning instead.

use super::likeness::{
    LONGEST_GUESS, MOST_CANDIDATES, has_repeat, is_near, is_textbook, prelude_names, slips,
};
use crate::error::Span;
use crate::syntax::names::{Binder, Builder, Finding, Findings, SplitWord};
use crate::syntax::text::{TokenKind, Tokens};
use alloc::{vec, vec::Vec};

/// The evidence for and against `letters`, from a trial reading in that notation.
pub(crate) struct Signs<'a> {
    builder: &'a Builder<'a>,
    source: &'a str,
    /// The names in scope, and those of the prelude even if it is off.
    names: Vec<&'a str>,
}

impl<'a> Signs<'a> {
    pub fn new(builder: &'a Builder<'a>, source: &'a str) -> Self {
        let mut names: Vec<&str> = prelude_names().collect();
        names.extend(builder.scope.visible_names().take(MOST_CANDIDATES / 10));
        Self { builder, source, names }
    }

    /// Tells whether some word makes sense only if a binder is split into letters, as `x` does in `λxy.x`. A word of
    /// several letters is no evidence if `is_name` or `is_meant_whole` holds for it.
    ///
    /// A word with several free letters is weaker evidence. It is enough only if it has at most three letters, and
    /// the binder never appears whole in the body. So `xab` is evidence in `λxy.xab`, but not in `λxy.xy(xab)`.
    pub fn show_letters(&self) -> bool {
        let Findings { binders, letter_uses, .. } = &self.builder.findings;
        let is_whole = used_whole(&self.builder.findings, self.source);
        letter_uses.chunk_by(|a, b| a.word.span == b.word.span).any(|uses| {
            let word = &uses[0].word;
            let is_strong = word.free <= 1 || word.parts <= 3 && uses.iter().any(|it| !is_whole[it.binder]);
            let is_meant_whole = || uses.iter().any(|it| self.is_meant_whole(word, &binders[it.binder]));
            is_strong && (word.parts == 1 || !self.is_name(word) && !is_meant_whole())
        })
    }

    /// Finds a word that was split into letters, but is more likely a name, such as `succ` in `λxy.x(succ)`. A word
    /// whose letters are all bound, such as `and` under `λadn.`, is suspected only if `show_letters` has found no
    /// evidence.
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

    /// Tells whether `word`, which was split into letters, is more likely a known name or a misspelling of one.
    ///
    /// A known name of two letters must have a free letter, so `or` in `λro.or` is not taken for a name. A
    /// misspelling must have a free letter too, unless it contains a defined name. A misspelling of three letters
    /// must have two, because such a short word is often close to a name by chance, as `abd` is to `add`.
    fn is_name(&self, word: &SplitWord) -> bool {
        let text = &self.source[word.span.clone()];
        // If the word was split into fewer parts than it has letters, one part is a defined name. `NOTx` is surely
        // `NOT x`, but `mult` may be a misspelt `mul`.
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

    /// Tells whether `word` was meant as one name, although it uses a letter of `binder`. The word may be the whole
    /// binder, or a misspelling of the binder or of a known name. An example is `frist` in `\first. K frist`.
    fn is_meant_whole(&self, word: &SplitWord, binder: &Binder) -> bool {
        let (text, variables) = (&self.source[word.span.clone()], binder.variables);
        let binder = &self.source[binder.span.clone()];
        let is_long = || variables > 3 || variables > 2 && has_repeat(binder);
        let is_slip_for_binder =
            || binder.len() <= LONGEST_GUESS && slips(text, binder).is_some() && is_long();
        let is_slip_for_name = || word.free > 0 && binder.len() > 3 && self.is_near_a_name(text);
        text == binder || (is_slip_for_binder() || is_slip_for_name()) && !is_textbook(binder)
    }
}

/// Tells for each binder whether the text also uses it as one word, as in `λxy.xy`.
pub(super) fn used_whole(Findings { binders, letter_uses, .. }: &Findings, source: &str) -> Vec<bool> {
    let mut is_used_whole = vec![false; binders.len()];
    for used in letter_uses {
        is_used_whole[used.binder] |=
            source[used.word.span.clone()] == source[binders[used.binder].span.clone()];
    }
    is_used_whole
}

/// Tells whether a text has no definition and no space between two words, as in `SKKx`.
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
