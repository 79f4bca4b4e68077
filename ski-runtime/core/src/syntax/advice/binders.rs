//! Warns of a binder that may have been read the wrong way: `fx` as one name, or `value` as five letters.
//!
//! Only a binder that is alone before its dot is suspected of being letters. So `\fx. fx` gets a warning, and
//! `\f xy. f xy` does not. Nor does a text that is clearly a program, such as `\list. \mx. list mx`.
//!
//! A binder that was read as letters usually gets no warning if the body uses each letter, as in `λbe.eb`. A binder
//! with no vowel and no final `s` may leave one letter unused, as in `λht.h`.

use super::likeness::{has_vowel, is_textbook};
use super::parameters::is_latex;
use super::textbook::used_whole;
use super::wording::warning;
use crate::error::{Compose, Error, Quoted, Remedy, Span};
use crate::notation::Notation;
use crate::syntax::grammar::mistakes::DE_BRUIJN;
use crate::syntax::names::{Binder, Builder, Site};
use crate::syntax::text::{characters, is_digits, spaced};
use crate::term::Combinator;
use alloc::format;

/// A text with definitions is taken for a program if at least this many of its lambdas have a lambda as their body.
/// `\a b c. a` has two such lambdas. In a program, `\ab.` gets no warning. A text with `λ` is never taken for a
/// program, because such a text is often pasted together from several books.
const NESTED_IN_A_PROGRAM: usize = 3;

/// Decides whether a binder looks like letters, as `xy`, `MN` and `SK` do, or else like a word.
fn looks_like_letters(word: &str) -> bool {
    let is_combinators =
        (2..=8).contains(&word.len()) && characters(word).all(|part| Combinator::named(part).is_some());
    is_combinators || is_textbook(&word.to_ascii_lowercase())
}

/// Warns of binders that look like letters or de Bruijn indices, in a text that was read as names.
pub(super) fn read_as_names(builder: &Builder<'_>, source: &str) -> impl Iterator<Item = Error> {
    let is_longer = |name: &&str| name.matches(char::is_alphabetic).count() > 2 && !looks_like_letters(name);
    let mut words = builder.variables().filter(is_longer);
    let longer_names = words.next().map_or(0, |first| 1 + usize::from(words.any(|name| name != first)));
    let is_program =
        source.contains('=') && !source.contains('λ') && builder.nested_lambdas() >= NESTED_IN_A_PROGRAM;
    builder.findings.binders.iter().filter_map(move |Binder { span, site, .. }| {
        let (word, body) = (&source[span.clone()], source[span.end..].strip_prefix('.'));
        let as_name = || warning(format!("{} is read as one name", Quoted(word)), span, "binds one variable");
        if *site == Site::Dotless && is_digits(word) {
            return Some(as_name().help(DE_BRUIJN));
        }
        // Do not warn if the text has two variables that look like words, such as `list`. One such variable is
        // enough if there is a space after the dot, because textbooks leave that space out.
        let signs_of_names =
            longer_names + usize::from(body.is_none_or(|body| body.starts_with(char::is_whitespace)));
        (*site == Site::Alone && !is_program && signs_of_names < 2 && looks_like_letters(word)).then(|| {
            let help = format!("to bind each letter, write `\\{}.`", spaced(word));
            as_name().help(help).remedy(Remedy::Notation(Notation::Letters))
        })
    })
}

/// Warns of binders that look like words, such as `value` in `\value. v`. The text was read as letters because of
/// the unknown name at `cause`, which here is `v`.
pub(super) fn read_as_letters(
    builder: &Builder<'_>,
    source: &str,
    cause: &Span,
) -> impl Iterator<Item = Error> {
    let binders = builder.findings.binders.iter().zip(used_whole(&builder.findings, source));
    binders.filter_map(move |(Binder { span, variables, unused, .. }, is_used_whole)| {
        let word = &source[span.clone()];
        // Consonants such as `ht` are seldom a word, so the body may leave one of them unused.
        let is_consonants = !has_vowel(&word.to_ascii_lowercase()) && !word.ends_with('s');
        let is_word = is_used_whole && (*variables > 2 || word.ends_with('s'));
        let is_plainly_letters = if is_consonants { *unused <= 1 } else { *unused == 0 && !is_word };
        let looks_like_word = *variables > 1 && !is_plainly_letters && !looks_like_letters(word);
        (looks_like_word && !is_latex(source, span)).then(|| {
            let message = format!("{} is read as one binder for each letter", Quoted(word));
            warning(message, span, &format!("binds {variables} variables"))
                .label(cause.clone(), "this is not a known name, so the text is read as letters")
                .help(format!("if {} is misspelt, correct it", Quoted(&source[cause.clone()])))
                .remedy(Remedy::Notation(Notation::Letters))
        })
    })
}
