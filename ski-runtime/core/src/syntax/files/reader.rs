//! Holds the settings for reading a text, and the libraries that are in scope.

use super::expression::Expression;
use super::file::{self, Definition, File, Purpose};
use super::library::{Libraries, Library};
use super::terms::FileTerms;
use crate::error::{Compose, Error, ErrorKind, Origin, Warning};
use crate::lambda::ExprId;
use crate::notation::Notation;
use crate::syntax::advice::PRELUDE;
use crate::syntax::grammar::{contest, mistakes};
use crate::syntax::names::{Builder, Scope, Spelling};
use crate::syntax::text::{Tokens, decode};
use crate::syntax::{MAX_SOURCE, foreign};
use alloc::{format, string::String, sync::Arc, vec::Vec};
use core::fmt;

/// The place that the text of a library came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TextKind {
    File,
    Prelude,
    Basis,
    /// The text was typed in the REPL.
    Entry,
}

#[derive(Clone)]
pub(crate) struct Reader {
    pub notation: Notation,
    pub free: Vec<String>,
    /// A strict reader admits only the contest's grammar.
    pub is_strict: bool,
    /// A lenient reader may guess `letters` from a lack of spaces.
    pub is_lenient: bool,
    /// The spelling for the notation `names`. It differs when the text is the output of a printer.
    names: Spelling,
    pub(super) texts: Vec<(Arc<Origin>, TextKind)>,
    /// The parsed `texts`. If one of them has an error, reading any source gives that error.
    pub(super) libraries: Result<Libraries, Error>,
    /// This is true if an entry of the REPL may use a name that was defined after the entry was read.
    pub(super) is_stale: bool,
    /// How often the entries have been searched for a name since they were last brought up to date.
    pub(super) searches: usize,
    /// The number of libraries whose warnings have been handed out.
    pub(super) reported: usize,
}

impl Reader {
    pub const fn new() -> Self {
        Self::with_spelling(Notation::Auto, Spelling::Names)
    }

    pub const fn of_combinators() -> Self {
        Self::with_spelling(Notation::Names, Spelling::Combinators)
    }

    const fn with_spelling(notation: Notation, names: Spelling) -> Self {
        let libraries = Ok(Libraries::new());
        Self {
            notation,
            free: Vec::new(),
            is_strict: false,
            is_lenient: false,
            names,
            texts: Vec::new(),
            libraries,
            is_stale: false,
            searches: 0,
            reported: 0,
        }
    }

    pub fn terms<'a>(&'a self, source: &'a str) -> Result<FileTerms<'a>, Error> {
        self.check()?;
        let purpose = if self.is_lenient { Purpose::Typed } else { Purpose::Source };
        self.terms_of(source, self.source(source, purpose).map_err(|error| error.located_in(source))?)
    }

    fn terms_of<'a>(&'a self, source: &'a str, file: File) -> Result<FileTerms<'a>, Error> {
        let mut terms = FileTerms::new(self.libraries()?, source, file)?;
        terms.ignored = self.libraries()?.ignored(self.reported);
        Ok(terms)
    }

    pub fn take_library_warnings(&mut self) -> Vec<Warning> {
        let first = core::mem::replace(&mut self.reported, self.texts.len());
        self.libraries.as_ref().map_or(Vec::new(), |libraries| libraries.ignored(first))
    }

    /// Reads the single term of a file. In BLC, also returns the input that follows the term.
    pub fn program(&self, bytes: &[u8]) -> Result<(Expression, Vec<u8>), Error> {
        let text = if self.notation == Notation::Blc8 { String::new() } else { decode(bytes) };
        let source = match self.notation {
            Notation::Blc => text.as_bytes(),
            Notation::Blc8 => bytes,
            _ => return Ok((self.terms(&text)?.only()?, Vec::new())),
        };
        check_length(source.len())?;
        let (lambda, rest) = foreign::read(source, self.notation).map_err(|error| error.located_in(&text))?;
        Ok((Expression { lambda, warnings: Vec::new() }, rest.bytes))
    }

