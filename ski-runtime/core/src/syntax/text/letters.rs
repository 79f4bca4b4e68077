//! Cuts a word into a textbook's variables. Here a letter includes the digits, subscripts and primes after
//! it, so `x1y'` has two letters.

use crate::error::is_mark;
use alloc::{string::String, vec::Vec};

pub(crate) fn is_suffix(c: char) -> bool {
    c.is_numeric()
        || is_mark(c)
        || matches!(c, '\'' | '′' | '\u{2090}'..='\u{209c}' | '\u{1d62}'..='\u{1d6a}' | '\u{2c7c}')
}

pub(crate) fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Returns each character of `word` as a string slice.
pub(crate) fn characters(word: &str) -> impl Iterator<Item = &str> {
    word.char_indices().map(|(start, c)| &word[start..start + c.len_utf8()])
}

pub(crate) fn first_letter(word: &str) -> Option<&str> {
    let mut rest = word.strip_prefix(char::is_alphabetic)?;
    loop {
        rest = rest.trim_start_matches(is_suffix);
        match rest.as_bytes() {
            [b'_', b'0'..=b'9', ..] => rest = &rest[1..],
            _ => return Some(&word[..word.len() - rest.len()]),
        }
    }
}

/// Returns the letters of `word`, or `None` if it has anything else, such as a symbol.
pub(crate) fn letters(mut word: &str) -> Option<Vec<&str>> {
    let mut letters = Vec::new();
    while !word.is_empty() {
        let letter = first_letter(word)?;
        letters.push(letter);
        word = &word[letter.len()..];
    }
    Some(letters)
}

pub(crate) fn spaced(word: &str) -> String {
    letters(word).map_or(word.into(), |letters| letters.join(" "))
}

/// Returns the letters that may not be free under `binder`. In `\xy. x`, the writer probably meant to bind
/// `x`, so reading it as free would be wrong. A binder such as `x1` is one letter, and hides nothing.
pub fn hidden_letters(binder: &str) -> impl Iterator<Item = char> {
    let is_one_letter = first_letter(binder) == Some(binder);
    binder.chars().filter(move |c| c.is_ascii_lowercase() && !is_one_letter)
}
