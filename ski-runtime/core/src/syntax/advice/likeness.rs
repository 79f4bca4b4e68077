//! What a word looks like.

use crate::error::{Compose, Error, Quoted, Remedy};
use crate::syntax::names::Scope;
use crate::syntax::text::{is_suffix, letters};
use alloc::{format, vec::Vec};

pub(crate) const PRELUDE: &str = include_str!("../prelude.lam");

/// Words longer than this get no guess at what was meant.
pub(super) const LONGEST_GUESS: usize = 40;

/// The most names that a word is compared with.
const MOST_CANDIDATES: usize = 10_000;

pub(super) fn prelude_has(name: &str) -> bool {
    name != "--" && PRELUDE.split('\n').any(|line| line.split(' ').next() == Some(name))
}

/// The name in `scope` that `word` is most likely a slip for.
pub(super) fn nearest<'a>(word: &str, scope: &'a Scope<'_>) -> Option<&'a str> {
    let candidates = scope.visible_names().take(MOST_CANDIDATES);
    candidates.filter_map(|name| Some((slips(word, name)?, name))).min().map(|(_, name)| name)
}

/// Points out that the prelude has `word`, or else the `nearest` name.
pub(super) fn offer_names(error: Error, word: &str, nearest: Option<&str>) -> Error {
    match nearest {
        _ if prelude_has(word) => error.remedy(Remedy::Prelude),
        Some(name) => error.help(format!("did you mean {}?", Quoted(name))),
        None => error,
    }
}

pub(super) fn offer_to_declare(error: Error, word: &str) -> Error {
    error.remedy(Remedy::DeclareFree(if word.len() <= LONGEST_GUESS { word } else { "NAME" }.into()))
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

pub(super) fn has_repeat(parts: &[&str]) -> bool {
    (1..parts.len()).any(|index| parts[..index].contains(&parts[index]))
}

/// The edits between `word` and `name`, if they are few enough for a slip.
pub(super) fn slips(word: &str, name: &str) -> Option<usize> {
    if word.len().max(name.len()) > 2 * LONGEST_GUESS {
        return None;
    }
    let (length, distance) = (word.chars().count(), edit_distance(word, name));
    (distance <= length.div_ceil(3).min(3) && distance < length).then_some(distance)
}

/// Levenshtein's distance.
fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..b.chars().count() + 1).collect();
    for (i, from) in a.chars().enumerate() {
        let mut diagonal = core::mem::replace(&mut row[0], i + 1);
        for (j, to) in b.chars().enumerate() {
            let best = (diagonal + usize::from(from != to)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = core::mem::replace(&mut row[j + 1], best);
        }
    }
    row[row.len() - 1]
}
