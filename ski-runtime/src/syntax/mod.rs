//! Text to lambda term.
//!
//! `items` cuts a text, `grammar` reads each item, and `builder` resolves its words by `words` or
//! `letters`. `link` then joins a term to the definitions that it uses.

#[path = "names/builder.rs"]
mod builder;
#[path = "grammar/contest.rs"]
mod contest;
#[path = "advice/warnings.rs"]
mod doubts;
#[path = "text/encoding.rs"]
mod encoding;
#[path = "files/file.rs"]
mod file;
mod foreign;
#[path = "grammar/parser.rs"]
mod grammar;
#[path = "grammar/items.rs"]
mod items;
#[path = "names/letters.rs"]
mod letters;
#[path = "files/library.rs"]
mod library;
#[path = "files/link.rs"]
mod link;
#[path = "grammar/mistakes.rs"]
mod mistakes;
#[path = "files/order.rs"]
mod order;
#[path = "files/terms.rs"]
mod terms;
#[path = "text/token.rs"]
mod token;
#[path = "advice/unresolved.rs"]
mod unknown;
#[path = "names/words.rs"]
mod words;

pub use builder::Builder;
pub use encoding::decode;

pub(crate) use crate::notation::Notation;
pub(crate) use file::File;
pub(crate) use letters::hidden_letters;
pub(crate) use link::application;
pub(crate) use terms::{Term, Terms};

use crate::error::{Error, Origin};
use crate::lambda::ExprId;
use alloc::{string::String, sync::Arc, vec::Vec};
use builder::Spelling;
use core::fmt;
use library::{Libraries, Library, PRELUDE};

/// The most bytes that one text may have.
pub(crate) const MAX_SOURCE: usize = 64 << 20;

/// What a text is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Source,
    Library,
    Prelude,
}

/// How texts are read, and what is in scope.
#[derive(Clone)]
pub(crate) struct Reader {
    pub notation: Notation,
    pub free: Vec<String>,
    /// Whether only the contest's grammar is admitted.
    pub is_strict: bool,
    /// Whether `letters` may be guessed from the lack of spaces.
    pub is_lenient: bool,
    /// How the notation `names` is read.
    names: Spelling,
    libraries: Libraries,
}

impl Reader {
    pub const fn new() -> Self {
        Self {
            notation: Notation::Auto,
            free: Vec::new(),
            is_strict: false,
            is_lenient: false,
            names: Spelling::Names,
            libraries: Libraries::new(),
        }
    }

    pub fn of_combinators() -> Self {
        Self { notation: Notation::Names, names: Spelling::Combinators, ..Self::new() }
    }

    pub fn terms<'a>(&'a self, source: &'a str) -> Result<Terms<'a>, Error> {
        self.check()?;
        Terms::new(self, source, self.read(source, Role::Source).map_err(|error| error.located_in(source))?)
    }

    /// The one term of a file, and in BLC the input that follows it.
    pub fn program(&self, bytes: &[u8]) -> Result<(Term, Vec<u8>), Error> {
        let text = if self.notation == Notation::Blc8 { String::new() } else { decode(bytes) };
        let source = match self.notation {
            Notation::Blc => text.as_bytes(),
            Notation::Blc8 => bytes,
            _ => return Ok((self.terms(&text)?.only()?, Vec::new())),
        };
        file::check_length(source.len())?;
        let (lambda, rest) = foreign::read(source, self.notation).map_err(|error| error.located_in(&text))?;
        Ok(((lambda, Vec::new()), rest.bytes))
    }

    /// The term that `build` makes from Rust tokens.
    pub fn built<E>(
        &self,
        build: impl FnOnce(&mut Builder<'_>) -> Result<ExprId, E>,
    ) -> Result<Result<Terms<'_>, E>, Error> {
        self.check()?;
        let mut builder = Builder::new(&self.libraries, &self.free, Spelling::Rust)?;
        let unit = match builder.unit(build) {
            Ok(unit) => unit,
            Err(error) => return Ok(Err(error)),
        };
        builder.file.terms.push((0..0, unit));
        builder.file.warnings = builder.warnings(Notation::Names);
        Terms::new(self, "", builder.file).map(Ok)
    }

    /// Puts the one term of `file` in scope as `name`.
    pub fn add_constant(&mut self, name: &str, mut file: File) {
        let (place, (span, unit)) = (file.definitions.len(), file.terms.remove(0));
        file.definitions.push(file::Definition { name: name.into(), span, unit: Ok(unit) });
        self.libraries.add(Library { file, origin: None }, place);
    }

    /// The names of the earlier constants that the last one uses.
    pub fn constants_used(&self) -> Vec<&str> {
        let Some((last, earlier)) = self.libraries.files.split_last() else { return Vec::new() };
        let constants = last.file.references.iter().filter_map(|&(_, target)| {
            let library = earlier.get(target.file as usize).filter(|library| library.origin.is_none())?;
            Some(library.file.definitions[target.place as usize].name.as_str())
        });
        constants.collect()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.libraries.names()
    }

    pub fn add_library(&mut self, name: &str, text: &str) {
        self.add(Arc::new(Origin { name: name.into(), text: text.into() }), Role::Library);
    }

    pub fn add_prelude(&mut self) {
        self.add(Arc::new(Origin { name: "prelude".into(), text: PRELUDE.into() }), Role::Prelude);
    }

    /// Reads the libraries again, after a change to what their words mean.
    pub fn refresh(&mut self) {
        let Libraries { files, unread, .. } = core::mem::take(&mut self.libraries);
        let origins = files.iter().filter_map(|library| library.origin.clone());
        origins.chain(unread).for_each(|(origin, role)| self.add(origin, role));
    }

    fn add(&mut self, origin: Arc<Origin>, role: Role) {
        match self.check().and_then(|()| self.read(&origin.text, role).map_err(|error| error.inside(&origin)))
        {
            Ok(file) => self.libraries.add(Library { file, origin: Some((origin, role)) }, 0),
            Err(error) => {
                self.libraries.error = Some(error);
                self.libraries.unread.push((origin, role));
            }
        }
    }

    pub fn check(&self) -> Result<(), Error> {
        self.libraries.error.clone().map_or(Ok(()), Err)
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("notation", &self.notation)
            .field("free", &self.free)
            .finish_non_exhaustive()
    }
}
