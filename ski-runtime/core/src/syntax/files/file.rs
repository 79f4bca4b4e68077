//! Reads a whole text item by item, and chooses its notation.

use crate::error::{Error, ErrorKind, Span, is_composition};
use crate::lambda::{ExprId, FIRST_EXPR, Lambda};
use crate::notation::Notation;
use crate::syntax::advice::{self, NotationChoice, Signs, Suggestions};
use crate::syntax::grammar::items::{self, Item};
use crate::syntax::grammar::mistakes::other_lambda;
use crate::syntax::grammar::parser::{self, ParseFailure, Start};
use crate::syntax::names::{Builder, Finding, Reason, Reference, Spelling, Unit, Unresolved};
use crate::syntax::text::{Tokens, is_blank};
use alloc::{string::String, vec::Vec};

/// The definitions and terms of a text, before they are linked to each other.
#[derive(Default)]
pub(crate) struct File {
    /// The expressions of every item, one item after another.
    pub lambda: Lambda,
    pub references: Vec<Reference>,
    pub definitions: Vec<Definition>,
    pub terms: Vec<(Span, Unit)>,
    pub warnings: Vec<Error>,
    /// The warnings about a library's ignored lines. They are shown even if no definition is used.
    pub ignored: Vec<Error>,
}

pub(crate) struct Definition {
    pub name: String,
    pub span: Span,
    /// In a library and in the REPL, an unknown name is an error only once the definition is used.
    pub unit: Result<Unit, Error>,
}

/// The reason why a text is read, which decides how strict the reading is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Source,
    /// A person has typed the text, so `letters` may be guessed from a lack of spaces.
    Typed,
    /// A person has typed the text in the REPL, where a definition may use one that is still to come.
    Entry,
    Library,
}

impl File {
    pub fn of_term(lambda: Lambda) -> Self {
        let unit = Unit { exprs: FIRST_EXPR..lambda.exprs.len(), references: 0..0, root: lambda.root };
        Self { lambda, terms: [(0..0, unit)].into(), ..Self::default() }
    }

    /// Returns the error of each definition that has an unknown name.
    fn errors(&self) -> impl Iterator<Item = &Error> {
        self.definitions.iter().filter_map(|definition| definition.unit.as_ref().err())
    }

    /// Counts the definitions that have an unknown name.
    pub fn unknown_names(&self) -> usize {
        self.errors().count()
    }

    /// Makes a file of the single term at `root`, which `builder` has built from Rust tokens.
    pub fn of_closure(mut builder: Builder<'_>, root: ExprId) -> Self {
        let file = Self { terms: [(0..0, builder.end_item(root))].into(), ..Self::default() };
        Attempt { builder, file, tokens: Tokens::new(""), purpose: Purpose::Source }
            .finish(NotationChoice::Named)
    }
}

/// Reads a text, with a fresh builder from `start` for each attempt. The notation `auto` tries `names` first,
/// and tries `letters` only if `names` refuses a word.
pub(super) fn read<'a>(
    tokens: Tokens<'a>,
    notation: Notation,
    purpose: Purpose,
    start: &dyn Fn(Option<Spelling>) -> Result<Builder<'a>, Error>,
) -> Result<File, Error> {
    let (source, items) = (tokens.source(), items::split(tokens));
    let attempt = |spelling| {
        let mut attempt = Attempt { builder: start(spelling)?, file: File::default(), tokens, purpose };
        let result = attempt.items(items.as_deref()).and_then(|()| attempt.review(items.as_deref()));
        Ok::<_, Error>((attempt, result.map_err(|error| advice::explain_line(error, source))))
    };
    let (first, result) = attempt((notation == Notation::Letters).then_some(Spelling::Letters))?;
    if notation != Notation::Auto {
        return result.map(|()| first.finish(NotationChoice::Named));
    }
    let is_refused = match &result {
        Ok(()) => first.file.unknown_names() > 0,
        Err(error) => error.kind() == ErrorKind::Name && !is_composition(error),
    };
    let by_names = result.map(|()| first.finish(NotationChoice::Names));
    if !is_refused {
        return by_names;
    }
    let (second, result) = attempt(Some(Spelling::Letters))?;
    let signs = Signs::new(&second.builder, source);
    let refusal = by_names.as_ref().map_or_else(Some, |file| file.errors().next());
    let cause = refusal.and_then(Error::span).unwrap_or_default();
    let choice = match &by_names {
        // The unknown name may be defined in a later entry, and reading letters has not removed it.
        Ok(_) if purpose == Purpose::Entry && second.file.unknown_names() > 0 => return by_names,
        _ if signs.show_letters() => NotationChoice::Letters(cause),
        Err(_)
            if result.is_ok()
                && matches!(purpose, Purpose::Typed | Purpose::Entry)
                && advice::is_compact(tokens) =>
        {
            NotationChoice::Guessed(cause)
        }
        _ => return by_names,
    };
    if let Some(span) = signs.mistaken_name().filter(|_| purpose != Purpose::Library) {
        let unresolved = Unresolved { reason: Reason::Unknown, span };
        return Err(advice::explain(unresolved, source, &second.builder, Suggestions::Searched));
    }
    result.map(|()| second.finish(choice))
}

