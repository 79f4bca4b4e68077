//! A parsed lambda term: a flat list of expressions, children first.

use crate::collections::Names;
use crate::term::{Combinator, Level};
use alloc::vec::Vec;

/// The place of an expression in its term.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ExprId(pub(crate) u32);

impl ExprId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The number of a name. The letters from `a` to `z` are 0 to 25.
pub type NameId = u32;

pub(crate) const LETTERS: u32 = 26;
const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// Every term starts with the free letters and these, so that no byte of source costs more than
/// one expression.
const ONE_LETTER_COMBINATORS: [Combinator; 6] =
    [Combinator::S, Combinator::K, Combinator::I, Combinator::B, Combinator::C, Combinator::W];

pub(crate) const FIRST_EXPR: usize = LETTERS as usize + ONE_LETTER_COMBINATORS.len();

/// The name and the free variable of a word that is one letter from a to z.
#[inline]
pub(crate) fn letter(word: &str) -> Option<NameId> {
    match word.as_bytes() {
        [letter @ b'a'..=b'z'] => Some(NameId::from(letter - b'a')),
        _ => None,
    }
}

/// The names of a term. The letters from `a` to `z` are always among them.
#[derive(Clone, Default)]
pub struct Vocabulary(Names);

impl Vocabulary {
    pub fn count(&self) -> NameId {
        LETTERS + self.0.count()
    }

    pub fn get(&self, name: NameId) -> &str {
        if name < LETTERS { &ALPHABET[name as usize..=name as usize] } else { self.0.get(name - LETTERS) }
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<NameId> {
        letter(name).or_else(|| Some(LETTERS + self.0.find(name)?))
    }

    /// The number of `name`, which is added if it is new.
    #[inline]
    pub fn number(&mut self, name: &str) -> NameId {
        letter(name).unwrap_or_else(|| LETTERS + self.0.number(name))
    }
}

/// Every use of a variable or a definition points at the same expression, so none is copied.
#[derive(Clone, Copy)]
pub enum Expr {
    Free(NameId),
    Combinator(Combinator),
    Numeral(u64),
    /// A lambda's variable.
    Bound(Level),
    App(ExprId, ExprId),
    Lambda {
        level: Level,
        name: NameId,
        body: ExprId,
    },
    /// A definition's use of itself.
    Recur(Level),
    /// The value of a definition that uses itself.
    Recursive {
        level: Level,
        name: NameId,
        body: ExprId,
    },
    /// What a defined name stands for.
    Definition {
        level: Level,
        name: NameId,
        value: ExprId,
    },
    /// The scope of a definition.
    Let {
        definition: ExprId,
        body: ExprId,
    },
}

/// The default is no term at all.
#[derive(Clone, Default)]
pub struct Lambda {
    pub exprs: Vec<Expr>,
    pub names: Vocabulary,
    pub root: ExprId,
    pub linked: Vec<Linked>,
}

/// A definition of a file, which the linker has put around the term.
#[derive(Clone, Copy)]
pub struct Linked {
    pub name: NameId,
    /// Higher for a later one.
    pub rank: u64,
    /// Whether it is a library's, and its name now means another.
    pub is_hidden: bool,
    pub value: ExprId,
    /// What its name stands for: within the definitions that use each other, and after them.
    pub uses: [ExprId; 2],
    /// The definition of the `let` that holds all of those.
    pub group: ExprId,
}

impl Lambda {
    pub(crate) fn new() -> Self {
        let mut exprs = Vec::with_capacity(64);
        exprs.extend((0..LETTERS).map(Expr::Free));
        exprs.extend(ONE_LETTER_COMBINATORS.iter().copied().map(Expr::Combinator));
        Self { exprs, ..Self::default() }
    }

    #[inline]
    pub(crate) fn push(&mut self, expr: Expr) -> ExprId {
        self.exprs.push(expr);
        ExprId(self.exprs.len() as u32 - 1)
    }

    pub(crate) fn combinator(&mut self, combinator: Combinator) -> ExprId {
        match ONE_LETTER_COMBINATORS.iter().position(|&known| known == combinator) {
            Some(index) => ExprId(LETTERS + index as u32),
            None => self.push(Expr::Combinator(combinator)),
        }
    }

    pub fn app(&mut self, f: ExprId, x: ExprId) -> ExprId {
        self.push(Expr::App(f, x))
    }

    #[inline]
    pub fn expr(&self, id: ExprId) -> Expr {
        self.exprs[id.index()]
    }

    /// The free variables that the term uses.
    pub fn free_names(&self) -> Names {
        let mut free = Names::new();
        for (expr, uses) in self.exprs.iter().zip(self.uses()) {
            if let (Expr::Free(name), 1..) = (*expr, uses) {
                free.number(self.names.get(name));
            }
        }
        free
    }

    /// How often each expression is used, up to 255. What only unused definitions use has zero.
    pub fn uses(&self) -> Vec<u8> {
        let mut uses = alloc::vec![0u8; self.exprs.len()];
        uses[self.root.index()] = 1;
        for (index, expr) in self.exprs.iter().enumerate().rev() {
            if uses[index] == 0 {
                continue;
            }
            let mut count = |id: ExprId| uses[id.index()] = uses[id.index()].saturating_add(1);
            match *expr {
                Expr::App(f, x) => {
                    count(f);
                    count(x);
                }
                Expr::Lambda { body, .. } | Expr::Recursive { body, .. } | Expr::Let { body, .. } => {
                    count(body)
                }
                Expr::Definition { value, .. } => count(value),
                _ => {}
            }
        }
        uses
    }
}
