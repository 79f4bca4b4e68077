//! The terms of a text, each with the definitions that it uses and its warnings.

use super::file::{File, Unit};
use super::library::DefinitionId;
use super::{Reader, link};
use crate::error::{Error, ErrorKind, Remedy, Warning};
use crate::lambda::{Expr, Lambda};
use alloc::{collections::BTreeSet, format, vec::Vec};

/// A term, and what was not said of the text before it.
pub(crate) type Term = (Lambda, Vec<Warning>);

pub(crate) struct Terms<'a> {
    reader: &'a Reader,
    source: &'a str,
    file: File,
    /// Whether the file may be taken apart.
    is_last_use: bool,
    /// How many terms are gone.
    given: usize,
    /// The libraries' definitions whose warnings are gone.
    warned: BTreeSet<DefinitionId>,
}

impl<'a> Terms<'a> {
    /// With no term, the file's last `main` is one.
    pub(super) fn new(reader: &'a Reader, source: &'a str, mut file: File) -> Result<Self, Error> {
        if file.terms.is_empty() {
            let place = file
                .definitions
                .iter()
                .rposition(|definition| definition.name == "main")
                .ok_or_else(|| {
                    Error::new(ErrorKind::TermCount, "the text has definitions, but no term and no `main`")
                        .help("add a term on a line of its own, or `in` and a term after `let`")
                        .remedy(Remedy::With)
                })?;
            let root = file.lambda.push(Expr::Numeral(0));
            file.references.push((root, reader.libraries.in_next_file(place as u32)));
            let (exprs, references) =
                (root.index()..root.index() + 1, file.references.len() - 1..file.references.len());
            file.terms.push((file.definitions[place].span.clone(), Unit { exprs, references, root }));
        }
        Ok(Self { reader, source, file, is_last_use: true, given: 0, warned: BTreeSet::new() })
    }

    /// The one term, where several are an error.
    pub fn only(&mut self) -> Result<Term, Error> {
        if let [(first, _), (second, _), ..] = self.file.terms.as_slice() {
            let message = format!("the text has {} terms, where only one can serve", self.file.terms.len());
            let error = Error::new(ErrorKind::TermCount, message)
                .label(second.clone(), "a second term")
                .label(first.clone(), "the first");
            return Err(error
                .help("remove the others, or indent a line that continues the one above")
                .located_in(self.source));
        }
        self.next().expect("there is a term")
    }

    /// The same, and the file whole.
    pub fn only_and_file(mut self) -> Result<(Term, File), Error> {
        self.is_last_use = false;
        Ok((self.only()?, self.file))
    }

    fn own_warnings(&mut self) -> Vec<Warning> {
        self.file.warnings.drain(..).map(|warning| Warning(warning.located_in(self.source))).collect()
    }

    /// Gives an error that stands in a library its file.
    fn attribute(&self, id: DefinitionId, error: Error) -> Error {
        match self.reader.libraries.files.get(id.file as usize).and_then(|library| library.origin.as_ref()) {
            Some((origin, _)) => error.inside(origin),
            None => error,
        }
    }
}

impl Iterator for Terms<'_> {
    type Item = Result<Term, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (libraries, (_, unit)) = (&self.reader.libraries, self.file.terms.get(self.given)?);
        self.given += 1;
        // A lone term is the whole file already, which may be too large to be worth a copy.
        if self.is_last_use && self.file.references.is_empty() && self.file.definitions.is_empty() {
            self.file.lambda.root = unit.root;
            return Some(Ok((
                core::mem::replace(&mut self.file.lambda, Lambda::empty()),
                self.own_warnings(),
            )));
        }
        let (lambda, used) = match link::link(libraries, &self.file, unit) {
            Ok(linked) => linked,
            Err((id, error)) => return Some(Err(self.attribute(id, error))),
        };
        let mut warnings = Vec::new();
        for id in used {
            let Some(library) = libraries.files.get(id.file as usize).filter(|_| self.warned.insert(id))
            else {
                continue;
            };
            let span = &library.file.definitions[id.place as usize].span;
            let inside = library
                .file
                .warnings
                .iter()
                .filter(|warning| warning.span().is_some_and(|at| span.contains(&at.start)));
            warnings.extend(inside.map(|warning| Warning(self.attribute(id, warning.clone()))));
        }
        warnings.append(&mut self.own_warnings());
        Some(Ok((lambda, warnings)))
    }
}
