//! The files whose definitions are in scope.

use super::file::File;
use crate::collections::Names;
use crate::error::{Error, Origin, Warning};
use crate::syntax::names::{DefinitionId, Exports};
use alloc::{sync::Arc, vec::Vec};

pub(super) struct Library {
    pub file: File,
    /// Where its text is from. A macro's constant has reported its own mistakes, and has none.
    pub origin: Option<Arc<Origin>>,
}

impl Library {
    /// A mistake of this library's, as it is told to the user of another text.
    pub fn own(&self, error: &Error) -> Error {
        self.origin.as_ref().map_or(error.clone(), |origin| error.clone().inside(origin))
    }
}

#[derive(Clone)]
pub(super) struct Libraries {
    pub files: Vec<Arc<Library>>,
    pub exports: Exports,
}

impl Libraries {
    pub const fn new() -> Self {
        Self {
            files: Vec::new(),
            exports: Exports { names: Names::new(), definitions: Vec::new(), files: 0 },
        }
    }

    /// Adds a file, with its definitions from `first` on in scope.
    pub fn add(&mut self, library: Arc<Library>, first: usize) {
        for (place, definition) in (0..).zip(&library.file.definitions).skip(first) {
            self.export(&definition.name, DefinitionId { file: self.exports.files, place });
        }
        self.exports.files += 1;
        self.files.push(library);
    }

    pub fn export(&mut self, name: &str, id: DefinitionId) {
        let Exports { names, definitions, .. } = &mut self.exports;
        let name = names.number(name) as usize;
        definitions.resize(names.count() as usize, id);
        definitions[name] = id;
    }

    /// The warnings for what the files from the `first` on ignore.
    pub fn ignored(&self, first: usize) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for library in self.files.iter().skip(first) {
            warnings.extend(library.file.ignored.iter().map(|warning| Warning(library.own(warning))));
        }
        warnings
    }

    /// `None` for the file that is being read.
    pub fn get(&self, file: u32) -> Option<&Library> {
        self.files.get(file as usize).map(Arc::as_ref)
    }
}
