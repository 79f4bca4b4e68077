//! A parsed lambda term. It is a flat list of expressions, in which each expression comes after its children.

use crate::collections::Names;
use crate::term::{Combinator, Level};
use alloc::vec::Vec;

/// An index into `Lambda::exprs`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ExprId(pub(crate) u32);

impl ExprId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The number of a name in a `Vocabulary`. The letters from `a` to `z` are 0 to 25.
pub type NameId = u32;

pub(crate) const LETTERS: u32 = 26;
const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// Every term's list starts with the 26 free letters and then these combinators. Using one of them adds
/// nothing to the list, so no byte of source costs more than one expression.
const ONE_LETTER_COMBINATORS: [Combinator; 6] =
    [Combinator::S, Combinator::K, Combinator::I, Combinator::B, Combinator::C, Combinator::W];

pub(crate) const FIRST_EXPR: usize = LETTERS as usize + ONE_LETTER_COMBINATORS.len();

/// If `word` is one letter from `a` to `z`, returns its `NameId`. The same number is the `ExprId` of that
/// letter as a free variable.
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

    /// Returns the number of `name`, and first adds the name if it is new.
    #[inline]
    pub fn number(&mut self, name: &str) -> NameId {
        letter(name).unwrap_or_else(|| LETTERS + self.0.number(name))
    }
}

/// One node of a lambda term. All the uses of a variable or a definition point at the same `Expr`, so a
/// definition is never copied.
#[derive(Clone, Copy)]
pub enum Expr {
    Free(NameId),
    Combinator(Combinator),
    Numeral(u64),
    /// The variable of the lambda at this level.
    Bound(Level, NameId),
    App(ExprId, ExprId),
    Lambda {
        level: Level,
        name: NameId,
        body: ExprId,
    },
    /// A recursive definition's use of its own name. The level is that of the enclosing `Recursive`.
    Recur(Level, NameId),
    /// The value of a recursive definition. It binds the `Recur` of the same level in `body`.
    Recursive {
        level: Level,
        name: NameId,
        body: ExprId,
    },
    /// A definition. Each use of the defined name points here.
    Definition {
        level: Level,
        name: NameId,
        value: ExprId,
    },
    /// A `let`, which puts `definition` in scope in `body`.
    Let {
        definition: ExprId,
        body: ExprId,
    },
}

/// A whole lambda term. `Lambda::default()` is only a placeholder and has no expressions, so start a real
/// term with `Lambda::new()`.
#[derive(Clone, Default)]
pub struct Lambda {
    pub exprs: Vec<Expr>,
    pub names: Vocabulary,
    pub root: ExprId,
    pub linked: Vec<Linked>,
    /// Whether a variable may skip a nearer binder of its own name, as when the `x` in `\x. \x. x` means the outer one.
    /// A de Bruijn index can do that, but a parsed text cannot.
    pub may_hide_variables: bool,
}

/// A top-level definition that the linker has wrapped around the term as a `let`. Beta steps use this record
/// to show the definition by its name.
#[derive(Clone, Copy)]
pub struct Linked {
    pub name: NameId,
    /// Orders the definitions. A later definition has a higher rank.
    pub rank: u64,
    /// Whether this definition is from a library, and a later library defines the same name.
    pub is_hidden: bool,
    pub value: ExprId,
    /// The two expressions that stand for the name. The first is used inside the definition's own group of
    /// mutually recursive definitions, and the second is used after that group.
    pub uses: [ExprId; 2],
    /// The `Expr::Definition` that holds the whole group.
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

    /// Counts the uses of each expression, up to 255. Uses inside an unused definition do not count.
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
