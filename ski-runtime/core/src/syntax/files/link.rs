//! Joins a term and the definitions that it uses into one lambda term, as nested `let`s.
//!
//! Definitions that use each other become one recursive value, as `lambda/group.rs` describes.

use super::file::{Definition, File};
use super::library::Libraries;
use super::order;
use crate::collections::Map;
use crate::error::Error;
use crate::lambda::{Expr, ExprId, Lambda, Linked, NameId, pairs_around};
use crate::syntax::names::{DefinitionId, Exports, Reference, Unit};
use crate::term::Level;
use alloc::vec::Vec;

/// Links the term `unit` of `file`, and also returns the definitions that it uses. Fails if one of those
/// definitions has an unknown name.
pub(super) fn link(
    libraries: &Libraries,
    file: &File,
    unit: &Unit,
) -> Result<(Lambda, Vec<DefinitionId>), Error> {
    let definition = |id: DefinitionId| {
        let file = libraries.get(id.file).map_or(file, |library| &library.file);
        (file, &file.definitions[id.place as usize])
    };
    let groups = order::groups(references(file, unit), &|id| match definition(id) {
        (file, Definition { unit: Ok(unit), .. }) => references(file, unit),
        _ => &[],
    });
    let mut linker = Linker::new();
    for group in &groups {
        let mut members = Vec::new();
        for &id in group {
            let (file, Definition { name, unit, .. }) = definition(id);
            let unit = unit.as_ref().map_err(|error| {
                libraries.get(id.file).map_or_else(|| error.clone(), |library| library.locate(error))
            })?;
            members.push((id, linker.lambda.names.number(name), file, unit));
        }
        linker.group(&members, &libraries.exports);
    }
    let mut body = linker.copy(file, unit, linker.lets.len() as Level);
    while let Some(definition) = linker.lets.pop() {
        body = linker.lambda.push(Expr::Let { definition, body });
    }
    Ok((Lambda { root: body, ..linker.lambda }, groups.concat()))
}

/// Builds one term that applies `function` to `argument`.
pub(super) fn application(function: &Lambda, argument: &Lambda) -> Lambda {
    let mut linker = Linker::new();
    let mut copy = |lambda: &Lambda| {
        let file = File::of_term(lambda.clone());
        linker.copy(&file, &file.terms[0].1, 0)
    };
    let (f, x) = (copy(function), copy(argument));
    let may_hide_variables = function.may_hide_variables || argument.may_hide_variables;
    Lambda { root: linker.lambda.app(f, x), may_hide_variables, ..linker.lambda }
}

fn references<'a>(file: &'a File, unit: &Unit) -> &'a [Reference] {
    &file.references[unit.references.clone()]
}

struct Linker {
    lambda: Lambda,
    /// Maps each definition that has been added to the expression that stands for it.
    meanings: Map,
    /// The outermost `let` comes first, so the index of a `let` is its level.
    lets: Vec<ExprId>,
}

impl Linker {
    fn new() -> Self {
        Self { lambda: Lambda::new(), meanings: Map::default(), lets: Vec::new() }
    }

    /// Adds a group of definitions that use each other. Most groups have a single member.
    fn group(&mut self, members: &[(DefinitionId, NameId, &File, &Unit)], exports: &Exports) {
        let (level, (first, name, file, unit)) = (self.lets.len() as Level, members[0]);
        let itself = self.lambda.push(Expr::Recur(level, name));
        let inside = self.lambda.selections(itself, members.len());
        for (&(id, ..), meaning) in members.iter().zip(&inside) {
            self.meanings.insert(id.key(), meaning.0);
        }
        let mut values = Vec::new();
        for &(_, _, file, unit) in members {
            values.push(self.copy(file, unit, level + 1 + pairs_around(values.len(), members.len())));
        }
        let mut whole = self.lambda.pairs(&values, level + 1);
        if members.len() > 1 || references(file, unit).iter().any(|reference| reference.target == first) {
            whole = self.lambda.push(Expr::Recursive { level, name, body: whole });
        }
        let whole = self.define(name, whole);
        for (index, mut outside) in self.lambda.selections(whole, members.len()).into_iter().enumerate() {
            let (id, name, ..) = members[index];
            if members.len() > 1 {
                outside = self.define(name, outside);
            }
            self.lambda.linked.push(Linked {
                name,
                rank: id.key(),
                is_hidden: exports
                    .find(self.lambda.names.get(name))
                    .is_some_and(|latest| latest.file > id.file),
                value: values[index],
                uses: [inside[index], outside],
                group: whole,
            });
            self.meanings.insert(id.key(), outside.0);
        }
    }

    fn define(&mut self, name: NameId, value: ExprId) -> ExprId {
        self.lets.push(self.lambda.push(Expr::Definition { level: self.lets.len() as Level, name, value }));
        self.lets[self.lets.len() - 1]
    }

    /// Copies `unit` into the linked term, at a place that has `levels` binders around it.
    fn copy(&mut self, file: &File, unit: &Unit, levels: Level) -> ExprId {
        let mut references = references(file, unit).iter().peekable();
        let mut copies: Vec<ExprId> = Vec::with_capacity(unit.exprs.len());
        let of = |copies: &[ExprId], id: ExprId| {
            id.index().checked_sub(unit.exprs.start).map_or(id, |index| copies[index])
        };
        for index in unit.exprs.clone() {
            if let Some(reference) = references.next_if(|reference| reference.stand_in.index() == index) {
                copies.push(ExprId(self.meanings.get(reference.target.key()).expect("it comes first")));
                continue;
            }
            let mut rename = |name| self.lambda.names.number(file.lambda.names.get(name));
            let of = |id| of(&copies, id);
            let expr = match file.lambda.exprs[index] {
                Expr::Free(name) => Expr::Free(rename(name)),
                leaf @ (Expr::Combinator(_) | Expr::Numeral(_)) => leaf,
                Expr::Bound(level, name) => Expr::Bound(level + levels, rename(name)),
                Expr::Recur(level, name) => Expr::Recur(level + levels, rename(name)),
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
        for linked in &file.lambda.linked {
            let (name, of) =
                (self.lambda.names.number(file.lambda.names.get(linked.name)), |id| of(&copies, id));
            let uses = [of(linked.uses[0]), of(linked.uses[1])];
            self.lambda.linked.push(Linked {
                name,
                value: of(linked.value),
                uses,
                group: of(linked.group),
                ..*linked
            });
        }
        of(&copies, unit.root)
    }
}
