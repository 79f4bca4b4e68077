//! Puts lambda terms together and keeps track of what is in scope.

use super::doubts::Doubts;
use super::file::{Definition, File, Unit};
use super::letters::{Joined, hidden_letters};
use super::library::{DefinitionId, Libraries};
use super::token::is_name;
use crate::error::{Error, ErrorKind, Quoted, Span};
use crate::lambda::{Expr, ExprId, LETTERS, Lambda, NameId, letter};
use crate::term::Level;
use alloc::{collections::BTreeMap, format, string::String, vec, vec::Vec};

/// Builds lambda terms from the inside out. Text and the macro's closures both go through it.
pub struct Builder<'a> {
    pub(super) file: File,
    pub(super) libraries: &'a Libraries,
    pub(super) spelling: Spelling,
    /// The names that are not a letter from a to z.
    ids: BTreeMap<String, NameId>,
    /// By name.
    pub(super) meanings: Vec<Meaning>,
    /// The open lambdas and definitions, outermost first, so that an index is a level.
    pub(super) scope: Vec<Binding>,
    /// For each letter, how many longer lambda binders in scope contain it.
    pub(super) hidden_letters: [u32; 26],
    /// How many definitions have a value that is under way.
    pub(super) open_values: u32,
    /// How many of the file's definitions stand at or above the current item.
    pub(super) above: u32,
    /// By name, the places among the file's definitions that define it.
    defined: BTreeMap<NameId, Vec<u32>>,
    pub(super) joined: Vec<Joined>,
    pub(super) doubts: Doubts,
    /// Whether an unknown name is worth a search for what was meant.
    pub(super) guesses: bool,
}

/// How words are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    Names,
    Letters,
    /// In the macro's closure form, where an identifier is never split.
    Rust,
    /// As a printer writes combinators: any other name is free.
    Combinators,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Meaning {
    /// What a lambda or a `let` makes it.
    pub local: Option<ExprId>,
    declared: bool,
}

/// What a name in scope stands for.
#[derive(Clone, Copy)]
pub(super) enum Sense {
    Local(ExprId),
    Defined(DefinitionId),
    Declared(NameId),
}

pub(super) struct Binding {
    pub name: NameId,
    shadowed: Option<ExprId>,
    /// The letters that this binder adds to `hidden_letters`, a bit each.
    pub letters: u32,
    /// The word that it is a letter of, if nothing else binds that letter.
    pub joined: Option<usize>,
    /// Where a definition first uses itself.
    recursion: Option<Span>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(libraries: &'a Libraries, free: &[String], spelling: Spelling) -> Result<Self, Error> {
        let mut builder = Self {
            file: File::new(),
            libraries,
            spelling,
            ids: BTreeMap::new(),
            meanings: vec![Meaning::default(); LETTERS as usize],
            scope: Vec::new(),
            hidden_letters: [0; 26],
            open_values: 0,
            above: 0,
            defined: BTreeMap::new(),
            joined: Vec::new(),
            doubts: Doubts::default(),
            guesses: true,
        };
        for name in free {
            Self::check_free(name)?;
            let name = builder.intern(name);
            builder.meanings[name as usize].declared = true;
        }
        Ok(builder)
    }

    /// Refuses what the notation could not spell as a free variable.
    pub fn check_free(name: &str) -> Result<(), Error> {
        if is_name(name) {
            return Ok(());
        }
        let error = Error::new(ErrorKind::Name, format!("{} cannot be declared free", Quoted(name)));
        Err(error
            .help("a name has letters, digits, `_`, `'` and symbols such as `?`, and is not `let` or `in`"))
    }

    /// Makes `name` the file's next definition, which every item sees. Gives an earlier one's place.
    pub(super) fn announce(&mut self, name: &str, place: u32) -> Option<u32> {
        let name = self.intern(name);
        let places = self.defined.entry(name).or_default();
        places.push(place);
        places.iter().rev().nth(1).copied()
    }

    /// Builds one item of the file.
    pub(super) fn unit<E>(&mut self, build: impl FnOnce(&mut Self) -> Result<ExprId, E>) -> Result<Unit, E> {
        let (exprs, references) = (self.file.lambda.exprs.len(), self.file.references.len());
        let root = build(self);
        while !self.scope.is_empty() {
            self.leave();
        }
        self.open_values = 0;
        let (exprs, references) =
            (exprs..self.file.lambda.exprs.len(), references..self.file.references.len());
        Ok(Unit { exprs, references, root: root? })
    }

    pub(super) fn add_definition(&mut self, name: &str, span: Span, unit: Result<Unit, Error>) {
        self.file.definitions.push(Definition { name: name.into(), span, unit });
    }

    pub(super) fn lambda(&self) -> &Lambda {
        &self.file.lambda
    }

    /// `f` applied to `x`.
    #[inline]
    pub fn apply(&mut self, f: ExprId, x: ExprId) -> ExprId {
        self.push(Expr::App(f, x))
    }

