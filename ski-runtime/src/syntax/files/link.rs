//! Joins a term and the definitions that it uses into one lambda term, as nested `let`s.
//!
//! Definitions that use each other become one recursive value: a balanced tree of pairs, from which
//! each is selected. That keeps the size in proportion however many they are.

use super::file::{Definition, File, Unit};
use super::library::{DefinitionId, Libraries};
use super::order;
use crate::error::Error;
use crate::lambda::{Expr, ExprId, Lambda, Member, NameId};
use crate::term::{Combinator, Level};
use alloc::{collections::BTreeMap, string::String, vec::Vec};

/// The term `unit` of `file`, and the definitions that it uses. An error is that of one of them.
pub(super) fn link(
    libraries: &Libraries,
    file: &File,
    unit: &Unit,
) -> Result<(Lambda, Vec<DefinitionId>), (DefinitionId, Error)> {
    let mut linker = Linker::new(libraries, file);
    let groups = order::groups(targets(file, Some(unit)), |id| {
        let (file, definition) = linker.definition(id);
        targets(file, definition.unit.as_ref().ok())
    });
    for group in &groups {
        linker.group(group)?;
    }
    let body = linker.copy(file, unit, linker.lets.len() as Level);
    let Linker { mut lambda, lets, .. } = linker;
    lambda.root =
        lets.into_iter().rev().fold(body, |body, definition| lambda.push(Expr::Let { definition, body }));
    Ok((lambda, groups.concat()))
}

/// `function` applied to `argument`.
pub(crate) fn application(function: &Lambda, argument: &Lambda) -> Lambda {
    let (libraries, files) =
        (Libraries::new(), [function, argument].map(|lambda| File::of_term(lambda.clone())));
    let mut linker = Linker::new(&libraries, &files[0]);
    let [f, x] = files.each_ref().map(|file| linker.copy(file, &file.terms[0].1, 0));
    linker.lambda.root = linker.lambda.push(Expr::App(f, x));
    linker.lambda
}

fn targets<'a>(file: &'a File, unit: Option<&Unit>) -> impl Iterator<Item = DefinitionId> + use<'a> {
    file.references[unit.map_or(0..0, |unit| unit.references.clone())].iter().map(|&(_, target)| target)
}

struct Linker<'a> {
    libraries: &'a Libraries,
    file: &'a File,
    lambda: Lambda,
    ids: BTreeMap<String, NameId>,
    meanings: BTreeMap<DefinitionId, ExprId>,
    /// The definitions so far, so that an index is a level.
    lets: Vec<ExprId>,
}

impl<'a> Linker<'a> {
    fn new(libraries: &'a Libraries, file: &'a File) -> Self {
        Self {
            libraries,
            file,
            lambda: Lambda::new(),
            ids: BTreeMap::new(),
            meanings: BTreeMap::new(),
            lets: Vec::new(),
        }
    }

    fn definition(&self, id: DefinitionId) -> (&'a File, &'a Definition) {
        let file = self.libraries.files.get(id.file as usize).map_or(self.file, |library| &library.file);
        (file, &file.definitions[id.place as usize])
    }

    fn group(&mut self, group: &[DefinitionId]) -> Result<(), (DefinitionId, Error)> {
        let level = self.lets.len() as Level;
        let names: Vec<NameId> =
            group.iter().map(|&id| self.lambda.intern(&self.definition(id).1.name, &mut self.ids)).collect();
        let itself = self.lambda.push(Expr::Recur(level));
        let inside = self.selections(itself, group.len());
        self.meanings.extend(group.iter().copied().zip(inside.iter().copied()));
        let (mut values, mut is_recursive) = (Vec::new(), false);
        for &id in group {
            let (file, definition) = self.definition(id);
            let unit = definition.unit.as_ref().map_err(|error| (id, error.clone()))?;
            is_recursive |= group.len() > 1 || targets(file, Some(unit)).any(|target| target == id);
            values.push(self.copy(file, unit, level + 1));
        }
        let mut whole = self.pairs(&values, level + 1);
        if is_recursive {
            whole = self.lambda.push(Expr::Recursive { level, name: names[0], body: whole });
        }
        let whole = self.define(names[0], whole);
        for (index, mut outside) in self.selections(whole, group.len()).into_iter().enumerate() {
            if group.len() > 1 {
                outside = self.define(names[index], outside);
                self.lambda.members.push(Member {
                    uses: [inside[index], outside],
                    name: names[index],
                    value: values[index],
                });
            }
            self.meanings.insert(group[index], outside);
        }
        Ok(())
    }

