//! Tracks the names that have a meaning at the place that is being read.

use crate::collections::Names;
use crate::error::{Compose, Error, ErrorKind, Quoted, Span};
use crate::lambda::{ExprId, LETTERS, NameId, Vocabulary};
use crate::syntax::text::is_name;
use crate::term::{Combinator, Level};
use alloc::{format, string::String, vec, vec::Vec};

/// Checks that `name` can be written in a term, and so can be declared free.
pub fn check_free(name: &str) -> Result<(), Error> {
    if is_name(name) {
        return Ok(());
    }
    let error = Error::new(ErrorKind::Name, format!("{} cannot be declared free", Quoted(name)));
    Err(error.help("a name has letters, digits, `_`, `'` and symbols such as `?`, and is not `let` or `in`"))
}

/// Packs a set of letters from `a` to `z` into one bit each.
pub(super) fn letter_bits(letters: impl Iterator<Item = char>) -> u32 {
    letters.fold(0, |bits, letter| bits | 1 << (letter as u8 - b'a'))
}

/// Identifies a definition by the index of its file among the libraries, and by its index in that file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct DefinitionId {
    pub file: u32,
    pub place: u32,
}

impl DefinitionId {
    pub fn key(self) -> u64 {
        u64::from(self.file) << 32 | u64::from(self.place)
    }
}

/// The names that the libraries define.
#[derive(Clone)]
pub(crate) struct Exports {
    pub names: Names,
    /// The latest definition of each name, indexed by its number in `names`.
    pub definitions: Vec<DefinitionId>,
    /// The number of libraries, which is also the index of the file that is being read.
    pub files: u32,
}

impl Exports {
    #[inline]
    pub fn find(&self, name: &str) -> Option<DefinitionId> {
        Some(self.definitions[self.names.find(name)? as usize])
    }
}

/// The thing that a name in scope stands for.
#[derive(Clone, Copy)]
pub(super) enum Sense {
    /// The name means the enclosing lambda or `let` at this level.
    Local(Level),
    Defined(DefinitionId),
    Declared(NameId),
}

/// A lambda or a `let` that encloses the place that is being read.
pub(super) struct Binding {
    pub name: NameId,
    pub meaning: ExprId,
    /// The letters that may not be free under this binding, with one bit for each.
    pub hidden_letters: u32,
    /// The index in `Findings::binders` of the word that made this binding, if that word is listed there.
    pub binder: Option<u32>,
    /// This is true if the name is bound only because a word such as `xy` was split into letters.
    pub is_from_split: bool,
    pub first_use: Option<Span>,
    pub shadowed: Option<Level>,
}

#[derive(Clone, Default)]
struct Meanings {
    local: Option<Level>,
    /// The indices of the file's top-level definitions of this name.
    places: Vec<u32>,
    is_declared: bool,
    /// The offset at which the value of a definition last used the built-in meaning of this name.
    built_in_use: Option<usize>,
}

pub(crate) struct Scope<'a> {
    pub names: Vocabulary,
    /// The meanings of each name, indexed by its `NameId`.
    meanings: Vec<Meanings>,
    /// The outermost binding comes first, so the index of a binding is its level.
    pub(super) bindings: Vec<Binding>,
    /// The number of bindings that hide each letter from `a` to `z`.
    hiders: [u32; LETTERS as usize],
    /// The number of the file's definitions that stand at or above the current item.
    pub above: u32,
    exports: &'a Exports,
}

impl<'a> Scope<'a> {
    pub fn new(exports: &'a Exports, free: &[String]) -> Result<Self, Error> {
        let (names, meanings) = (Vocabulary::default(), vec![Meanings::default(); LETTERS as usize]);
        let mut scope =
            Self { names, meanings, bindings: Vec::new(), hiders: Default::default(), above: 0, exports };
        for name in free {
            check_free(name)?;
            scope.meanings_of(name).is_declared = true;
        }
        Ok(scope)
    }

