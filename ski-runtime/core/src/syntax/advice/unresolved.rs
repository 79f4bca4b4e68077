//! Builds the error for an unknown name, with hints at what was meant.

use super::likeness::{
    LONGEST_GUESS, MOST_CANDIDATES, is_textbook, may_compose_alike, nearest, nearest_among, prelude_has,
};
use super::operators::{call_hint, explain_operator};
use super::wording::{offer_names, offer_to_declare};
use crate::error::{Compose, Error, ErrorKind, Quoted, Remedy, Span, WithCommas, other_composition};
use crate::notation::Notation;
use crate::syntax::grammar::mistakes::offer_bits;
use crate::syntax::names::{Builder, Reason, Spelling, Unresolved};
use crate::syntax::text::{characters, spaced};
use crate::term::MAX_NODES;
use alloc::{format, string::String};

const FEW_CANDIDATES: usize = 100;

/// How hard to look for the name that a misspelt word was meant to be. Whatever the choice, a word that is not
/// ASCII is compared with the names in scope, in case one differs only in its Unicode form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Suggestions {
    /// The scope is searched for a name that is like the word.
    Searched,
    /// Only a few of the oldest and the newest names are searched. This is for a definition in the REPL, which often
    /// uses a name that the user defines later. In that case the error is never shown, so a full search would be
    /// wasted.
    Brief,
    /// The scope is not searched, because a library may have many unknown names that are never used.
    Cheap,
}

/// Returns the error for the `unresolved` word of `source`. `builder` must still have the scope around that word.
pub(crate) fn explain(
    unresolved: Unresolved,
    source: &str,
    builder: &Builder<'_>,
    suggestions: Suggestions,
) -> Error {
    let Unresolved { reason, span } = unresolved;
    let word = &source[span.clone()];
    let bare = |label: &str| {
        Error::new(ErrorKind::Name, format!("unknown name {}", Quoted(word))).label(span.clone(), label)
    };
    let unknown = |label: &str| {
        let scope = &builder.scope;
        let nearest = match suggestions {
            Suggestions::Searched => nearest(word, scope),
            Suggestions::Brief => {
                let (oldest, newest) = (scope.visible_names(), scope.newest_definitions());
                nearest_among(word, &mut oldest.take(FEW_CANDIDATES).chain(newest.take(FEW_CANDIDATES)))
            }
            Suggestions::Cheap => None,
        };
        offer_names(bare(label), word, nearest, &builder.scope)
    };
    let mut candidates =
        builder.scope.visible_names().take(if word.is_ascii() { 0 } else { MOST_CANDIDATES });
    if let Some(name) = candidates.find(|name| may_compose_alike(word, name)) {
        return other_composition(bare("not bound, defined or declared free"), name);
    }
    if let Some(error) = explain_operator(&bare("not bound, defined or declared free"), source, span.clone())
    {
        return error;
    }
    match reason {
        Reason::Unknown => offer_readings(unknown("not bound, defined or declared free"), word, builder),
        Reason::LeavesFree(free) => {
            unknown(&format!("no defined name, and its letter {} is not bound", Quoted(&source[free])))
                .help("in a definition, write a free letter with spaces around it")
        }
        Reason::Hidden => {
            let error =
                Error::new(ErrorKind::Name, format!("`{word}` is free here, but a binder contains it"));
            offer_to_declare(offer_binders(error.label(span, "not bound"), word, builder), word)
        }
        Reason::TooLarge => too_large(word, span),
    }
}

/// Returns the error for an unknown identifier in a term that is written as a Rust closure, such as
/// `ski!(|x| foo(x))`. `unresolved` is `None` if the word simply has no meaning. The error has no span, because the
/// macro supplies one.
pub(crate) fn explain_identifier(unresolved: Option<Unresolved>, word: &str, builder: &Builder<'_>) -> Error {
    let reason = unresolved.map_or(Reason::Unknown, |unresolved| unresolved.reason);
    explain(Unresolved { reason, span: 0..word.len() }, word, builder, Suggestions::Searched).unlabelled()
}

/// Adds a hint for each other thing that an unknown `word` may be: an operator such as `+`, a program in Iota such
/// as `*ii`, letters side by side such as `xy`, or a free variable.
fn offer_readings(mut error: Error, word: &str, builder: &Builder<'_>) -> Error {
    if let Some(hint) = call_hint(word) {
        return offer_to_declare(error.help(hint), word);
    }
    if word.contains('*') && word.bytes().all(|byte| matches!(byte, b'*' | b'i')) {
        return error.help("this looks like Iota").remedy(Remedy::Foreign(Notation::Lazyk));
    }
    if builder.spelling == Spelling::Names && word.len() <= LONGEST_GUESS && !prelude_has(word) {
        let free: String = characters(word).filter(|part| !builder.scope.is_known(part)).collect();
        if free.bytes().all(|byte| byte.is_ascii_lowercase()) && (free.len() == 1 || is_textbook(&free)) {
            let help = format!("for its letters in turn, write `{}`", spaced(word));
            error = offer_binders(error, &free, builder).help(help);
        }
    }
    offer_to_declare(error, word)
}

/// If a binder in scope contains all the `free` letters, adds a hint to split it. For the `x` in `\xy. x`, the hint
/// is to write `\x y.`.
fn offer_binders(error: Error, free: &str, builder: &Builder<'_>) -> Error {
    let Some(name) = builder.scope.hider_of(free) else { return error };
    let one_name = format!("{} is bound as one name", Quoted(name));
    let binders = match builder.spelling {
        _ if name.len() > LONGEST_GUESS || !name.chars().all(char::is_alphabetic) => {
            return error.help(one_name);
        }
        Spelling::Rust => format!("|{}|", spaced(name).replace(' ', ", ")),
        _ => format!("\\{}.", spaced(name)),
    };
    error.help(format!("{one_name}; to bind each letter, write `{binders}`"))
}

fn too_large(word: &str, span: Span) -> Error {
    let refuse = |what, limit| {
        let message = format!("the {what} {} is over the limit of {}", Quoted(word), WithCommas(limit));
        Error::new(ErrorKind::SourceLimit, message).label(span, "too large")
    };
    if word.starts_with(char::is_alphabetic) {
        return refuse("bulk combinator", MAX_NODES as u64).help("compose it of smaller ones");
    }
    let help = "write it as a power: the numeral 40 applied to 10 is 10 to the 40th";
    offer_bits(refuse("numeral", u64::MAX).help(help), word)
}
