//! The notation `letters`, in which a variable is one letter, and the signs that a text is in it.

use super::builder::{Builder, Sense, Spelling};
use super::unknown::{LONGEST_GUESS, is_near};
use crate::error::{Error, ErrorKind, Quoted, Span, is_mark};
use crate::lambda::{Expr, ExprId, NameId};
use alloc::{format, string::String, vec::Vec};

/// A binder that was read as several letters.
pub(super) struct Joined {
    pub word: NameId,
    pub span: Span,
    pub is_used_whole: bool,
    sign: Sign,
}

/// How clearly a word uses one letter of a joined binder.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    None,
    /// A short word with other letters free, which may as well be a name.
    Faint,
    Clear,
}

fn is_suffix(c: char) -> bool {
    c.is_numeric()
        || is_mark(c)
        || matches!(c, '\'' | '′' | '\u{2090}'..='\u{209c}' | '\u{1d62}'..='\u{1d6a}' | '\u{2c7c}')
}

/// The letter that starts `word`, with its digits, subscripts and primes.
fn first_letter(word: &str) -> Option<&str> {
    let mut rest = word.strip_prefix(|c: char| c.is_alphabetic())?;
    loop {
        rest = rest.trim_start_matches(is_suffix);
        match rest.as_bytes() {
            [b'_', b'0'..=b'9', ..] => rest = &rest[1..],
            _ => return Some(&word[..word.len() - rest.len()]),
        }
    }
}

/// The letters of `word`, if it has nothing else.
pub(super) fn letters(mut word: &str) -> Option<Vec<&str>> {
    let mut letters = Vec::new();
    while !word.is_empty() {
        letters.push(first_letter(word)?);
        word = &word[letters[letters.len() - 1].len()..];
    }
    Some(letters)
}

/// The letters that cannot be free under `binder`, since it may have been meant to bind each of them.
/// One letter with primes or digits cannot be meant so.
pub(crate) fn hidden_letters(binder: &str) -> impl Iterator<Item = char> {
    let is_one_letter = first_letter(binder) == Some(binder);
    binder.chars().filter(move |c| c.is_ascii_lowercase() && !is_one_letter)
}

pub(super) fn spaced(word: &str) -> String {
    letters(word).map_or(word.into(), |letters| letters.join(" "))
}

/// Whether `word` looks like a textbook's variables side by side, and not like a name.
pub(super) fn is_textbook(word: &str) -> bool {
    const WORDS: [&str; 16] =
        ["am", "an", "at", "ax", "by", "cb", "ch", "fn", "gt", "my", "pc", "sp", "st", "up", "def", "tab"];
    const PAIRS: [&str; 14] =
        ["ab", "fg", "fx", "gx", "mn", "nf", "pq", "sz", "tf", "uv", "xy", "xz", "yx", "yz"];
    let Some(parts) = letters(word).filter(|parts| (2..=8).contains(&parts.len())) else { return false };
    if has_repeat(&parts) || WORDS.contains(&word) || word.ends_with('s') {
        return false;
    }
    let is_usual = |c: char| "abcfghmnpqrstuvwxyz".contains(c);
    if parts.iter().all(|part| part.len() > 1) {
        // Each has a digit or a prime, or is not ASCII.
        return word.chars().all(|c| is_suffix(c) || c.is_ascii() || ('α'..='ω').contains(&c))
            && parts.len() <= 3;
    }
    let has_vowel = word.replace("ab", "").replace("uv", "").contains(['a', 'u', 'e', 'i', 'o']);
    match parts.len() {
        2 => word.len() == 2 && word.chars().all(is_usual),
        _ => {
            word.is_ascii()
                && (word.as_bytes().windows(2).all(|pair| pair[0] + 1 == pair[1])
                    || !has_vowel && PAIRS.iter().any(|pair| word.contains(pair)))
        }
    }
}

fn has_repeat(parts: &[&str]) -> bool {
    (1..parts.len()).any(|index| parts[..index].contains(&parts[index]))
}

