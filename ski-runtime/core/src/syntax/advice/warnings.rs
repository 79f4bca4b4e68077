//! Collects the warnings of a text, which mark the places where its writer likely meant something else.

use super::likeness::{is_textbook, nearest};
use super::wording::{MOST_WARNINGS, offer_names, offer_to_declare, warning};
use super::{binders, parameters};
use crate::error::{Compose, Error, Quoted, Remedy, Span, WithCommas};
use crate::lambda::Expr;
use crate::notation::Notation;
use crate::syntax::grammar::mistakes::{offer_bits, other_lambda};
use crate::syntax::names::{Builder, Finding, Findings};
use crate::term::Combinator::{Bn, Cn, Sn};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

/// A search for a similar name is slow, so the scope is searched for at most this many of the words that were split
/// into letters.
const MOST_SEARCHES: usize = 100;

/// How the notation of a text was chosen.
pub(crate) enum NotationChoice {
    /// The user named the notation.
    Named,
    /// The notation `names` accepted the text.
    Names,
    /// The notation `names` refused the word at this place, and the binders show that `letters` is meant.
    Letters(Span),
    /// The notation `names` refused the word at this place, and `letters` is only a guess.
    Guessed(Span),
}

/// Returns the warnings in the order of the text. `for_equations` is an extra hint, which `parameters::mistaken`
/// describes.
pub(crate) fn warnings(
    builder: &Builder<'_>,
    source: &str,
    choice: NotationChoice,
    for_equations: Option<&str>,
) -> Vec<Error> {
    let (findings, mut all) = (&builder.findings.list, Vec::new());
    let mut add = |warnings: &mut dyn Iterator<Item = Error>| {
        for warning in warnings.take(MOST_WARNINGS) {
            let start = |warning: &Error| warning.span().map(|span| span.start);
            all.insert(all.partition_point(|earlier| start(earlier) <= start(&warning)), warning);
        }
    };
    add(&mut findings.iter().filter_map(|finding| of_meaning(finding, builder, source)));
    add(&mut parameters::mistaken(builder, source, for_equations));
    match &choice {
        NotationChoice::Named => return all,
        NotationChoice::Names if builder.findings.binders.is_empty() => {}
        NotationChoice::Names => add(&mut binders::read_as_names(builder, source)),
        NotationChoice::Letters(cause) | NotationChoice::Guessed(cause) => {
            add(&mut binders::read_as_letters(builder, source, cause))
        }
    }
    let mut searches = 0..MOST_SEARCHES;
    match choice {
        NotationChoice::Guessed(cause) => add(&mut [guess(&cause, builder, source)].into_iter()),
        _ => add(&mut findings
            .iter()
            .filter_map(|finding| of_notation(finding, builder, source, &mut searches))),
    }
    all
}

/// Returns the warning for a `finding` that matters in every notation, such as a name that is defined twice.
fn of_meaning(finding: &Finding, builder: &Builder<'_>, source: &str) -> Option<Error> {
    let (names, word) = (&builder.scope.names, |span: &Span| Quoted(&source[span.clone()]));
    Some(match finding {
        Finding::BuiltIn { span, meaning: Expr::Free(name) } => {
            warning(format!("`{}` is read as a free variable", names.get(*name)), span, "")
                .help("a closure here captures nothing from Rust: pass the value as an argument")
                .remedy(Remedy::DeclareFree(names.get(*name).into()))
        }
        Finding::BuiltIn { span, meaning: Expr::Combinator(bulk @ (Sn(_) | Bn(_) | Cn(_))) } => {
            warning(format!("`{bulk}` is read as a bulk combinator, and not as a Rust constant"), span, "")
                .help(format!("for the combinator, write the term as a string, as in `ski!(\"{bulk}\")`"))
                .remedy(Remedy::Constants)
        }
        Finding::LateDefinition { used, defined } => {
            let message = format!("{} is used before `let` defines it", word(used));
            warning(message, used, "has its built-in meaning")
                .label(defined.clone(), "defined here")
                .help("to use the definition, move it up; for the built-in meaning, rename the definition")
        }
        Finding::HidingRecursion { span, name } => {
            let name = Quoted(names.get(*name));
            warning(format!("{name} calls its own definition, and not the {name} outside"), span, "recursive")
                .help("a definition can use itself, so give the new definition another name")
        }
        Finding::SecondDefinition { span, first } => {
            warning(format!("{} is defined twice", word(span)), span, "used from here on")
                .label(first.clone(), "used up to there")
                .help("a use means the nearest definition at or above it; rename one to use both")
        }
        Finding::JoinedLines(span) => {
            warning("this line continues the term above it".into(), span, "read as an argument")
                .help("if you mean that, indent the line; a text with no definition is always one term")
        }
        _ => return None,
    })
}

/// Returns the warning for a `finding` that matters only if the user has not named the notation. For example, `0010`
/// may be a numeral or a program in bits. Each search for a similar name uses up one item of `searches`.
fn of_notation(
    finding: &Finding,
    builder: &Builder<'_>,
    source: &str,
    searches: &mut Range<usize>,
) -> Option<Error> {
    match finding {
        // `0010` and `10110100` look like bits, but `10000000` looks like a round number.
        Finding::BuiltIn { span, meaning: Expr::Numeral(value) } => {
            let word = &source[span.clone()];
            let is_bits =
                word.len() >= 8 && word.matches('1').count() > 2 && word.bytes().all(|digit| digit <= b'1');
            let help = match word.starts_with('0') {
                true => format!("for that numeral, write `{value}`"),
                false => is_bits.then(|| "for that numeral, name the notation `names`".into())?,
            };
            let message = format!("{} is read as the decimal numeral {}", Quoted(word), WithCommas(*value));
            Some(offer_bits(warning(message, span, "").help(help), word))
        }
        // A word that was split into letters may be a name after all, unless it is very short or looks like a
        // textbook's variables. Warn if none of its letters is bound, as with `foo` in `λxy.x(foo)`. Also warn if
        // it comes after a definition and looks like a misspelt name.
        Finding::FreeLetters { word: split, follows_definition } => {
            let word = &source[split.span.clone()];
            if word.chars().count() < 3 || is_textbook(word) {
                return None;
            }
            let nearest = searches.next().and_then(|_| nearest(word, &builder.scope));
            let is_slip = *follows_definition && nearest.is_some_and(|name| name.len() > 2);
            let message = format!("{} is read as separate letters", Quoted(word));
            let warning = warning(message, &split.span, "not a defined name");
            let help = "for the letters, put spaces between them";
            (split.free == split.parts || is_slip)
                .then(|| offer_names(warning, word, nearest, &builder.scope).help(help))
        }
        _ => None,
    }
}

/// Returns the warning that `letters` is only a guess. The warning shows `SKKx` as `S K K x`, so that the user can
/// check the guess. `cause` is the word that the notation `names` refused.
fn guess(cause: &Span, builder: &Builder<'_>, source: &str) -> Error {
    let (mut spaced, mut done) = (String::new(), 0);
    for &cut in &builder.findings.cuts {
        spaced.extend([&source[done..cut], " "]);
        done = cut;
    }
    spaced.extend(source[done..].chars().take(Findings::MOST_CUTS));
    let message = format!("each letter is read as a variable: {}", Quoted(spaced.trim()));
    let (word, warning) = (&source[cause.clone()], warning(message, cause, "not a known name"));
    let warning = offer_names(warning, word, nearest(word, &builder.scope), &builder.scope);
    let warning = offer_to_declare(warning, word).remedy(Remedy::Notation(Notation::Letters));
    other_lambda(&warning, source).unwrap_or(warning)
}
