//! The files whose definitions are in scope.

use super::Role;
use super::file::File;
use crate::error::{Error, Origin};
use alloc::{collections::BTreeMap, string::String, sync::Arc, vec::Vec};

pub(super) const PRELUDE: &str = include_str!("../prelude.lam");

pub(super) fn prelude_has(name: &str) -> bool {
    name != "--" && PRELUDE.lines().any(|line| line.split(' ').next() == Some(name))
}

/// A file, by its place among the libraries, and one of its definitions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct DefinitionId {
    pub file: u32,
    pub place: u32,
}

pub(super) struct Library {
    pub file: File,
    /// Where its text is from. A macro's constant has reported its own mistakes, and has none.
    pub origin: Option<(Arc<Origin>, Role)>,
}

#[derive(Clone, Default)]
pub(super) struct Libraries {
    pub files: Vec<Arc<Library>>,
    /// The latest definition of each name.
    index: BTreeMap<String, DefinitionId>,
    /// Why a file could not be read. It is every later text's error.
    pub error: Option<Error>,
    /// That file, and those after it.
    pub unread: Vec<(Arc<Origin>, Role)>,
}

impl Libraries {
    pub const fn new() -> Self {
        Self { files: Vec::new(), index: BTreeMap::new(), error: None, unread: Vec::new() }
    }

    /// Adds a file, with its definitions from `first` on in scope.
    pub fn add(&mut self, library: Library, first: usize) {
        for (definition, place) in library.file.definitions.iter().zip(0..).skip(first) {
            self.index.insert(definition.name.clone(), self.in_next_file(place));
        }
        self.files.push(Arc::new(library));
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<DefinitionId> {
        self.index.get(name).copied()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.index.keys().map(String::as_str)
    }

    /// A definition of the file that is being read.
    pub fn in_next_file(&self, place: u32) -> DefinitionId {
        DefinitionId { file: self.files.len() as u32, place }
    }
}
