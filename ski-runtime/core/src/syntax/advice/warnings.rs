//! The warnings: places where the author likely meant something else.

use super::likeness::{is_textbook, nearest};
use super::wording::{MOST_WARNINGS, offer_names, offer_to_declare, warning};
use super::{binders, parameters};
use crate::error::{Compose, Count, Error, Quoted, Remedy, Span};
use crate::lambda::Expr;
use crate::notation::Notation;
use crate::syntax::grammar::mistakes::offer_bits;
use crate::syntax::names::{Binder, Builder, Finding, Findings, Site, SplitWord};
use crate::syntax::text::is_digits;
use crate::term::Combinator;
use alloc::{format, string::String, vec::Vec};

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

/// Returns the warnings for what `builder` has found, in the order of the text. `for_equations` says how
/// this user can test an equation.
pub(crate) fn warnings(
    builder: &Builder<'_>,
    source: &str,
    choice: NotationChoice,
    for_equations: Option<&str>,
) -> Vec<Error> {
    let (findings, reading) = (&builder.findings, Reviewer { builder, source });
    let mut all = Vec::new();
    let mut add = |warnings: &mut dyn Iterator<Item = Error>| {
        for warning in warnings.take(MOST_WARNINGS) {
            let start = |warning: &Error| warning.span().map(|span| span.start);
            all.insert(all.partition_point(|earlier| start(earlier) <= start(&warning)), warning);
        }
    };
    let first_joined = findings.list.iter().position(|finding| matches!(finding, Finding::JoinedLines(_)));
    add(&mut findings.list.iter().enumerate().filter_map(|(place, finding)| match finding {
        Finding::JoinedLines(_) if Some(place) != first_joined => None,
        _ => reading.of_meaning(finding),
    }));
    add(&mut parameters::mistaken(builder, source, for_equations));
    match &choice {
        NotationChoice::Named => return all,
        NotationChoice::Names if findings.binders.is_empty() => {}
        NotationChoice::Names => add(&mut binders::read_as_names(builder, source)),
        NotationChoice::Letters(cause) | NotationChoice::Guessed(cause) => {
            add(&mut binders::read_as_letters(builder, source, cause));
        }
    }
    if let NotationChoice::Guessed(span) = choice {
        add(&mut Some(reading.guess(span)).into_iter());
    } else {
        add(&mut findings.list.iter().filter_map(|finding| reading.of_notation(finding)));
        add(&mut findings.binders.iter().filter_map(|binder| reading.de_bruijn_index(binder)));
    }
    all
}

/// A text that has been read.
struct Reviewer<'a> {
    builder: &'a Builder<'a>,
    source: &'a str,
}

impl Reviewer<'_> {
    fn word(&self, span: &Span) -> &str {
        &self.source[span.clone()]
    }

    /// A warning that naming the notation does not answer.
    fn of_meaning(&self, finding: &Finding) -> Option<Error> {
        let names = &self.builder.scope.names;
        Some(match finding {
            Finding::BuiltIn { span, meaning: Expr::Free(name) } => {
                warning(format!("`{}` is read as a free variable", names.get(*name)), span, "")
                    .help("a closure here captures nothing from Rust: pass the value as an argument")
                    .remedy(Remedy::DeclareFree(names.get(*name).into()))
            }
            Finding::BuiltIn { span, meaning: Expr::Combinator(bulk @ (Combinator::Sn(_) | Combinator::Bn(_) | Combinator::Cn(_))) } => {
                warning(format!("`{bulk}` is read as a bulk combinator, and not as a Rust constant"), span, "")
                    .help(format!("for the combinator, write the term as a string, as in `ski!(\"{bulk}\")`"))
                    .remedy(Remedy::Constants)
            }
            Finding::LateDefinition { used, defined } => {
                let message = format!("{} is used before `let` defines it", Quoted(self.word(used)));
                warning(message, used, "has its built-in meaning")
                    .label(defined.clone(), "defined here")
                    .help("to use the definition, move it up; for the built-in meaning, rename the definition")
            }
            Finding::HidingRecursion { span, name } => {
                let name = Quoted(names.get(*name));
                let message = format!("{name} is read as the definition that it stands in, not as the {name} outside");
                warning(message, span, "recursive")
                    .help("a definition sees itself; give the new one another name, for either meaning")
            }
            Finding::SecondDefinition { span, first } => {
                warning(format!("{} is defined twice", Quoted(self.word(span))), span, "meant from here on")
                    .label(first.clone(), "meant up to there")
                    .help("a use means the nearest definition at or above it; rename one to use both")
            }
            Finding::JoinedLines(span) => {
                warning("this line is read as more of the term above it".into(), span, "an argument").help(
                    "if that is meant, indent the line; lines are terms of their own only in a text that has a definition",
                )
            }
            _ => return None,
        })
    }

    fn of_notation(&self, finding: &Finding) -> Option<Error> {
        match finding {
            Finding::BuiltIn { span, meaning: Expr::Numeral(n) } => self.bits(span, *n),
            Finding::FreeLetters { word, follows_definition } => self.free_letters(word, *follows_definition),
            _ => None,
        }
    }

    fn de_bruijn_index(&self, Binder { span, site, .. }: &Binder) -> Option<Error> {
        (*site == Site::Dotless && is_digits(self.word(span))).then(|| {
            let message = format!("{} is read as the name of a variable", Quoted(self.word(span)));
            warning(message, span, "bound here")
                .help(r"de Bruijn indices are not read: name each binder, as in `\x. x x`")
        })
    }

    /// For a numeral with a leading zero, or a long run of bits that is not near a round number.
    fn bits(&self, span: &Span, value: u64) -> Option<Error> {
        let word = self.word(span);
        let ones = word.bytes().filter(|&byte| byte == b'1').count();
        let other = match word.as_bytes() {
            [b'0', ..] => format!("write `{value}`"),
            digits if digits.len() >= 8 && ones > 2 && digits.iter().all(|&digit| digit <= b'1') => {
                "name the notation `names`".into()
            }
            _ => return None,
        };
        let message = format!("{} is read as the decimal numeral {}", Quoted(word), Count(value));
        Some(offer_bits(warning(message, span, "").help(format!("for that numeral, {other}")), word))
    }

    fn free_letters(&self, split: &SplitWord, follows_definition: bool) -> Option<Error> {
        let (word, span) = (self.word(&split.span), &split.span);
        if word.chars().count() < 3 || is_textbook(word) {
            return None;
        }
        let nearest = nearest(word, &self.builder.scope);
        let is_slip = follows_definition && nearest.is_some_and(|name| name.len() > 2);
        (split.free == split.parts || is_slip).then(|| {
            let message = format!("{} is read as its letters in turn", Quoted(word));
            offer_names(warning(message, span, "not a defined name"), word, nearest, &self.builder.scope)
                .help("for the letters, put spaces between them")
        })
    }

    fn guess(&self, span: Span) -> Error {
        let (mut spaced, mut done) = (String::new(), 0);
        for &cut in &self.builder.findings.cuts {
            spaced += &self.source[done..cut];
            spaced.push(' ');
            done = cut;
        }
        spaced.extend(self.source[done..].chars().take(Findings::MOST_CUTS));
        let (word, message) =
            (self.word(&span), format!("each letter is read as a variable: {}", Quoted(spaced.trim())));
        let warning = offer_names(
            warning(message, &span, "not a known name"),
            word,
            nearest(word, &self.builder.scope),
            &self.builder.scope,
        );
        offer_to_declare(warning, word).remedy(Remedy::Notation(Notation::Letters))
    }
}
