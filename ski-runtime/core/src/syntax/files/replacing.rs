//! Replaces definitions in the REPL, and finds out what still uses the old ones.

use super::file::{Definition, File};
use super::library::{Libraries, Library, Mark};
use super::order;
use super::reader::{Reader, TextKind};
use crate::collections::Map;
use crate::error::{Error, Origin};
use crate::lambda::ExprId;
use crate::syntax::names::{DefinitionId, Reference};
use alloc::{string::String, sync::Arc, vec::Vec};

/// A definition in scope that still uses an earlier definition of another name.
pub struct Outdated {
    /// The name of the definition that uses the old meaning.
    pub user: String,
    /// The name that has a newer definition.
    pub replaced: String,
}

impl Reader {
    /// Finds the definitions that use, directly or not, a name that has been defined again since `before`.
    /// The prelude is left out, because nobody expects to change it.
    #[inline]
    pub fn outdated_since(&mut self, before: Mark) -> Vec<Outdated> {
        if !self.libraries.as_ref().is_ok_and(|libraries| libraries.has_replaced_since(before)) {
            return Vec::new();
        }
        self.read_entries_again();
        let Ok(Libraries { files, exports }) = &self.libraries else { return Vec::new() };
        let definition = |id: DefinitionId| &files[id.file as usize].file.definitions[id.place as usize];
        let is_new = |id: DefinitionId| id.file as usize >= before.files;
        let replaced_name = |id: DefinitionId| {
            let name = exports.names.find(&definition(id).name)?;
            (!is_new(id) && is_new(exports.definitions[name as usize])).then_some(name)
        };
        let uses = |id: DefinitionId| match &definition(id).unit {
            _ if is_new(id) || replaced_name(id).is_some() => &[],
            Ok(unit) if self.texts[id.file as usize].1 != TextKind::Prelude => {
                &files[id.file as usize].file.references[unit.references.clone()]
            }
            _ => &[],
        };
        let in_scope: Vec<Reference> = exports
            .definitions
            .iter()
            .map(|&target| Reference { stand_in: ExprId::default(), target })
            .collect();
        // Each group comes after the groups that it uses, so one pass finds a replaced name that it reaches.
        let mut reached = Map::default();
        for group in order::groups(&in_scope, &uses) {
            let mut targets = group.iter().flat_map(|&id| uses(id)).map(|reference| reference.target);
            if let Some(name) = targets.find_map(|id| replaced_name(id).or_else(|| reached.get(id.key()))) {
                group.iter().for_each(|id| reached.insert(id.key(), name));
            }
        }
        let outdated = exports.definitions.iter().filter_map(|&id| {
            let replaced = exports.names.get(reached.get(id.key())?).into();
            Some(Outdated { user: definition(id).name.clone(), replaced })
        });
        outdated.collect()
    }

    /// Gives each library that `files` names its new text, and reads every library and entry again in order.
    #[inline]
    pub fn reload(&mut self, files: &[(String, String)]) {
        let Ok(old) = self.libraries.clone() else { return };
        (self.libraries, self.reported) = (Ok(Libraries::new()), 0);
        for ((origin, kind), library) in core::mem::take(&mut self.texts).into_iter().zip(old.files) {
            match (kind, files.iter().find(|(name, _)| *name == origin.name)) {
                (TextKind::File, Some((name, text))) => {
                    self.add(Arc::new(Origin { name: name.clone(), text: text.clone() }), kind)
                }
                (TextKind::Entry, _) => self.add_entry_again(origin, &library),
                _ => self.add(origin, kind),
            }
        }
        self.is_stale = true;
        self.read_entries_again();
    }

    /// The user cannot edit an old entry, so its errors must not block a reload. If one of its terms now has an
    /// error, only its definitions are kept. An error in a definition is reported when that is next used.
    #[inline]
    fn add_entry_again(&mut self, origin: Arc<Origin>, old: &Library) {
        let again = self.library(&origin, TextKind::Entry).or_else(|_| self.library(&origin, TextKind::File));
        if let Ok(libraries) = &mut self.libraries {
            libraries.add(again.unwrap_or_else(|error| Arc::new(failing(old, &error))), 0);
        }
        self.texts.push((origin, TextKind::Entry));
    }
}

/// Makes a library with the names of `old`, each of which gives `error` when it is used.
#[inline]
fn failing(old: &Library, error: &Error) -> Library {
    let definitions = old.file.definitions.iter().map(|Definition { name, span, .. }| Definition {
        name: name.clone(),
        span: span.clone(),
        unit: Err(error.clone()),
    });
    Library {
        file: File { definitions: definitions.collect(), ..File::default() },
        origin: old.origin.clone(),
    }
}