    fn define(&mut self, name: NameId, value: ExprId) -> ExprId {
        self.lets.push(self.lambda.push(Expr::Definition { level: self.lets.len() as Level, name, value }));
        self.lets[self.lets.len() - 1]
    }

    /// `\s. s left right`, down to the `values`. Recurses on the logarithm of their count.
    fn pairs(&mut self, values: &[ExprId], level: Level) -> ExprId {
        if let [only] = values {
            return *only;
        }
        let (left, right) = values.split_at(values.len() / 2);
        let halves = [self.pairs(left, level), self.pairs(right, level)];
        let (name, variable) = (self.lambda.intern("s", &mut self.ids), self.lambda.push(Expr::Bound(level)));
        let body = halves.into_iter().fold(variable, |f, x| self.lambda.push(Expr::App(f, x)));
        self.lambda.push(Expr::Lambda { level, name, body })
    }

    /// The reverse: each of the `count` values in `tree`.
    fn selections(&mut self, tree: ExprId, count: usize) -> Vec<ExprId> {
        if count == 1 {
            return [tree].into();
        }
        let (first, identity) =
            (self.lambda.combinator(Combinator::K), self.lambda.combinator(Combinator::I));
        let second = self.lambda.push(Expr::App(first, identity));
        let [left, right] = [first, second].map(|selector| self.lambda.push(Expr::App(tree, selector)));
        [self.selections(left, count / 2), self.selections(right, count - count / 2)].concat()
    }

    /// Copies `unit` to where `levels` binders are around it.
    fn copy(&mut self, file: &File, unit: &Unit, levels: Level) -> ExprId {
        let mut references = file.references[unit.references.clone()].iter().peekable();
        let mut copies: Vec<ExprId> = Vec::with_capacity(unit.exprs.len());
        let of = |copies: &[ExprId], id: ExprId| {
            id.index().checked_sub(unit.exprs.start).map_or(id, |index| copies[index])
        };
        for index in unit.exprs.clone() {
            if let Some((_, target)) = references.next_if(|(stand_in, _)| stand_in.index() == index) {
                copies.push(self.meanings[target]);
                continue;
            }
            let mut rename = |name| self.lambda.intern(file.lambda.name(name), &mut self.ids);
            let of = |id| of(&copies, id);
            let expr = match file.lambda.exprs[index] {
                Expr::Free(name) => Expr::Free(rename(name)),
                leaf @ (Expr::Combinator(_) | Expr::Numeral(_)) => leaf,
                Expr::Bound(level) => Expr::Bound(level + levels),
                Expr::Recur(level) => Expr::Recur(level + levels),
                Expr::App(f, x) => Expr::App(of(f), of(x)),
                Expr::Lambda { level, name, body } => {
                    Expr::Lambda { level: level + levels, name: rename(name), body: of(body) }
                }
                Expr::Recursive { level, name, body } => {
                    Expr::Recursive { level: level + levels, name: rename(name), body: of(body) }
                }
                Expr::Definition { level, name, value } => {
                    Expr::Definition { level: level + levels, name: rename(name), value: of(value) }
                }
                Expr::Let { definition, body } => Expr::Let { definition: of(definition), body: of(body) },
            };
            copies.push(self.lambda.push(expr));
        }
        for &Member { uses, name, value } in &file.lambda.members {
            let name = self.lambda.intern(file.lambda.name(name), &mut self.ids);
            self.lambda.members.push(Member {
                uses: uses.map(|id| of(&copies, id)),
                name,
                value: of(&copies, value),
            });
        }
        of(&copies, unit.root)
    }
}