    /// Returns a builder for the Rust tokens of a macro's closure.
    pub fn closure_builder(&self) -> Result<Builder<'_>, Error> {
        self.builder(Spelling::Rust)
    }

    /// Finishes the term at `root`, which a builder from `closure_builder` has made.
    pub fn closure(&self, builder: Builder<'_>, root: ExprId) -> Result<FileTerms<'_>, Error> {
        self.terms_of("", File::of_closure(builder, root))
    }

    /// Puts the single term of `file` in scope as `name`. Returns the names of the constants that the term
    /// uses.
    pub fn add_constant(&mut self, name: &str, mut file: File) -> Vec<String> {
        let (Ok(libraries), mut used) = (&mut self.libraries, Vec::new()) else { return Vec::new() };
        for reference in &file.references {
            if let Some(Library { file, origin: None }) = libraries.get(reference.target.file) {
                used.push(file.definitions[reference.target.place as usize].name.clone());
            }
        }
        let (place, (span, unit)) = (file.definitions.len(), file.terms.remove(0));
        file.definitions.push(Definition { name: name.into(), span, unit: Ok(unit) });
        libraries.add(Arc::new(Library { file, origin: None }), place);
        // The constant has carried the libraries' warnings, so the next constant must not repeat them.
        self.reported = self.texts.len();
        used
    }

    pub fn add_library(&mut self, name: &str, text: &str) {
        self.is_stale = true;
        self.add(Arc::new(Origin { name: name.into(), text: text.into() }), TextKind::File);
    }

    pub fn add_prelude(&mut self) {
        self.add(Arc::new(Origin { name: "prelude".into(), text: PRELUDE.into() }), TextKind::Prelude);
    }

    /// Sets the definitions of the basis. They come first, so that any library can hide them.
    pub fn set_basis(&mut self, text: String) {
        let library = (Arc::new(Origin { name: "basis".into(), text }), TextKind::Basis);
        match self.texts.first_mut() {
            Some(first @ (_, TextKind::Basis)) => *first = library,
            _ if library.0.text.is_empty() => return,
            _ => {
                self.texts.insert(0, library);
                self.reported += 1;
            }
        }
        self.refresh();
    }

    /// Reads the libraries again, after a change to what their words mean.
    pub fn refresh(&mut self) {
        self.libraries = Ok(Libraries::new());
        for (origin, kind) in core::mem::take(&mut self.texts) {
            self.add(origin, kind);
        }
    }

    /// Returns the names that the libraries define.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.libraries.iter().flat_map(|libraries| libraries.exports.names.iter())
    }

    pub fn check(&self) -> Result<(), Error> {
        self.libraries().map(|_| ())
    }

    pub(super) fn libraries(&self) -> Result<&Libraries, Error> {
        self.libraries.as_ref().map_err(Error::clone)
    }

    fn builder(&self, spelling: Spelling) -> Result<Builder<'_>, Error> {
        Ok(Builder::new(Scope::new(&self.libraries()?.exports, &self.free)?, spelling))
    }

    pub(super) fn add(&mut self, origin: Arc<Origin>, kind: TextKind) {
        self.texts.push((origin.clone(), kind));
        if self.libraries.is_err() {
            return;
        }
        match (self.library(&origin, kind), &mut self.libraries) {
            (Ok(library), Ok(libraries)) => libraries.add(library, 0),
            (Err(error), libraries) => *libraries = Err(error.in_library(&origin)),
            (_, Err(_)) => {}
        }
    }

    pub(super) fn library(&self, origin: &Arc<Origin>, kind: TextKind) -> Result<Arc<Library>, Error> {
        let own = if self.notation.has_names() { self.notation } else { Notation::Auto };
        let (notation, purpose) = match kind {
            TextKind::File => (own, Purpose::Library),
            TextKind::Prelude | TextKind::Basis => (Notation::Names, Purpose::Library),
            TextKind::Entry => (own, Purpose::Entry),
        };
        check_length(origin.text.len())?;
        Ok(Arc::new(Library {
            file: self.file(&origin.text, notation, purpose)?,
            origin: Some(origin.clone()),
        }))
    }

    pub(super) fn source(&self, source: &str, purpose: Purpose) -> Result<File, Error> {
        check_length(source.len())?;
        if self.is_strict {
            contest::check(source)?;
        }
        if self.notation.has_names() {
            return self.file(source, self.notation, purpose);
        }
        let (lambda, rest) = foreign::read(source.as_bytes(), self.notation).map_err(|error| {
            mistakes::encoding(source).filter(|_| self.notation != Notation::Blc8).unwrap_or(error)
        })?;
        rest.expect_none().map(|()| File::of_term(lambda))
    }

    fn file(&self, text: &str, notation: Notation, purpose: Purpose) -> Result<File, Error> {
        let start = |spelling: Option<Spelling>| self.builder(spelling.unwrap_or(self.names));
        let (tokens, read) = (Tokens::new(text), |tokens| file::read(tokens, notation, purpose, &start));
        let first = read(tokens);
        let unknown = |result: &Result<File, Error>| result.as_ref().map_or(usize::MAX, File::unknown_names);
        let second = tokens.with_mathematical_lambdas().filter(|_| unknown(&first) > 0).map(read);
        let result =
            second.filter(|second| first.is_err() || unknown(second) < unknown(&first)).unwrap_or(first);
        result.map_err(|error| mistakes::encoding(text).unwrap_or(error))
    }
}

fn check_length(bytes: usize) -> Result<(), Error> {
    if bytes <= MAX_SOURCE {
        return Ok(());
    }
    let message = format!("the text is longer than the source limit of {} MiB", MAX_SOURCE >> 20);
    Err(Error::new(ErrorKind::SourceLimit, message)
        .help("name repeated parts with `let`, or convert the parts one by one"))
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("notation", &self.notation)
            .field("free", &self.free)
            .finish_non_exhaustive()
    }
}
