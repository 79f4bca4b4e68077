//! The warnings: places where the author likely meant something else.

use super::Notation;
use super::builder::{Builder, Spelling};
use super::letters::{is_textbook, spaced};
use super::library::prelude_has;
use super::mistakes::offer_bits;
use super::unknown::LONGEST_GUESS;
use crate::error::{Count, Error, ErrorKind, Quoted, Remedy, Span};
use crate::lambda::{Expr, ExprId, NameId};
use crate::term::Combinator;
use alloc::{collections::BTreeMap, format, string::String, vec::Vec};

/// More than this many of a kind, in one text, would only hide each other.
const MOST: usize = 20;

/// The most bytes of a text that a warning shows in another spelling.
const SHOWN: usize = 200;

#[derive(Default)]
pub(super) struct Doubts {
    /// Those that naming the notation does not answer.
    meaning: Vec<Error>,
    notation: Vec<Error>,
    /// Binders such as `ab`, which are in doubt only if the text has no longer name.
    short_binders: Vec<Error>,
    has_long_binder: bool,
    has_joined_lines: bool,
    /// Where a `let` last used each built-in meaning, which it may go on to define.
    built_in: BTreeMap<String, Span>,
    /// The offsets at which `letters` has cut a word.
    spaces: Vec<usize>,
}

fn add(list: &mut Vec<Error>, make: impl FnOnce() -> Error) {
    if list.len() < MOST {
        list.push(make());
    }
}

/// Whether `word` is a long run of bits, and not a round number or one near it.
fn is_bits(word: &str) -> bool {
    word.len() >= 8 && word.bytes().all(|byte| matches!(byte, b'0' | b'1')) && word.matches('1').count() > 2
}

fn doubt(message: String, span: Span, label: &str) -> Error {
    Error::new(ErrorKind::Name, message).label(span, label)
}