    /// Makes the file's definition with the index `place` visible to every item, even those above it. Returns
    /// the index of the previous definition of `name`, if there is one.
    pub fn announce(&mut self, name: &str, place: u32) -> Option<u32> {
        let places = &mut self.meanings_of(name).places;
        let earlier = places.last().copied();
        places.push(place);
        earlier
    }

    /// Looks up `word`. A binder comes first, then the file's definitions, then the names that are declared
    /// free, and last the libraries.
    #[inline]
    pub(super) fn sense(&self, word: &str) -> Option<Sense> {
        if let Some(name) = self.names.find(word) {
            let Meanings { local, places, is_declared, .. } = &self.meanings[name as usize];
            if let Some(level) = *local {
                return Some(Sense::Local(level));
            }
            if !places.is_empty() {
                let place = places[places.partition_point(|&place| place < self.above).saturating_sub(1)];
                return Some(Sense::Defined(DefinitionId { file: self.exports.files, place }));
            }
            if *is_declared {
                return Some(Sense::Declared(name));
            }
        }
        self.exports.find(word).map(Sense::Defined)
    }

    /// Tells whether `word` is in scope or is a combinator.
    pub fn is_known(&self, word: &str) -> bool {
        self.sense(word).is_some() || Combinator::named(word).is_some()
    }

    /// Returns the names that are in scope. The text's own names come first, newest to oldest.
    pub fn visible_names(&self) -> impl Iterator<Item = &str> {
        let own = (0..self.names.count()).rev().map(|name| self.names.get(name));
        own.filter(|name| self.sense(name).is_some()).chain(self.exports.names.iter())
    }

    /// Returns the names that the libraries define, newest to oldest.
    pub fn newest_definitions(&self) -> impl Iterator<Item = &str> {
        (0..self.exports.names.count()).rev().map(|name| self.exports.names.get(name))
    }

    /// Returns the innermost binder that contains all of `letters`, which must be from `a` to `z`.
    pub fn hider_of(&self, letters: &str) -> Option<&str> {
        let letters = letter_bits(letters.chars());
        let binding =
            self.bindings.iter().rev().find(|binding| binding.hidden_letters & letters == letters)?;
        Some(self.names.get(binding.name))
    }

    pub(super) fn is_hidden(&self, letter: NameId) -> bool {
        self.hiders[letter as usize] > 0
    }

    /// Tells whether `binding` hides another meaning that this text gives to its name.
    pub(super) fn is_shadowing(&self, binding: &Binding) -> bool {
        binding.shadowed.is_some() || !self.meanings[binding.name as usize].places.is_empty()
    }

    pub(super) fn built_in_use(&mut self, word: &str) -> &mut Option<usize> {
        &mut self.meanings_of(word).built_in_use
    }

    pub(super) fn depth(&self) -> Level {
        self.bindings.len() as Level
    }

    #[inline]
    pub(super) fn enter(&mut self, name: NameId, meaning: ExprId, hidden_letters: u32) {
        let level = self.depth();
        let shadowed = self.meanings[name as usize].local.replace(level);
        self.bindings.push(Binding {
            name,
            meaning,
            hidden_letters,
            binder: None,
            is_from_split: false,
            first_use: None,
            shadowed,
        });
        self.count_hiders(hidden_letters, 1);
    }

    #[inline]
    pub(super) fn leave(&mut self) -> Binding {
        let binding = self.bindings.pop().expect("a binder is open");
        self.meanings[binding.name as usize].local = binding.shadowed;
        self.count_hiders(binding.hidden_letters, -1);
        binding
    }

    pub(super) fn number(&mut self, name: &str) -> NameId {
        let number = self.names.number(name);
        if number as usize == self.meanings.len() {
            self.meanings.push(Meanings::default());
        }
        number
    }

    fn meanings_of(&mut self, name: &str) -> &mut Meanings {
        let number = self.number(name);
        &mut self.meanings[number as usize]
    }

    fn count_hiders(&mut self, mut letters: u32, change: i32) {
        while letters != 0 {
            let count = &mut self.hiders[letters.trailing_zeros() as usize];
            *count = count.wrapping_add_signed(change);
            letters &= letters - 1;
        }
    }
}
