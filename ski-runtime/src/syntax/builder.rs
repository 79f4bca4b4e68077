//! Puts a lambda term together and keeps track of what is in scope.

use super::lambda::{Expr, ExprId, Lambda, NameId};
use super::token::is_name_char;
use crate::error::{Error, ErrorKind, Quoted};
use crate::term::{Combinator, Level};
use alloc::{collections::BTreeMap, format, string::String, vec, vec::Vec};

/// Builds a lambda term from the inside out. Text and the macro's closures both go through it.
pub struct Builder {
    pub(super) lambda: Lambda,
    /// The names that are not a letter from a to z.
    ids: BTreeMap<String, NameId>,
    /// For each name, what it is bound, defined or declared to be.
    meanings: Vec<Option<ExprId>>,
    /// The open lambdas and definitions, outermost first, so that an index is a level.
    pub(super) scope: Vec<Binding>,
    /// For each letter, how many longer lambda binders in scope contain it.
    pub(super) hidden_letters: [u32; 26],
    /// How many expressions and names are there before any source is read.
    permanent: (usize, usize),
}

pub(super) struct Binding {
    pub name: NameId,
    shadowed: Option<ExprId>,
    /// The letters that this binder adds to `hidden_letters`, a bit each.
    pub letters: u32,
    recursive: bool,
}

pub(super) const LETTERS: u32 = 26;

/// These follow the letters, so that no byte of source costs more than one expression.
const ONE_LETTER_COMBINATORS: [Combinator; 6] =
    [Combinator::S, Combinator::K, Combinator::I, Combinator::B, Combinator::C, Combinator::W];

/// The name and the free variable of a word that is one letter from a to z.
#[inline]
pub(super) fn letter(word: &str) -> Option<NameId> {
    match word.as_bytes() {
        [letter @ b'a'..=b'z'] => Some(NameId::from(letter - b'a')),
        _ => None,
    }
}

impl Builder {
    /// A builder in which the names `free` are declared.
    pub fn new(free: &[String]) -> Result<Self, Error> {
        let letters = (0..LETTERS).map(Expr::Free);
        let mut builder = Self {
            lambda: Lambda {
                exprs: letters.chain(ONE_LETTER_COMBINATORS.map(Expr::Combinator)).collect(),
                names: ('a'..='z').map(String::from).collect(),
                root: ExprId(0),
            },
            ids: BTreeMap::new(),
            meanings: vec![None; LETTERS as usize],
            scope: Vec::new(),
            hidden_letters: [0; 26],
            permanent: (0, 0),
        };
        for name in free {
            Self::check_free(name)?;
            let name = builder.intern(name);
            builder.meanings[name as usize] = Some(builder.push(Expr::Free(name)));
        }
        builder.permanent = (builder.lambda.exprs.len(), builder.lambda.names.len());
        Ok(builder)
    }

    /// Refuses what the notation could not spell as a free variable.
    pub fn check_free(name: &str) -> Result<(), Error> {
        if !name.is_empty() && name.chars().all(is_name_char) && name != "let" && name != "in" {
            return Ok(());
        }
        let error = Error::new(ErrorKind::Name, format!("{} cannot be declared free", Quoted(name)));
        Err(error.help("a name has letters, digits, `_` and `'`, and is not `let` or `in`"))
    }

    /// Forgets the last term, finished or not.
    #[inline]
    pub(super) fn clear(&mut self) {
        while !self.scope.is_empty() {
            self.leave();
        }
        let (exprs, names) = self.permanent;
        self.lambda.exprs.truncate(exprs);
        if self.meanings.len() > names {
            self.lambda.names.truncate(names);
            self.meanings.truncate(names);
            self.ids.retain(|_, id| (*id as usize) < names);
        }
    }

    #[inline]
    pub(crate) fn finish(&mut self, root: ExprId) -> &Lambda {
        self.lambda.root = root;
        &self.lambda
    }

    /// `f` applied to `x`.
    #[inline]
    pub fn apply(&mut self, f: ExprId, x: ExprId) -> ExprId {
        self.push(Expr::App(f, x))
    }

    /// Starts a lambda that binds `name`.
    pub fn open_lambda(&mut self, name: &str) {
        let id = self.intern(name);
        let mut letters = 0;
        if id >= LETTERS {
            letters = name.bytes().filter(u8::is_ascii_lowercase).fold(0, |bits, b| bits | 1 << (b - b'a'));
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
        self.enter(name, Expr::Recur, 0);
    }

    /// Ends the value of the innermost definition, and starts its scope.
    pub fn define(&mut self, mut value: ExprId) {
        let level = self.scope.len() as Level - 1;
        let Binding { name, recursive, .. } = self.scope[level as usize];
        if recursive {
            value = self.push(Expr::Recursive { level, name, body: value });
        }
        self.meanings[name as usize] = Some(self.push(Expr::Definition { level, value }));
    }

    /// Ends the scope of the innermost definition.
    pub fn close_definition(&mut self, body: ExprId) -> ExprId {
        let name = self.scope.last().expect("a definition is open").name;
        let definition = self.meanings[name as usize].expect("an open name has a meaning");
        self.leave();
        self.push(Expr::Let { definition, body })
    }

    /// What `word` is bound, defined or declared to be.
    #[inline]
    pub(super) fn meaning(&self, word: &str) -> Option<ExprId> {
        self.meanings[letter(word).or_else(|| self.ids.get(word).copied())? as usize]
    }

    /// Notes that `expr` is used, which may make a definition recursive.
    #[inline]
    pub(super) fn used(&mut self, expr: ExprId) -> ExprId {
        if let Expr::Recur(level) = self.lambda.expr(expr) {
            self.scope[level as usize].recursive = true;
        }
        expr
    }

    pub(super) fn combinator(&mut self, combinator: Combinator) -> ExprId {
        match ONE_LETTER_COMBINATORS.iter().position(|&known| known == combinator) {
            Some(index) => ExprId(LETTERS + index as u32),
            None => self.push(Expr::Combinator(combinator)),
        }
    }

    /// The names that mean something here, the latest first.
    pub(super) fn names_in_scope(&self) -> impl Iterator<Item = &str> {
        let names = self.lambda.names.iter().zip(&self.meanings).rev();
        names.filter(|(_, meaning)| meaning.is_some()).map(|(name, _)| name.as_str())
    }

    #[inline]
    pub(super) fn push(&mut self, expr: Expr) -> ExprId {
        self.lambda.exprs.push(expr);
        ExprId(self.lambda.exprs.len() as u32 - 1)
    }

    fn intern(&mut self, name: &str) -> NameId {
        letter(name).unwrap_or_else(|| {
            *self.ids.entry(name.into()).or_insert_with(|| {
                self.lambda.names.push(name.into());
                self.meanings.push(None);
                self.meanings.len() as NameId - 1
            })
        })
    }

    #[inline]
    fn enter(&mut self, name: NameId, variable: fn(Level) -> Expr, letters: u32) {
        let variable = self.push(variable(self.scope.len() as Level));
        let shadowed = self.meanings[name as usize].replace(variable);
        self.scope.push(Binding { name, shadowed, letters, recursive: false });
    }

    #[inline]
    fn leave(&mut self) -> Binding {
        let binding = self.scope.pop().expect("a binder is open");
        self.meanings[binding.name as usize] = binding.shadowed;
        if binding.letters != 0 {
            each_letter(binding.letters).for_each(|letter| self.hidden_letters[letter] -= 1);
        }
        binding
    }
}

fn each_letter(bits: u32) -> impl Iterator<Item = usize> {
    (0..LETTERS as usize).filter(move |letter| bits >> letter & 1 == 1)
}
