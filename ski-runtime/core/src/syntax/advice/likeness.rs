//! Tests whether a word looks like another word, or like a textbook's variables.

use crate::error::is_mark;
use crate::syntax::names::Scope;
use crate::syntax::text::{is_suffix, letters};
use alloc::vec::Vec;

pub(crate) const PRELUDE: &str = include_str!("../prelude.lam");

/// A word of more bytes than this is not spelt out in a hint, as in `--free word` or `\w o r d.`. It may still get a
/// "did you mean" hint.
pub(super) const LONGEST_GUESS: usize = 40;

/// A word is compared with at most this many names, so that a hint stays cheap in a huge scope.
pub(super) const MOST_CANDIDATES: usize = 10_000;

pub(super) fn prelude_has(name: &str) -> bool {
    prelude_names().any(|known| known == name)
}

pub(super) fn prelude_names() -> impl Iterator<Item = &'static str> {
    PRELUDE.split('\n').filter_map(|line| line.split(' ').next()).filter(|name| !matches!(*name, "" | "--"))
}

/// Tells whether two words differ only in case, by one letter, or by a swap of two neighbours.
pub(super) fn is_near(word: &str, name: &str) -> bool {
    let (mut left, mut right) = (word.chars(), name.chars());
    while left.clone().next().is_some_and(|c| right.clone().next() == Some(c)) {
        _ = (left.next(), right.next());
    }
    let (left_rest, right_rest) = (left.as_str(), right.as_str());
    let (first_left, first_right) = (left.next(), right.next());
    let (after_left, after_right) = (left.as_str(), right.as_str());
    let is_swap = left.next() == first_right && right.next() == first_left && left.as_str() == right.as_str();
    is_swap
        || after_left == after_right
        || after_left == right_rest
        || left_rest == after_right
        || word.eq_ignore_ascii_case(name)
}

/// Returns the name in `scope` of which `word` is most likely a misspelling, such as `succ` for `sucr`.
pub(super) fn nearest<'a>(word: &str, scope: &'a Scope<'_>) -> Option<&'a str> {
    nearest_among(word, &mut scope.visible_names().take(MOST_CANDIDATES))
}

pub(super) fn nearest_among<'a>(
    word: &str,
    candidates: &mut dyn Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let distance = |name: &str| {
        if word.len().min(name.len()) > 2 && is_near(word, name) { Some(1) } else { slips(word, name) }
    };
    candidates.filter_map(|name| Some((distance(name)?, name))).min().map(|(_, name)| name)
}

/// Tells whether `word` looks like a textbook's variables side by side.
///
/// The answer is yes for these words:
///
/// - A run of the alphabet, such as `mn` or `abcd`. A run of two or three letters must have no `e`, `i` or `o`,
///   which rules out `no`.
/// - The letters that textbooks favour, such as `fx`, `sz` or `mnfx`.
/// - Two or three Greek or numbered letters, such as `αβ` or `x1x2`.
///
/// The answer is always no if the word repeats a letter (`xx`), ends in `s` (`xs`), or has more than eight letters.
pub(super) fn is_textbook(word: &str) -> bool {
    let Some(parts) = letters(word).filter(|parts| (2..=8).contains(&parts.len())) else { return false };
    if has_repeat(word) || word.ends_with('s') {
        return false;
    }
    if parts.iter().all(|part| part.len() > 1) {
        // Every letter has a digit or a prime, or is not ASCII.
        return word.chars().all(|c| is_suffix(c) || c.is_ascii() || ('α'..='ω').contains(&c))
            && parts.len() <= 3;
    }
    let is_run = |part: &[u8]| part.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    let is_short_row = |part: &[u8]| match part {
        _ if is_run(part) => !part.iter().any(|letter| b"eio".contains(letter)),
        [.., b'f' | b'x' | b'y' | b'z'] => part.iter().all(|letter| b"fgmnpqstvwxyz".contains(letter)),
        _ => false,
    };
    match word.as_bytes() {
        _ if !word.is_ascii() => false,
        short if parts.len() <= 3 => is_short_row(short),
        long => is_run(long) || !has_vowel(word) && long.windows(2).any(is_short_row),
    }
}

/// Tells whether `word` has a vowel, which suggests an English word. The vowels in `ab` and `uv` are ignored,
/// because textbooks often put those variables side by side.
pub(super) fn has_vowel(word: &str) -> bool {
    word.replace("ab", "").replace("uv", "").contains(['a', 'e', 'i', 'o', 'u'])
}

pub(super) fn has_repeat(word: &str) -> bool {
    let parts = letters(word).unwrap_or_default();
    (1..parts.len()).any(|index| parts[..index].contains(&parts[index]))
}

/// Returns Levenshtein's distance between `word` and `name`, if it is small enough for a typing slip. A word of two
/// or three characters may have one edit, a word of up to six may have two, and a longer one may have three.
pub(super) fn slips(word: &str, name: &str) -> Option<usize> {
    if word.len().max(name.len()) > 2 * LONGEST_GUESS {
        return None;
    }
    let mut row: Vec<usize> = (0..name.chars().count() + 1).collect();
    for (i, from) in word.chars().enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], i + 1);
        for (j, to) in name.chars().enumerate() {
            let best = (diagonal + usize::from(from != to)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = core::mem::replace(&mut row[j + 1], best);
        }
    }
    let length = word.chars().count();
    row.pop().filter(|&distance| distance <= length.div_ceil(3).min(3) && distance < length)
}

/// Tells whether two words may be the same word in different Unicode forms, such as `é` as one character and as `e`
/// with a combining accent. This is a guess, because the tables for an exact answer are larger than this whole
/// crate.
pub(super) fn may_compose_alike(left: &str, right: &str) -> bool {
    let is_accent = |c: char| ('\u{300}'..='\u{36f}').contains(&c) || is_mark(c);
    let (mut left, mut right) = (left, right);
    loop {
        let [Some(a), Some(b)] = [left, right].map(|word| {
            let rest = word.strip_prefix(|_| true)?.trim_start_matches(is_accent);
            Some(&word[..word.len() - rest.len()])
        }) else {
            return left.is_empty() && right.is_empty();
        };
        let (shorter, longer) = if a.chars().count() < b.chars().count() { (a, b) } else { (b, a) };
        if a != b
            && (shorter.starts_with(|c: char| c.is_ascii())
                || shorter.chars().count() == longer.chars().count())
        {
            return false;
        }
        (left, right) = (&left[a.len()..], &right[b.len()..]);
    }
}