    /// Adds `next` to an application that may not have begun.
    pub(super) fn extend(&mut self, head: Option<ExprId>, next: ExprId) -> ExprId {
        head.map_or(next, |head| self.apply(head, next))
    }

    /// Starts a lambda that binds `name`.
    pub fn open_lambda(&mut self, name: &str) {
        let id = self.intern(name);
        let mut letters = 0;
        if id >= LETTERS && self.spelling != Spelling::Letters {
            letters = hidden_letters(name).fold(0, |bits, letter| bits | 1 << (letter as u8 - b'a'));
            each_letter(letters).for_each(|letter| self.hidden_letters[letter] += 1);
        }
        self.enter(id, Expr::Bound, letters);
    }

    /// Ends the innermost lambda.
    #[inline]
    pub fn close_lambda(&mut self, body: ExprId) -> ExprId {
        let Binding { name, .. } = self.leave();
        self.push(Expr::Lambda { level: self.scope.len() as Level, name, body })
    }

    /// Starts the value of a definition, which sees its own name.
    pub fn open_definition(&mut self, name: &str) {
        let name = self.intern(name);
        self.open_values += 1;
        self.enter(name, Expr::Recur, 0);
    }

    /// Ends the value of the innermost definition, and starts its scope.
    pub fn define(&mut self, mut value: ExprId) {
        let level = self.scope.len() as Level - 1;
        let Binding { name, shadowed, ref recursion, .. } = self.scope[level as usize];
        if let Some(span) = recursion.clone() {
            if shadowed.is_some() || self.defined.contains_key(&name) {
                self.doubt_recursion(name, span);
            }
            value = self.push(Expr::Recursive { level, name, body: value });
        }
        self.open_values -= 1;
        self.meanings[name as usize].local = Some(self.push(Expr::Definition { level, name, value }));
    }

    /// Ends the scope of the innermost definition.
    pub fn close_definition(&mut self, body: ExprId) -> ExprId {
        let name = self.scope.last().expect("a definition is open").name;
        let definition = self.meanings[name as usize].local.expect("an open name has a meaning");
        self.leave();
        self.push(Expr::Let { definition, body })
    }

    /// What `word` is bound, defined or declared to be. The nearest wins: a binder, the file, the
    /// options' free names, and then the libraries.
    #[inline]
    pub(super) fn sense(&self, word: &str) -> Option<Sense> {
        if let Some(name) = letter(word).or_else(|| self.ids.get(word).copied()) {
            let Meaning { local, declared } = self.meanings[name as usize];
            if let Some(local) = local {
                return Some(Sense::Local(local));
            }
            if let Some(places) = self.defined.get(&name) {
                let place = places[places.partition_point(|&place| place < self.above).saturating_sub(1)];
                return Some(Sense::Defined(self.libraries.in_next_file(place)));
            }
            if declared {
                return Some(Sense::Declared(name));
            }
        }
        self.libraries.find(word).map(Sense::Defined)
    }

    /// A use of `sense` at `span`, which may make a definition recursive.
    #[inline]
    pub(super) fn used(&mut self, sense: Sense, span: Span) -> ExprId {
        match sense {
            Sense::Local(expr) => {
                if let Expr::Recur(level) = self.lambda().expr(expr) {
                    self.scope[level as usize].recursion.get_or_insert(span);
                }
                expr
            }
            Sense::Declared(name) => self.push(Expr::Free(name)),
            Sense::Defined(definition) => {
                let stand_in = self.push(Expr::Numeral(0));
                self.file.references.push((stand_in, definition));
                stand_in
            }
        }
    }

    /// The names that mean something here, the latest first.
    pub(super) fn names_in_scope(&self) -> impl Iterator<Item = &str> {
        let own = (0..self.meanings.len() as NameId).rev().map(|name| self.lambda().name(name));
        own.filter(|name| self.sense(name).is_some()).chain(self.libraries.names())
    }

    #[inline]
    pub(super) fn push(&mut self, expr: Expr) -> ExprId {
        self.file.lambda.push(expr)
    }

    pub(super) fn intern(&mut self, name: &str) -> NameId {
        let id = self.file.lambda.intern(name, &mut self.ids);
        if id as usize == self.meanings.len() {
            self.meanings.push(Meaning::default());
        }
        id
    }

    #[inline]
    fn enter(&mut self, name: NameId, variable: fn(Level) -> Expr, letters: u32) {
        let variable = self.push(variable(self.scope.len() as Level));
        let shadowed = self.meanings[name as usize].local.replace(variable);
        self.scope.push(Binding { name, shadowed, letters, joined: None, recursion: None });
    }

    #[inline]
    fn leave(&mut self) -> Binding {
        let binding = self.scope.pop().expect("a binder is open");
        self.meanings[binding.name as usize].local = binding.shadowed;
        if binding.letters != 0 {
            each_letter(binding.letters).for_each(|letter| self.hidden_letters[letter] -= 1);
        }
        binding
    }
}

fn each_letter(bits: u32) -> impl Iterator<Item = usize> {
    (0..LETTERS as usize).filter(move |letter| bits >> letter & 1 == 1)
}
