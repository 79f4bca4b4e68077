//! Hands out the terms of a text, each with its warnings and the definitions that it uses.

use super::expression::Expression;
use super::file::File;
use super::library::Libraries;
use super::link::link;
use crate::collections::Map;
use crate::error::{Compose, Error, ErrorKind, Remedy, Warning};
use crate::lambda::Expr;
use crate::syntax::advice::explain_comparison;
use crate::syntax::names::{DefinitionId, Reference, Unit};
use alloc::{format, vec::Vec};

/// The result of reading one entry of the REPL.
#[derive(Default)]
pub struct Entered {
    /// The warnings about the entry's own text.
    pub warnings: Vec<Warning>,
    /// An indented line can extend the entry only if this is true.
    pub ends_in_definition: bool,
    /// Each term of the entry, or the error of a definition that the term needs.
    pub terms: Vec<Result<Expression, Error>>,
}

pub(crate) struct FileTerms<'a> {
    libraries: &'a Libraries,
    source: &'a str,
    file: File,
    /// The number of terms that have been handed out.
    given: usize,
    /// The libraries' definitions whose warnings have been handed out already.
    warned: Map,
    /// The warnings about the libraries' ignored lines. The first term takes them.
    pub(super) ignored: Vec<Warning>,
}

impl<'a> FileTerms<'a> {
    pub(super) fn new(libraries: &'a Libraries, source: &'a str, file: File) -> Result<Self, Error> {
        let terms = Self::with_main(libraries, source, file);
        if terms.file.terms.is_empty() {
            let error =
                Error::new(ErrorKind::TermCount, "the text has definitions, but no term and no `main`");
            let error = error.help("add a term on a line of its own, or `in` and a term after `let`");
            return Err(explain_comparison(error.remedy(Remedy::With), source));
        }
        Ok(terms)
    }

    /// If the file has no term, its last definition of `main` becomes the term.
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

    /// Links all the terms of an entry. Unlike a source, an entry need not have any.
    #[inline]
    pub(super) fn enter(libraries: &'a Libraries, source: &'a str, file: File) -> Entered {
        let last_term = file.terms.last().map(|(span, _)| span.end);
        let ends_in_definition = file.definitions.last().map(|definition| definition.span.end) > last_term;
        let mut entry = Self::with_main(libraries, source, file);
        let warnings = entry.with_own_warnings(Vec::new());
        let terms = (0..entry.file.terms.len()).map(|term| entry.linked(term)).collect();
        Entered { warnings, ends_in_definition, terms }
    }

    /// Returns the single term, or an error if the text has several.
    pub fn only(mut self) -> Result<Expression, Error> {
        self.check_single()?;
        self.next().expect("there is a term")
    }

    /// Returns the single term with its file, so that the term can also be put in scope as a constant.
    pub fn only_and_file(mut self) -> Result<(Expression, File), Error> {
        self.check_single()?;
        Ok((self.linked(0)?, self.file))
    }

    fn check_single(&self) -> Result<(), Error> {
        let [(first, _), (second, _), ..] = self.file.terms.as_slice() else { return Ok(()) };
        let message = format!("the text has {} terms, but only one is allowed here", self.file.terms.len());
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
                    warnings.push(Warning(library.locate(warning)));
                }
            }
        }
        Ok(Expression { lambda, warnings: self.with_own_warnings(warnings) })
    }

    /// Adds the text's own warnings, unless an earlier term has taken them.
    fn with_own_warnings(&mut self, mut warnings: Vec<Warning>) -> Vec<Warning> {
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
        // A term with no definitions needs no linking. It may be huge, so it is moved and not copied.
        self.file.lambda.root = root;
        Some(Ok(Expression {
            lambda: core::mem::take(&mut self.file.lambda),
            warnings: self.with_own_warnings(Vec::new()),
        }))
    }
}
