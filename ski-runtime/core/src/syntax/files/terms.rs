//! The terms of a text, each with the definitions that it uses and its warnings.

use super::expression::Expression;
use super::file::File;
use super::library::Libraries;
use super::link::link;
use crate::collections::Map;
use crate::error::{Compose, Error, ErrorKind, Remedy, Warning};
use crate::lambda::Expr;
use crate::syntax::names::{DefinitionId, Reference, Unit};
use alloc::{format, vec::Vec};

/// What an entry of the REPL has.
#[derive(Default)]
pub struct Entered {
    /// Its own warnings.
    pub warnings: Vec<Warning>,
    pub ends_in_definition: bool,
    /// Its terms.
    pub terms: Vec<Result<Expression, Error>>,
}

pub(crate) struct FileTerms<'a> {
    libraries: &'a Libraries,
    source: &'a str,
    file: File,
    /// How many terms are gone.
    given: usize,
    /// The libraries' definitions whose warnings are gone.
    warned: Map,
    /// The warnings for what the libraries ignore, until a term has had them.
    pub(super) ignored: Vec<Warning>,
}

impl<'a> FileTerms<'a> {
    pub(super) fn new(libraries: &'a Libraries, source: &'a str, file: File) -> Result<Self, Error> {
        let terms = Self::with_main(libraries, source, file);
        if terms.file.terms.is_empty() {
            let error =
                Error::new(ErrorKind::TermCount, "the text has definitions, but no term and no `main`");
            return Err(error
                .help("add a term on a line of its own, or `in` and a term after `let`")
                .remedy(Remedy::With));
        }
        Ok(terms)
    }

    /// With no term, the file's last `main` is one.
    fn with_main(libraries: &'a Libraries, source: &'a str, mut file: File) -> Self {
        let main = file.definitions.iter().rposition(|definition| definition.name == "main");
        if let Some(place) = main.filter(|_| file.terms.is_empty()) {
            let (root, reference) = (file.lambda.push(Expr::Numeral(0)), file.references.len());
            let target = DefinitionId { file: libraries.exports.files, place: place as u32 };
            file.references.push(Reference { stand_in: root, target });
            let unit =
                Unit { exprs: root.index()..root.index() + 1, references: reference..reference + 1, root };
            file.terms.push((file.definitions[place].span.clone(), unit));
        }
        Self { libraries, source, file, given: 0, warned: Map::default(), ignored: Vec::new() }
    }

    /// The terms of `file`, of which there may be none.
    #[inline]
    pub(super) fn enter(libraries: &'a Libraries, source: &'a str, file: File) -> Entered {
        let last_term = file.terms.last().map(|(span, _)| span.end);
        let ends_in_definition = file.definitions.last().map(|definition| definition.span.end) > last_term;
        let mut entry = Self::with_main(libraries, source, file);
        let warnings = entry.and_own(Vec::new());
        let terms = (0..entry.file.terms.len()).map(|term| entry.linked(term)).collect();
        Entered { warnings, ends_in_definition, terms }
    }

    /// The one term, where several are an error.
    pub fn only(mut self) -> Result<Expression, Error> {
        self.check_single()?;
        self.next().expect("there is a term")
    }

    /// The same, and the file whole.
    pub fn only_and_file(mut self) -> Result<(Expression, File), Error> {
        self.check_single()?;
        Ok((self.linked(0)?, self.file))
    }

    fn check_single(&self) -> Result<(), Error> {
        let [(first, _), (second, _), ..] = self.file.terms.as_slice() else { return Ok(()) };
        let message = format!("the text has {} terms, where only one can serve", self.file.terms.len());
        let error = Error::new(ErrorKind::TermCount, message)
            .label(second.clone(), "a second term")
            .label(first.clone(), "the first");
        Err(error
            .help("remove the others, or indent a line that continues the one above")
            .located_in(self.source))
    }

    fn linked(&mut self, term: usize) -> Result<Expression, Error> {
        let (lambda, used) = link(self.libraries, &self.file, &self.file.terms[term].1)?;
        let mut warnings = Vec::new();
        for id in used {
            let Some(library) = self.libraries.get(id.file).filter(|_| self.warned.get(id.key()).is_none())
            else {
                continue;
            };
            self.warned.insert(id.key(), 0);
            let span = &library.file.definitions[id.place as usize].span;
            for warning in &library.file.warnings {
                if warning.span().is_some_and(|at| span.contains(&at.start)) {
                    warnings.push(Warning(library.own(warning)));
                }
            }
        }
        Ok(Expression { lambda, warnings: self.and_own(warnings) })
    }

    /// Adds the text's own warnings, unless an earlier term has had them.
    fn and_own(&mut self, mut warnings: Vec<Warning>) -> Vec<Warning> {
        warnings.append(&mut self.ignored);
        for warning in core::mem::take(&mut self.file.warnings) {
            warnings.push(Warning(warning.located_in(self.source)));
        }
        warnings
    }
}

impl Iterator for FileTerms<'_> {
    type Item = Result<Expression, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let root = self.file.terms.get(self.given)?.1.root;
        self.given += 1;
        if !self.file.references.is_empty() || !self.file.definitions.is_empty() {
            return Some(self.linked(self.given - 1));
        }
        // A lone term is the whole file already, which may be too large to be worth a copy.
        self.file.lambda.root = root;
        Some(Ok(Expression {
            lambda: core::mem::take(&mut self.file.lambda),
            warnings: self.and_own(Vec::new()),
        }))
    }
}