impl Builder<'_> {
    /// Starts the lambdas of the binder `word`, and tells how many those are.
    pub(super) fn open_binder(&mut self, word: &str, span: Span) -> usize {
        let parts = if self.spelling == Spelling::Letters { letters(word) } else { None };
        let Some(parts) = parts.filter(|parts| parts.len() > 1) else {
            self.open_lambda(word);
            return 1;
        };
        self.note_spaces(&parts, span.start);
        let word = self.intern(word);
        self.joined.push(Joined { word, span, is_used_whole: false, sign: Sign::None });
        for part in &parts {
            let is_alone = self.sense(part).is_none() || self.joined_binder(part).is_some();
            self.open_lambda(part);
            self.scope.last_mut().expect("it was just opened").joined =
                is_alone.then_some(self.joined.len() - 1);
        }
        parts.len()
    }

    /// Whether a joined binder has had one of its letters used, with nothing else to bind it.
    pub(super) fn shows_letters(&self) -> bool {
        self.joined
            .iter()
            .any(|joined| joined.sign == Sign::Clear || joined.sign == Sign::Faint && !joined.is_used_whole)
    }

    /// `head` applied to each letter and defined name of `word`.
    pub(super) fn apply_letters(
        &mut self,
        mut head: Option<ExprId>,
        word: &str,
        span: Span,
    ) -> Result<Option<ExprId>, Error> {
        let parts = self.parts(word).ok_or_else(|| self.unknown(word, span.clone()))?;
        let is_numeral = word.bytes().all(|b| b.is_ascii_digit());
        let free = parts.iter().filter(|part| !self.is_known(part) && !is_numeral).count();
        self.note_signs(word, &parts, free);
        if parts.len() > 1 && free > 0 {
            if self.open_values > 0 {
                return Err(self.leaves_free(word, &parts, span));
            }
            self.doubt_free_letters(word, parts.len() == free, span.clone());
        }
        self.note_spaces(&parts, span.start);
        let mut start = span.start;
        for part in parts {
            let meaning =
                self.whole_word(part, start..start + part.len())?.unwrap_or_else(|| self.free(part));
            (head, start) = (Some(self.extend(head, meaning)), start + part.len());
        }
        Ok(head)
    }

    /// The letters of `word`, but for a defined name where it has no meaning otherwise.
    fn parts<'w>(&self, word: &'w str) -> Option<Vec<&'w str>> {
        if self.is_known(word) || word.bytes().all(|b| b.is_ascii_digit()) {
            return Some([word].into());
        }
        let (mut parts, mut rest) = (Vec::new(), word);
        while !rest.is_empty() {
            let letter = first_letter(rest);
            let is_bound = letter.is_some_and(|letter| matches!(self.sense(letter), Some(Sense::Local(_))));
            let longest = if is_bound || word.len() > 2 * LONGEST_GUESS { 0 } else { rest.len() };
            let prefixes =
                (letter.map_or(0, str::len) + 1..=longest).rev().filter_map(|len| rest.split_at_checked(len));
            let name = prefixes
                .filter(|(_, after)| !after.starts_with(is_suffix))
                .map(|(name, _)| name)
                .find(|name| self.sense(name).is_some());
            parts.push(name.or(letter)?);
            rest = &rest[parts[parts.len() - 1].len()..];
        }
        Some(parts)
    }

    /// The joined binder that alone binds `part`.
    fn joined_binder(&self, part: &str) -> Option<usize> {
        let Sense::Local(expr) = self.sense(part)? else { return None };
        let Expr::Bound(level) = self.lambda().expr(expr) else { return None };
        self.scope[level as usize].joined
    }

    fn note_signs(&mut self, word: &str, parts: &[&str], free: usize) {
        let mut binders: Vec<usize> = parts.iter().filter_map(|part| self.joined_binder(part)).collect();
        binders.dedup();
        let name = |index: usize| self.file.lambda.name(self.joined[index].word);
        if let Some(&whole) = binders.iter().find(|&&index| name(index) == word) {
            return self.joined[whole].is_used_whole = true;
        }
        // `frist` under `\first.` is a slip, though it has only that binder's letters.
        let is_slip = |binder: &str| {
            binder.len() <= LONGEST_GUESS
                && !is_textbook(binder)
                && is_near(word, binder).is_some()
                && letters(binder)
                    .is_some_and(|parts| parts.len() > 3 || parts.len() > 2 && has_repeat(&parts))
        };
        let sign = match parts.len() {
            1 => Sign::Clear,
            _ if binders.iter().any(|&index| is_slip(name(index))) => Sign::None,
            _ if free <= 1 => Sign::Clear,
            2 | 3 => Sign::Faint,
            _ => Sign::None,
        };
        binders.into_iter().for_each(|index| self.joined[index].sign = self.joined[index].sign.max(sign));
    }

    fn leaves_free(&self, word: &str, parts: &[&str], span: Span) -> Error {
        let free = parts.iter().find(|part| !self.is_known(part)).copied().unwrap_or_default();
        let label = format!("no defined name, and its letter {} is not bound", Quoted(free));
        let error = Error::new(ErrorKind::Name, format!("unknown name {}", Quoted(word))).label(span, label);
        self.offer_names(error, word).help("in a definition, write a free letter with spaces around it")
    }
}
