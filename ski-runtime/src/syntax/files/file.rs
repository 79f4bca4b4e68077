//! A whole text, read item by item in the notation that suits it.

use super::builder::{Builder, Spelling};
use super::items::{self, Item};
use super::library::DefinitionId;
use super::token::{Kind, Tokens};
use super::{MAX_SOURCE, Notation, Reader, Role, contest, foreign, grammar, mistakes};
use crate::error::{Error, ErrorKind, Span};
use crate::lambda::{ExprId, FIRST_EXPR, Lambda};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

/// The items of a text. Their uses of definitions are yet to be linked.
pub(crate) struct File {
    /// The expressions of every item, one item after another.
    pub(super) lambda: Lambda,
    /// Each expression that stands in for a definition, in order.
    pub(super) references: Vec<(ExprId, DefinitionId)>,
    pub(super) definitions: Vec<Definition>,
    pub(super) terms: Vec<(Span, Unit)>,
    pub(super) warnings: Vec<Error>,
}

/// One item's share of its file.
#[derive(Clone)]
pub(super) struct Unit {
    pub exprs: Range<usize>,
    pub references: Range<usize>,
    pub root: ExprId,
}

pub(super) struct Definition {
    pub name: String,
    pub span: Span,
    /// In a library, an unknown name is an error only once the definition is used.
    pub unit: Result<Unit, Error>,
}

impl File {
    pub(super) fn of_term(lambda: Lambda) -> Self {
        let unit = Unit { exprs: FIRST_EXPR..lambda.exprs.len(), references: 0..0, root: lambda.root };
        Self { lambda, terms: [(0..0, unit)].into(), ..Self::new() }
    }

    pub(super) fn new() -> Self {
        Self {
            lambda: Lambda::new(),
            references: Vec::new(),
            definitions: Vec::new(),
            terms: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

impl Reader {
    /// Errors and warnings come with spans, but not yet with lines.
    pub(super) fn read(&self, source: &str, role: Role) -> Result<File, Error> {
        check_length(source.len())?;
        if self.is_strict && role == Role::Source {
            contest::check(source)?;
        }
        let notation = match role {
            Role::Prelude => Notation::Names,
            _ if self.notation.has_names() => self.notation,
            Role::Library => Notation::Auto,
            Role::Source => {
                let (lambda, rest) = foreign::read(source.as_bytes(), self.notation).map_err(|error| {
                    mistakes::encoding(source).filter(|_| self.notation != Notation::Blc8).unwrap_or(error)
                })?;
                return rest.expect_none().map(|()| File::of_term(lambda));
            }
        };
        let mut builder = self
            .choose(source, role, notation)
            .map_err(|error| mistakes::encoding(source).unwrap_or(error))?;
        builder.file.warnings = builder.warnings(notation);
        Ok(builder.file)
    }

    /// Reads `source` by `names`, and where `auto` allows it by `letters` instead.
    fn choose(&self, source: &str, role: Role, notation: Notation) -> Result<Builder<'_>, Error> {
        let items = items::split(source);
        let attempt = |spelling| -> Result<_, Error> {
            let mut builder = Builder::new(&self.libraries, &self.free, spelling)?;
            let result = builder.items(source, items.as_deref(), role);
            Ok((builder, result))
        };
        let (first, result) =
            attempt(if notation == Notation::Letters { Spelling::Letters } else { self.names })?;
        let deferred = first.file.definitions.iter().any(|definition| definition.unit.is_err());
        let is_refused = result.as_ref().err().map_or(deferred, |error| error.kind() == ErrorKind::Name);
        if notation != Notation::Auto || !is_refused {
            return result.map(|()| first);
        }
        let names = result.map(|()| first);
        let (mut second, result) = attempt(Spelling::Letters)?;
        match (names, result) {
            (_, result) if second.shows_letters() => result.map(|()| second),
            (Err(error), Ok(())) if self.is_lenient && role == Role::Source && is_compact(source) => {
                second.doubt_guess(source, error.span().unwrap_or_default());
                Ok(second)
            }
            (names, _) => names,
        }
    }
}

pub(super) fn check_length(bytes: usize) -> Result<(), Error> {
    if bytes <= MAX_SOURCE {
        return Ok(());
    }
    let message = format!("the text is longer than the source limit of {} MiB", MAX_SOURCE >> 20);
    Err(Error::new(ErrorKind::SourceLimit, message)
        .help("name repeated parts with `let`, or convert the parts one by one"))
}

/// Whether a text has no definition, and no two words with only white space between them.
fn is_compact(source: &str) -> bool {
    let mut tokens = Tokens::new(source, 0..source.len());
    let mut kinds = core::iter::repeat_with(|| tokens.next().kind).take_while(|&kind| kind != Kind::End);
    kinds
        .try_fold(Kind::End, |before, kind| {
            (kind != Kind::Equals && (before, kind) != (Kind::Word, Kind::Word)).then_some(kind)
        })
        .is_some()
}

impl Builder<'_> {
    fn items(&mut self, source: &str, items: Option<&[Item<'_>]>, role: Role) -> Result<(), Error> {
        self.guesses = role == Role::Source;
        let Some(items) = items else {
            let whole = 0..source.len();
            if role != Role::Source && Tokens::new(source, whole.clone()).next().kind == Kind::End {
                return Ok(());
            }
            return self.term(source, whole, grammar::Start::Text, role);
        };
        let names: Vec<_> = items.iter().filter_map(|item| item.name).collect();
        for (name, place) in names.iter().zip(0..) {
            if let Some(earlier) = self.announce(name.text, place) {
                self.doubt_second_definition(name.text, name.span(), names[earlier as usize].span());
            }
        }
        for Item { name, span } in items {
            let Some(name) = name else {
                self.term(source, span.clone(), grammar::Start::Term, role)?;
                continue;
            };
            (self.above, self.open_values) = (self.above + 1, 1);
            match self
                .unit(|builder| grammar::parse(source, span.clone(), grammar::Start::Parameters, builder))
            {
                Err(error) if role == Role::Source || error.kind() != ErrorKind::Name => return Err(error),
                unit => self.add_definition(name.text, name.start..span.end, unit),
            }
        }
        Ok(())
    }

    /// A library's terms are ignored, but for their syntax.
    fn term(&mut self, source: &str, span: Span, start: grammar::Start, role: Role) -> Result<(), Error> {
        match self.unit(|builder| grammar::parse(source, span.clone(), start, builder)) {
            Ok(unit) => self.file.terms.push((span, unit)),
            Err(error) if role == Role::Source || error.kind() != ErrorKind::Name => return Err(error),
            Err(_) => {}
        }
        Ok(())
    }
}
