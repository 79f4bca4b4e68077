//! The lambda terms that the algorithm `smallest` searches through.
//!
//! Variables are de Bruijn indices. An index is *loose* in a term if its binder is outside that term. Equal
//! terms share one id, and a lambda is eta-reduced as it is built.

use crate::collections::Interner;
use crate::term::{Combinator, Id, reduction};
use alloc::{vec, vec::Vec};

/// The way in which a recursive function gets hold of itself.
///
/// `Indexed::Fix(form)` is only ever applied to a function that `tie` has made for the same form. This lets
/// `untie` take the recursion apart again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recursion {
    /// The function is passed to the Y combinator: `Y (\f. M)`.
    Y,
    /// The function is passed to itself, after this many other arguments. For example, `SelfAfter(1)` is
    /// `(\x a. x a x) (\a x. M)`.
    SelfAfter(u8),
}

#[derive(Clone, Copy)]
pub enum Indexed {
    Var(u32),
    Free(u32),
    /// `S` and `K` occur only inside numerals. They stay combinators so that the search leaves them alone.
    S,
    K,
    Fix(Recursion),
    App(Id, Id),
    Lam(Id),
}

/// A node, with facts about its term that are computed once, when the node is added.
#[derive(Clone, Copy)]
pub struct Info {
    pub node: Indexed,
    /// The number of nodes in the term as a tree. The count stops at `u32::MAX`.
    pub size: u32,
    /// The largest loose index plus one, or zero if the term is closed.
    pub reach: u32,
    /// Bit `i` is set if the index `i` is loose. The top bit stands for every index from 63 up, so a term
    /// with such large indices may have bits set for indices that it does not use.
    pub loose: u64,
    /// Like `loose`, but for the indices that occur at least twice.
    pub twice: u64,
}

pub struct IndexedTerms {
    ids: Interner,
    infos: Vec<Info>,
    /// The number of terms that have been made or visited. The search uses this count in place of a clock.
    pub work: u64,
    /// Once `work` passes this value, a rewrite stops early and the caller must discard its result.
    pub deadline: u64,
}

/// The bit of `Info::loose` that stands for every index from 63 up.
const FAR: u64 = 1 << 63;

impl IndexedTerms {
    pub fn new() -> Self {
        Self { ids: Interner::default(), infos: Vec::new(), work: 0, deadline: u64::MAX }
    }

    pub fn len(&self) -> usize {
        self.infos.len()
    }

    #[inline(always)]
    pub fn info(&self, term: Id) -> &Info {
        &self.infos.as_slice()[term as usize]
    }

    #[inline(always)]
    pub fn node(&self, term: Id) -> Indexed {
        self.info(term).node
    }

    /// Whether `index` may be loose in `term`.
    pub fn uses(&self, term: Id, index: u32) -> bool {
        self.info(term).loose >> index.min(63) & 1 == 1
    }

    /// Counts the lambdas at the start of `function`. The count stops at nine.
    pub fn parameters(&self, function: Id) -> u32 {
        let bodies = core::iter::successors(Some(function), |&term| match self.node(term) {
            Indexed::Lam(body) => Some(body),
            _ => None,
        });
        bodies.take(10).count() as u32 - 1
    }

    pub fn add(&mut self, node: Indexed) -> Id {
        self.work += 1;
        let (first, second) = match node {
            Indexed::App(f, x) => (f, x),
            Indexed::Lam(body) => (u32::MAX, body),
            Indexed::Var(index) => (u32::MAX - 1, index),
            Indexed::Free(name) => (u32::MAX - 2, name),
            Indexed::S => (u32::MAX - 5, 0),
            Indexed::K => (u32::MAX - 5, 1),
            Indexed::Fix(Recursion::Y) => (u32::MAX - 3, 0),
            Indexed::Fix(Recursion::SelfAfter(count)) => (u32::MAX - 4, count as u32),
        };
        let owner = match node {
            Indexed::App(f, x) => Some(if f > x { f } else { x }),
            Indexed::Lam(body) => Some(body),
            _ => None,
        };
        let id = self.ids.intern((first as u64) << 32 | second as u64, owner);
        if id as usize == self.infos.len() {
            self.infos.push(self.describe(node));
        }
        id
    }

