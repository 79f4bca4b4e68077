//! Builds the two sides of an equation as lambda terms with de Bruijn indices, and contracts their redexes
//! for the search in `meeting`.

use crate::host::{Argument, StandIns};
use alloc::{format, string::ToString, vec::Vec};
use ski_core::collections::Names;
use ski_core::error::Error;
use ski_core::lambda::{Indexed, IndexedTerms, Lambda, Prefix, prefix};
use ski_core::syntax::lambda_of;
use ski_core::term::{Combinator, Id, Node, Table, table_of};

/// A numeral up to this value, or a combinator with up to this many parameters, is written out as a lambda
/// term. Writing out a larger one would use up the work budget, so it becomes a *constant*, which is a
/// special free name. A constant numeral unfolds by one step each time that it is applied.
const MOST_SPELLED: u64 = 64;

/// This bit is set in the name of a constant, to tell it from a free variable.
const CONSTANT: u32 = 1 << 31;

pub(super) fn is_constant(name: u32) -> bool {
    name >= CONSTANT
}

pub(super) struct Sides {
    pub terms: IndexedTerms,
    names: Names,
    /// The variables that stand in for sealed values. Both sides share this list, so every sealed value gets
    /// a different variable and is never taken to equal another.
    stand_ins: StandIns,
    /// For each name, the value of the numeral if the name is a constant numeral.
    numerals: Vec<Option<u64>>,
    work_per_node: u64,
}

impl Sides {
    pub fn new(work: u64, work_per_node: u64) -> Self {
        let mut terms = IndexedTerms::new();
        terms.deadline = work;
        Self {
            terms,
            names: Names::default(),
            stand_ins: StandIns::default(),
            numerals: Vec::new(),
            work_per_node,
        }
    }

    /// Builds the first of `parts` applied to the others. The result is meaningless if the work budget has
    /// run out, so the caller must check the budget.
    pub fn application(&mut self, parts: &[Argument<'_>]) -> Result<Id, Error> {
        let mut whole = None;
        for part in parts {
            let term = match part.expression() {
                Some(expression) => self.lambda(lambda_of(expression)),
                None => {
                    let term = part.term_with(&mut self.stand_ins)?;
                    self.table(table_of(&term))
                }
            };
            whole = Some(whole.map_or(term, |f| self.terms.app(f, term)));
        }
        Ok(whole.expect("there is a function"))
    }

    /// Returns the result of contracting `f x`, or `None` if `f x` is not a redex.
    pub fn contract(&mut self, f: Id, x: Id) -> Option<Id> {
        match self.terms.node(f) {
            // (\v. M) x = M[v := x]
            Indexed::Lam(body) => Some(self.terms.substitute(body, x, 0)),
            // n x = \y. x ((n - 1) x y)
            Indexed::Free(name @ CONSTANT..) => {
                let n = (*self.numerals.get((name - CONSTANT) as usize)?)?;
                let (fewer, x, y) = (self.numeral(n - 1), self.terms.shift(x, 1), self.terms.var(0));
                let rest = self.terms.app(fewer, x);
                let rest = self.terms.app(rest, y);
                let body = self.terms.app(x, rest);
                Some(self.terms.lam(body))
            }
            _ => None,
        }
    }

    fn lambda(&mut self, lambda: &Lambda) -> Id {
        let (items, mut done) = (prefix(lambda), Vec::new());
        self.raise_budget(items.len());
        for item in items.into_iter().rev() {
            let mut part = || done.pop().expect("the term is whole");
            let term = match item {
                Prefix::Free(name) => self.free(lambda.names.get(name)),
                Prefix::Combinator(combinator) => self.combinator(combinator),
                Prefix::Numeral(n) => self.numeral(n),
                Prefix::Variable(index) => self.terms.var(index),
                Prefix::Named(_) => unreachable!("no definition is named"),
                Prefix::App => self.terms.app(part(), part()),
                Prefix::Lambda(_) => self.terms.lam(part()),
                Prefix::Recursive(_) => self.recursive(part()),
                Prefix::Let(_) => {
                    let scope = self.terms.lam(part());
                    self.terms.app(scope, part())
                }
            };
            done.push(term);
        }
        done[0]
    }

    fn table(&mut self, table: Table<'_>) -> Id {
        let mut terms: Vec<Id> = Vec::with_capacity(table.len());
        self.raise_budget(table.len());
        for node in table.nodes() {
            terms.push(match node {
                Node::App(f, x) => self.terms.app(terms[f as usize], terms[x as usize]),
                Node::Combinator(combinator) => self.combinator(combinator),
                Node::Free(name) => self.free(table.name(name)),
            });
        }
        terms[table.root() as usize]
    }

    /// Raises the work budget for a source of `nodes` more nodes. A budget that has already run out is not
    /// raised, because that would make the unfinished terms look valid.
    fn raise_budget(&mut self, nodes: usize) {
        if self.terms.work <= self.terms.deadline {
            self.terms.deadline += self.work_per_node * nodes as u64;
        }
    }

    /// Builds the value of a recursive definition `f = M`, given `M` as `body`. The value is
    /// `(\x. x x) (\x. (\f. M) (x x))`.
    fn recursive(&mut self, body: Id) -> Id {
        let (functional, x) = (self.terms.lam(body), self.terms.var(0));
        let (functional, twice) = (self.terms.shift(functional, 1), self.terms.app(x, x));
        let unfolded = self.terms.app(functional, twice);
        let (tie, function) = (self.terms.lam(twice), self.terms.lam(unfolded));
        self.terms.app(tie, function)
    }

    fn numeral(&mut self, n: u64) -> Id {
        if n > MOST_SPELLED {
            let name = self.names.number(&format!("{n}"));
            self.numerals.resize(self.names.count() as usize, None);
            self.numerals[name as usize] = Some(n);
            return self.terms.add(Indexed::Free(CONSTANT | name));
        }
        let (f, x) = (self.terms.var(1), self.terms.var(0));
        let body = (0..n).fold(x, |rest, _| self.terms.app(f, rest));
        self.terms.lams(2, body)
    }

    fn combinator(&mut self, combinator: Combinator) -> Id {
        match combinator {
            Combinator::Numeral(n) => self.numeral(n),
            // Y = \f. let x = f x in x
            Combinator::Y => {
                let (f, x) = (self.terms.var(1), self.terms.var(0));
                let call = self.terms.app(f, x);
                let body = self.recursive(call);
                self.terms.lam(body)
            }
            _ if combinator.arity() as u64 > MOST_SPELLED => {
                self.terms.add(Indexed::Free(CONSTANT | self.names.number(&combinator.to_string())))
            }
            _ => self.terms.rule(combinator),
        }
    }

    fn free(&mut self, name: &str) -> Id {
        self.terms.add(Indexed::Free(self.names.number(name)))
    }
}
