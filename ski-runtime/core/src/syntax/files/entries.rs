//! Reads the entries of the REPL.
//!
//! Each entry with definitions becomes a library of its own, so it can have its own notation. As in a file, a
//! definition may use a name that is defined later. The entries are read again once that name has arrived.

use super::file::Purpose;
use super::library::{Libraries, Mark};
use super::reader::{Reader, TextKind};
use super::terms::{Entered, FileTerms};
use crate::error::{Error, Origin, Warning};
use crate::syntax::advice::directives;
use crate::syntax::names::DefinitionId;
use crate::syntax::text::{Tokens, is_blank};
use alloc::sync::Arc;
use alloc::vec::Vec;

/// After this many searches by `prepare_for`, it is cheaper to read all entries again than to go on searching them.
const MOST_SEARCHES: usize = 64;

/// A definition as it was written.
pub struct Shown<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub is_in_prelude: bool,
}

impl Reader {
    pub fn definitions(&self) -> Vec<Shown<'_>> {
        let Ok(libraries) = &self.libraries else { return Vec::new() };
        let shown = libraries.exports.definitions.iter().map(|id| {
            let (origin, kind) = &self.texts[id.file as usize];
            let definition = &libraries.files[id.file as usize].file.definitions[id.place as usize];
            Shown {
                name: &definition.name,
                text: &origin.text[definition.span.clone()],
                is_in_prelude: *kind == TextKind::Prelude,
            }
        });
        shown.collect()
    }

    /// Reads the terms of `text`, if it has any, and adds it as the library `name` if it has definitions.
    #[inline]
    pub fn enter(&mut self, name: &str, text: &str) -> Result<Entered, Error> {
        if is_blank(text) {
            let warnings =
                directives(Tokens::new(text)).into_iter().map(|warning| Warning(warning.located_in(text)));
            return Ok(Entered { warnings: warnings.collect(), ..Entered::default() });
        }
        let file = self.source(text, Purpose::Entry).map_err(|error| error.located_in(text))?;
        if !file.definitions.is_empty() {
            file.definitions.iter().for_each(|definition| self.prepare_for(&definition.name));
            self.add(Arc::new(Origin { name: name.into(), text: text.into() }), TextKind::Entry);
        }
        if !file.terms.is_empty() || file.definitions.iter().any(|definition| definition.name == "main") {
            self.read_entries_again();
        }
        Ok(FileTerms::enter(self.libraries()?, text, file))
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        let mark = |all: &Libraries| Mark { files: all.files.len(), names: all.exports.names.count() };
        self.libraries.as_ref().map(mark).unwrap_or_default()
    }

    /// Takes back the entries that have come since `mark`.
    #[inline]
    pub fn roll_back(&mut self, mark: Mark) {
        let Ok(libraries) = &mut self.libraries else { return };
        self.texts.truncate(mark.files);
        for library in libraries.roll_back(mark) {
            library.file.definitions.iter().for_each(|definition| self.prepare_for(&definition.name));
        }
    }

    /// Prepares for a change to the meaning of `name`. If an earlier entry has used `name` before its first
    /// definition, the entries have to be read again.
    #[inline]
    fn prepare_for(&mut self, name: &str) {
        let defined = self.libraries.as_ref().ok().and_then(|libraries| libraries.exports.find(name));
        if self.is_stale || defined.is_some_and(|id| self.texts[id.file as usize].1 == TextKind::Entry) {
            return;
        }
        self.searches += 1;
        self.is_stale = self.searches > MOST_SEARCHES
            || self.texts.iter().any(|(origin, kind)| *kind == TextKind::Entry && origin.text.contains(name));
    }

    /// Lets each entry see the definitions that have come since it was read.
    #[inline]
    pub fn read_entries_again(&mut self) {
        self.searches = 0;
        let first = self.texts.iter().position(|&(_, kind)| kind == TextKind::Entry);
        let (true, Some(first), Ok(old)) = (core::mem::take(&mut self.is_stale), first, &mut self.libraries)
        else {
            return;
        };
        let old = core::mem::replace(old, Libraries::new());
        for (place, library) in old.files.iter().enumerate() {
            if place == first {
                self.announce(&old, first);
            }
            let (origin, kind) = &self.texts[place];
            let again = if *kind == TextKind::Entry { self.library(origin, *kind).ok() } else { None };
            if let Ok(libraries) = &mut self.libraries {
                libraries.add(again.unwrap_or_else(|| library.clone()), 0);
            }
        }
    }

    /// Puts the earliest definition of each name in scope ahead of time, for the libraries from the index
    /// `first` on. A definition in an entry hides one from before `first`, such as the prelude's. A
    /// definition in a loaded file does not.
    #[inline]
    fn announce(&mut self, all: &Libraries, first: usize) {
        let Ok(libraries) = &mut self.libraries else { return };
        for (file, library) in (0..).zip(&all.files).skip(first) {
            let is_entry =
                |file: u32| file as usize >= first && self.texts[file as usize].1 == TextKind::Entry;
            for (place, definition) in (0..).zip(&library.file.definitions) {
                if libraries
                    .exports
                    .find(&definition.name)
                    .is_none_or(|known| is_entry(file) && !is_entry(known.file))
                {
                    libraries.export(&definition.name, DefinitionId { file, place });
                }
            }
        }
    }
}