    fn describe(&self, node: Indexed) -> Info {
        let leaf = Info { node, size: 1, reach: 0, loose: 0, twice: 0 };
        match node {
            Indexed::Free(_) | Indexed::S | Indexed::K | Indexed::Fix(_) => leaf,
            Indexed::Var(index) => Info { reach: index + 1, loose: 1 << index.min(63), ..leaf },
            Indexed::App(f, x) => {
                let (f, x) = (self.info(f), self.info(x));
                Info {
                    node,
                    size: f.size.saturating_add(x.size).saturating_add(1),
                    reach: if f.reach > x.reach { f.reach } else { x.reach },
                    loose: f.loose | x.loose,
                    twice: f.twice | x.twice | f.loose & x.loose,
                }
            }
            Indexed::Lam(body) => {
                let body = self.info(body);
                let far = if body.reach > 64 { FAR } else { 0 };
                Info {
                    node,
                    size: body.size.saturating_add(1),
                    reach: body.reach.saturating_sub(1),
                    loose: body.loose >> 1 | far,
                    twice: body.twice >> 1 | far,
                }
            }
        }
    }

    pub fn var(&mut self, index: u32) -> Id {
        self.add(Indexed::Var(index))
    }

    pub fn app(&mut self, f: Id, x: Id) -> Id {
        self.add(Indexed::App(f, x))
    }

    /// Adds a lambda around `body`, and eta-reduces it: `\x. M x` becomes `M` if `x` is not in `M`.
    pub fn lam(&mut self, body: Id) -> Id {
        match self.node(body) {
            Indexed::App(f, x) if matches!(self.node(x), Indexed::Var(0)) && !self.uses(f, 0) => {
                self.shift(f, -1)
            }
            _ => self.add(Indexed::Lam(body)),
        }
    }

    pub fn lams(&mut self, count: u32, body: Id) -> Id {
        (0..count).fold(body, |body, _| self.lam(body))
    }

    /// Builds the lambda term that has the same reduction rule as `combinator`, such as `\x y. x` for `K`.
    pub fn rule(&mut self, combinator: Combinator) -> Id {
        let arity = combinator.arity() as u32;
        let parameters: Vec<Id> = (0..arity).rev().map(|index| self.var(index)).collect();
        let body = reduction::contract(combinator, &parameters, &mut |f, x| self.app(f, x));
        self.lams(arity, body)
    }

    /// Drops every term that `roots` do not reach. This changes the ids, so `roots` are updated in place.
    pub fn retain(&mut self, roots: &mut [&mut Id]) {
        let mut live = vec![false; self.len()];
        roots.iter().for_each(|root| live[**root as usize] = true);
        for id in (0..self.len()).rev() {
            match self.infos[id].node {
                Indexed::App(f, x) if live[id] => (live[f as usize], live[x as usize]) = (true, true),
                Indexed::Lam(body) if live[id] => live[body as usize] = true,
                _ => {}
            }
        }
        let old = core::mem::replace(self, Self { work: self.work, deadline: self.deadline, ..Self::new() });
        let mut moved = vec![0; old.len()];
        for id in (0..old.len()).filter(|&id| live[id]) {
            moved[id] = self.add(match old.infos[id].node {
                Indexed::App(f, x) => Indexed::App(moved[f as usize], moved[x as usize]),
                Indexed::Lam(body) => Indexed::Lam(moved[body as usize]),
                leaf => leaf,
            });
        }
        roots.iter_mut().for_each(|root| **root = moved[**root as usize]);
    }
}