/// One reading of a text, in one spelling.
struct Attempt<'a> {
    builder: Builder<'a>,
    file: File,
    tokens: Tokens<'a>,
    purpose: Purpose,
}

impl Attempt<'_> {
    /// Reads each item. With no `items`, the whole text is one term.
    fn items(&mut self, items: Option<&[Item<'_>]>) -> Result<(), Error> {
        let Some(items) = items else {
            let is_empty_library = self.purpose == Purpose::Library && is_blank(self.tokens.source());
            return if is_empty_library {
                Ok(())
            } else {
                self.term(0..self.tokens.source().len(), Start::Text)
            };
        };
        let mut names: Vec<Span> = Vec::new();
        for name in items.iter().filter_map(|item| item.name) {
            if let Some(earlier) = self.builder.scope.announce(name.text, names.len() as u32) {
                let first = names[earlier as usize].clone();
                self.builder.findings.list.push(Finding::SecondDefinition { span: name.span(), first });
            }
            names.push(name.span());
        }
        for Item { name, span } in items {
            let Some(name) = name else {
                self.term(span.clone(), Start::Term)?;
                continue;
            };
            self.builder.start_definition();
            let unit = self.unit(span.clone(), Start::Parameters)?;
            self.file.definitions.push(Definition {
                name: name.text.into(),
                span: name.start..span.end,
                unit,
            });
        }
        Ok(())
    }

    /// Looks for lines that have had no effect.
    fn review(&mut self, items: Option<&[Item<'_>]>) -> Result<(), Error> {
        let mut warnings = advice::directives(self.tokens);
        if self.purpose != Purpose::Library {
            self.file.warnings.append(&mut warnings);
            return Ok(());
        }
        let whole = [Item { name: None, span: 0..self.tokens.source().len() }];
        warnings.append(&mut advice::ignored_terms(
            self.tokens,
            items.unwrap_or(&whole),
            &self.builder.scope,
        )?);
        self.file.ignored = warnings;
        Ok(())
    }

    /// Reads a term. In a library, a term with an unknown name is dropped, because nothing will use it.
    fn term(&mut self, span: Span, start: Start) -> Result<(), Error> {
        if let Ok(unit) = self.unit(span.clone(), start)? {
            self.file.terms.push((span, unit));
        }
        Ok(())
    }

    /// Parses one item. The outer error refuses the text, and the inner error waits until the item is used.
    fn unit(&mut self, span: Span, start: Start) -> Result<Result<Unit, Error>, Error> {
        let suggestions = match self.purpose {
            Purpose::Library => Suggestions::Cheap,
            Purpose::Entry if start == Start::Parameters => Suggestions::Brief,
            _ => Suggestions::Searched,
        };
        let error = match parser::parse(self.tokens.within(span), start, &mut self.builder) {
            Ok(root) => return Ok(Ok(self.builder.end_item(root))),
            Err(ParseFailure::Syntax(error)) => return Err(error),
            Err(ParseFailure::Name(unresolved)) => {
                advice::explain(unresolved, self.tokens.source(), &self.builder, suggestions)
            }
        };
        self.builder.end_item(ExprId::default());
        let may_wait = suggestions != Suggestions::Searched;
        if !may_wait || error.kind() != ErrorKind::Name {
            return Err(error);
        }
        let lambda = other_lambda(&error, self.tokens.source());
        // The REPL takes `p => p` for a definition that waits for the name `>`, and would say nothing.
        self.file.warnings.extend(lambda.clone().filter(|_| self.purpose == Purpose::Entry));
        Ok(Err(lambda.unwrap_or(error)))
    }

    fn finish(mut self, choice: NotationChoice) -> File {
        let for_equations = (self.purpose == Purpose::Entry)
            .then_some("this line is a definition; to test an equation, start it with `:equal`");
        self.file.warnings.append(&mut advice::warnings(
            &self.builder,
            self.tokens.source(),
            choice,
            for_equations,
        ));
        let (lambda, references) = self.builder.finish();
        File { lambda, references, ..self.file }
    }
}
