//! Keeps the files whose definitions are in scope.

use super::file::File;
use crate::collections::Names;
use crate::error::{Error, Origin, Warning};
use crate::syntax::names::{DefinitionId, Exports};
use alloc::{sync::Arc, vec::Vec};

pub(super) struct Library {
    pub file: File,
    /// The name and the text of the file. A macro's constant has none, because it has reported its own
    /// errors.
    pub origin: Option<Arc<Origin>>,
}

impl Library {
    /// Attaches this library's name and text to `error`, so that it can be shown to the user of another text.
    pub fn locate(&self, error: &Error) -> Error {
        self.origin.as_ref().map_or(error.clone(), |origin| error.clone().in_library(origin))
    }
}

#[derive(Clone)]
pub(super) struct Libraries {
    pub files: Vec<Arc<Library>>,
    pub exports: Exports,
}

/// How many files and names were in scope at some moment. Whatever came later has a higher number.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    pub(super) files: usize,
    pub(super) names: u32,
}

impl Libraries {
    pub const fn new() -> Self {
        Self {
            files: Vec::new(),
            exports: Exports { names: Names::new(), definitions: Vec::new(), files: 0 },
        }
    }

    /// Adds a file, and puts its definitions in scope from the index `first` on.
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

    /// Whether a file that has come since `mark` defines a name that was in scope before.
    #[inline]
    pub fn has_replaced_since(&self, mark: Mark) -> bool {
        let mut added = self.files[mark.files..].iter().flat_map(|library| &library.file.definitions);
        added
            .any(|definition| self.exports.names.find(&definition.name).is_some_and(|name| name < mark.names))
    }

    /// Removes the files that have come since `mark`, and returns them.
    #[inline]
    pub fn roll_back(&mut self, mark: Mark) -> Vec<Arc<Library>> {
        let has_replaced = self.has_replaced_since(mark);
        let removed = self.files.split_off(mark.files);
        if has_replaced {
            core::mem::replace(self, Self::new()).files.into_iter().for_each(|library| self.add(library, 0));
        }
        self.exports.names.truncate(mark.names);
        self.exports.definitions.truncate(mark.names as usize);
        self.exports.files = mark.files as u32;
        removed
    }

    /// Returns the warnings about ignored lines, for the files from the index `first` on.
    pub fn ignored(&self, first: usize) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for library in self.files.iter().skip(first) {
            warnings.extend(library.file.ignored.iter().map(|warning| Warning(library.locate(warning))));
        }
        warnings
    }

    /// Returns `None` for the file that is being read, which is not a library yet.
    pub fn get(&self, file: u32) -> Option<&Library> {
        self.files.get(file as usize).map(Arc::as_ref)
    }
}
