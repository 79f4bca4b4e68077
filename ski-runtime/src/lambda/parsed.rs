//! A parsed lambda term: a flat list of expressions, children first.

use crate::term::{Combinator, Level};
use alloc::{collections::BTreeMap, string::String, vec::Vec};

/// The place of an expression in its term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ExprId(pub(crate) u32);

impl ExprId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The number of a name. The letters from `a` to `z` are 0 to 25.
pub(crate) type NameId = u32;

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

/// Every use of a variable or a definition points at the same expression, so none is copied.
#[derive(Clone, Copy)]
pub(crate) enum Expr {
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

#[derive(Clone)]
pub(crate) struct Lambda {
    pub(crate) exprs: Vec<Expr>,
    /// Those that are not a letter from a to z.
    pub(crate) names: Vec<String>,
    pub(crate) root: ExprId,
    pub(crate) members: Vec<Member>,
}

/// One of several definitions that use each other. Its `uses` select its value from a tree of pairs.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub uses: [ExprId; 2],
    pub name: NameId,
    pub value: ExprId,
}

impl Lambda {
    pub(crate) fn new() -> Self {
        let mut exprs = Vec::with_capacity(64);
        exprs.extend((0..LETTERS).map(Expr::Free).chain(ONE_LETTER_COMBINATORS.map(Expr::Combinator)));
        Self { exprs, ..Self::empty() }
    }

    /// No term at all.
    pub(crate) const fn empty() -> Self {
        Self { exprs: Vec::new(), names: Vec::new(), root: ExprId(0), members: Vec::new() }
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

    /// The number of `name`, given the `ids` of those so far.
    #[inline]
    pub(crate) fn intern(&mut self, name: &str, ids: &mut BTreeMap<String, NameId>) -> NameId {
        letter(name).or_else(|| ids.get(name).copied()).unwrap_or_else(|| {
            let id = LETTERS + self.names.len() as NameId;
            ids.insert(name.into(), id);
            self.names.push(name.into());
            id
        })
    }

    #[inline]
    pub fn root(&self) -> ExprId {
        self.root
    }

    #[inline]
    pub fn expr(&self, id: ExprId) -> Expr {
        self.exprs[id.index()]
    }

    pub fn members(&self) -> &[Member] {
        &self.members
    }

    pub fn exprs(&self) -> &[Expr] {
        &self.exprs
    }

    pub fn name(&self, name: NameId) -> &str {
        ALPHABET.get(name as usize..=name as usize).unwrap_or_else(|| &self.names[(name - LETTERS) as usize])
    }

    /// Every name of the source but the letters from a to z.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// The free variables that the term uses.
    pub fn free_names(&self) -> impl Iterator<Item = &str> {
        self.exprs.iter().zip(self.uses()).filter_map(|(expr, uses)| match expr {
            Expr::Free(name) if uses > 0 => Some(self.name(*name)),
            _ => None,
        })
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
                Expr::App(f, x) => [f, x].into_iter().for_each(count),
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