impl Builder<'_> {
    /// All the warnings, in the order of the text.
    pub(super) fn warnings(&mut self, notation: Notation) -> Vec<Error> {
        let Doubts { mut meaning, notation: mut spelling, short_binders, has_long_binder, .. } =
            core::mem::take(&mut self.doubts);
        if notation == Notation::Auto {
            for joined in &self.joined {
                let word = self.lambda().name(joined.word);
                if joined.is_used_whole
                    && word.len() > 2
                    && word.contains(['a', 'e', 'i', 'o', 'u'])
                    && !is_textbook(word)
                {
                    add(&mut spelling, || {
                        doubt(
                            format!("{} is read as one binder for each letter", Quoted(word)),
                            joined.span.clone(),
                            "",
                        )
                        .help("another word uses one of its letters; if that is a slip, mend it")
                    });
                }
            }
            meaning.append(&mut spelling);
            meaning.extend(short_binders.into_iter().filter(|_| !has_long_binder));
        }
        meaning.sort_by_key(|warning| warning.span().map(|span| span.start));
        meaning
    }

    /// For a binder that has no other beside it.
    pub(super) fn doubt_binder(&mut self, word: &str, span: Span, is_dotted: bool) {
        let doubts = &mut self.doubts;
        if !is_dotted && word.bytes().all(|b| b.is_ascii_digit()) {
            add(&mut doubts.notation, || {
                doubt(format!("{} is read as the name of a variable", Quoted(word)), span, "bound here")
                    .help(r"de Bruijn indices are not read: name each binder, as in `\x. x x`")
            });
        } else if word.len() == 1 || word.len() > LONGEST_GUESS || self.spelling != Spelling::Names {
        } else if is_textbook(word) {
            let is_usual = word.contains("fx") || word.contains("xy");
            add(if is_usual { &mut doubts.notation } else { &mut doubts.short_binders }, || {
                doubt(format!("{} is read as one name", Quoted(word)), span, "binds one variable")
                    .help(format!("to bind each letter, write `\\{}.`", spaced(word)))
                    .remedy(Remedy::Notation(Notation::Letters))
            });
        } else {
            doubts.has_long_binder |= word.chars().filter(|c| c.is_alphabetic()).count() > 2;
        }
    }

    /// For a word that is a free letter, a combinator or a numeral.
    #[inline]
    pub(super) fn doubt_built_in(&mut self, word: &str, span: Span, meaning: ExprId) {
        let (doubts, is_rust) = (&mut self.doubts, self.spelling == Spelling::Rust);
        match self.file.lambda.expr(meaning) {
            Expr::Free(_) if is_rust => add(&mut doubts.meaning, || {
                doubt(format!("`{word}` is read as a free variable"), span.clone(), "")
                    .help("a closure here captures nothing from Rust: pass the value as an argument")
                    .remedy(Remedy::DeclareFree(word.into()))
            }),
            Expr::Combinator(Combinator::Sn(_) | Combinator::Bn(_) | Combinator::Cn(_)) if is_rust => {
                add(&mut doubts.meaning, || {
                    doubt(
                        format!("`{word}` is read as a bulk combinator, and not as a Rust constant"),
                        span.clone(),
                        "",
                    )
                    .help(format!("for the combinator, write the term as a string, as in `ski!(\"{word}\")`"))
                    .remedy(Remedy::Constants)
                })
            }
            Expr::Numeral(n) if word.len() > 1 && word.starts_with('0') || !is_rust && is_bits(word) => {
                add(&mut doubts.notation, || {
                    let warning = doubt(
                        format!("{} is read as the decimal numeral {}", Quoted(word), Count(n)),
                        span.clone(),
                        "",
                    );
                    let other = if word.starts_with('0') {
                        format!("write `{n}`")
                    } else {
                        "name the notation `names`".into()
                    };
                    offer_bits(warning.help(format!("for that numeral, {other}")), word)
                })
            }
            _ => {}
        }
        if self.open_values > 0 && !is_rust {
            match doubts.built_in.get_mut(word) {
                Some(last) => *last = span,
                None => _ = doubts.built_in.insert(word.into(), span),
            }
        }
    }

    /// For a definition of `word` at `span`, in the `let` that starts at `start`.
    pub(super) fn doubt_late_definition(&mut self, word: &str, span: Span, start: usize) {
        if let Some(used) = self.doubts.built_in.remove(word).filter(|used| used.start > start) {
            add(&mut self.doubts.meaning, || {
                doubt(
                    format!("{} is used before `let` defines it", Quoted(word)),
                    used,
                    "has its built-in meaning",
                )
                .label(span, "defined here")
                .help("to use the definition, move it up; for the built-in meaning, rename the definition")
            });
        }
    }

    /// For a definition that uses its own name at `span`, and hides another of that name.
    pub(super) fn doubt_recursion(&mut self, name: NameId, span: Span) {
        let name = Quoted(self.file.lambda.name(name));
        add(&mut self.doubts.meaning, || {
            doubt(
                format!("{name} is read as the definition that it stands in, not as the {name} outside"),
                span,
                "recursive",
            )
            .help("a definition sees itself; give the new one another name, for either meaning")
        });
    }

    pub(super) fn doubt_second_definition(&mut self, word: &str, span: Span, first: Span) {
        add(&mut self.doubts.meaning, || {
            doubt(format!("{} is defined twice", Quoted(word)), span, "meant from here on")
                .label(first, "meant up to there")
                .help("a use means the nearest definition at or above it; rename one to use both")
        });
    }

    /// For a line that starts in the first column, after one that is a whole term.
    pub(super) fn doubt_joined_lines(&mut self, span: Span) {
        if !core::mem::replace(&mut self.doubts.has_joined_lines, true) {
            add(&mut self.doubts.meaning, || {
                doubt("this line is read as more of the term above it".into(), span, "an argument")
                    .help("if that is meant, indent the line; lines are terms of their own only in a text that has a definition")
            });
        }
    }

    /// For a joined word that leaves a letter free, or all of them.
    pub(super) fn doubt_free_letters(&mut self, word: &str, all_free: bool, span: Span) {
        if self.doubts.notation.len() == MOST || word.chars().count() < 3 || is_textbook(word) {
            return;
        }
        let is_slip = self.above > 0 && self.nearest(word).is_some_and(|name| name.len() > 2);
        if all_free || is_slip || prelude_has(word) {
            let warning =
                doubt(format!("{} is read as its letters in turn", Quoted(word)), span, "not a defined name");
            let warning = self.offer_names(warning, word).help("for the letters, put spaces between them");
            self.doubts.notation.push(warning);
        }
    }

    /// Notes where a word that starts at `start` is cut into `parts`.
    pub(super) fn note_spaces(&mut self, parts: &[&str], mut start: usize) {
        for part in &parts[..parts.len() - 1] {
            start += part.len();
            self.doubts.spaces.extend(Some(start).filter(|_| self.doubts.spaces.len() < SHOWN));
        }
    }

    /// Replaces the doubts about notation by one: `names` has refused the text at `span`, and
    /// `letters` is only a guess.
    pub(super) fn doubt_guess(&mut self, source: &str, span: Span) {
        let (mut reading, mut done) = (String::new(), 0);
        for &space in &self.doubts.spaces {
            reading.extend([&source[done..space], " "]);
            done = space;
        }
        reading.extend(source[done..].chars().take(SHOWN));
        let message = format!("each letter is read as a variable: {}", Quoted(reading.trim()));
        let word = source.get(span.clone()).filter(|word| word.len() <= LONGEST_GUESS).unwrap_or("NAME");
        let warning = self.offer_names(doubt(message, span, "not a known name"), word);
        self.doubts.notation =
            [warning.remedy(Remedy::DeclareFree(word.into())).remedy(Remedy::Notation(Notation::Letters))]
                .into();
    }
}
