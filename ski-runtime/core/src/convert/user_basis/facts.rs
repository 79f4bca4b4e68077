//! Finds out how each variable of a lambda term is used.

use crate::lambda::{Expr, ExprId, Lambda};
use crate::term::Level;
use alloc::{vec, vec::Vec};

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// How often the expression occurs. The count stops at 255.
    pub uses: u8,
    /// How many lambdas and recursive definitions are around its last occurrence.
    pub depth: u32,
    /// The fewest arguments that any of its occurrences is applied to.
    arguments: u32,
    /// For a lambda, the number of its parameters, so 2 for `\x y. M`.
    pub parameters: u32,
    /// For a lambda or a recursive definition, the expression that is its variable.
    pub variable: ExprId,
    /// For the variable of a recursive function, bit `n` is set if every call passes the function's own parameter
    /// `n` as its argument `n`. Such a parameter is called *static*.
    pub statics: u32,
    /// For a recursive function and its definition, the bits of the static parameters, if every call from outside
    /// passes all of them. Those parameters can then go first.
    pub leading: u32,
    /// For the variable of a recursive function, what the calls pass as their first argument.
    pub first: First,
}

/// What a call passes as its first argument. A function gets the last of these variants that any of its calls has.
/// So `Same` means that some call passes the parameter itself, and that no call passes `Anything`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum First {
    /// A term that needs no parameter but the first, such as `sub m 1`.
    #[default]
    Derived,
    /// The first parameter itself.
    Same,
    Anything,
}

/// A recursive function applied to some arguments.
#[derive(Clone, Copy)]
struct Call {
    function: ExprId,
    arguments: u32,
    statics: u32,
    first: First,
}

/// Returns the facts of each expression.
pub(super) fn facts(lambda: &Lambda) -> Vec<Facts> {
    let mut facts = vec![Facts::default(); lambda.exprs.len()];
    find_binders(lambda, &mut facts);
    count_uses(lambda, &mut facts);
    find_statics(lambda, &mut facts);
    facts
}

fn find_binders(lambda: &Lambda, facts: &mut [Facts]) {
    let mut variables = Vec::new();
    for (index, &expr) in lambda.exprs.iter().enumerate() {
        match expr {
            Expr::Bound(level, _) | Expr::Recur(level, _) => {
                variables.resize(level as usize, ExprId::default());
                variables.push(ExprId(index as u32));
            }
            Expr::Lambda { level, body, .. } => {
                facts[index].variable = variables[level as usize];
                facts[index].parameters = 1 + facts[body.index()].parameters;
            }
            Expr::Recursive { level, .. } => facts[index].variable = variables[level as usize],
            _ => {}
        }
    }
}

fn count_uses(lambda: &Lambda, facts: &mut [Facts]) {
    facts[lambda.root.index()].uses = 1;
    // A definition's own depth is that of its `let`, and not that of a use.
    let mut let_depths = vec![0; facts.len()];
    for (index, &expr) in lambda.exprs.iter().enumerate().rev() {
        let Facts { uses: uses @ 1.., depth, arguments, .. } = facts[index] else { continue };
        let mut count = |part: ExprId, uses, depth, arguments: u32| {
            let part = &mut facts[part.index()];
            part.arguments = if part.uses == 0 { arguments } else { part.arguments.min(arguments) };
            (part.uses, part.depth) = (part.uses.saturating_add(uses), depth);
        };
        match expr {
            Expr::App(f, x) => {
                count(f, uses, depth, arguments + 1);
                count(x, uses, depth, 0);
            }
            Expr::Lambda { body, .. } | Expr::Recursive { body, .. } => count(body, uses, depth + 1, 0),
            Expr::Let { definition, body } => {
                let_depths[definition.index()] = depth;
                count(body, uses, depth, 0);
            }
            Expr::Definition { value, .. } => {
                // With `half = f 1`, the arguments of `half` do not count for `f`, because `f 1` is computed only once.
                let is_function = matches!(lambda.expr(value), Expr::Recursive { .. });
                count(value, 1, let_depths[index], if is_function { arguments } else { 0 });
            }
            _ => {}
        }
    }
}

fn find_statics(lambda: &Lambda, facts: &mut [Facts]) {
    let mut calls: Vec<Option<Call>> = Vec::with_capacity(facts.len());
    // The highest level of any variable or definition in each expression.
    let mut highest: Vec<Level> = Vec::with_capacity(facts.len());
    for (index, &expr) in lambda.exprs.iter().enumerate() {
        highest.push(match expr {
            Expr::Bound(level, _) | Expr::Recur(level, _) | Expr::Definition { level, .. } => level,
            Expr::App(f, x) => highest[f.index()].max(highest[x.index()]),
            Expr::Free(_) | Expr::Combinator(_) | Expr::Numeral(_) => 0,
            _ => Level::MAX,
        });
        let (mut call, mut whole) = (None, None);
        match expr {
            Expr::Recur(..) => {
                facts[index].statics = u32::MAX;
                call = Some(Call {
                    function: ExprId(index as u32),
                    arguments: 0,
                    statics: 0,
                    first: First::Anything,
                });
            }
            Expr::App(f, x) => {
                (call, whole) =
                    (calls[f.index()].map(|call| call.and(lambda, x, highest[x.index()])), Some(x))
            }
            Expr::Lambda { body, .. } | Expr::Recursive { body, .. } | Expr::Let { body, .. } => {
                whole = Some(body)
            }
            Expr::Definition { value, .. } => whole = Some(value),
            _ => {}
        }
        // A call is complete once it is an argument or a body, because no more arguments can follow.
        if let Some(Call { function, statics, first, .. }) = whole.and_then(|part| calls[part.index()]) {
            let function = &mut facts[function.index()];
            (function.statics, function.first) = (function.statics & statics, function.first.max(first));
        }
        if let Expr::Recursive { body, .. } = expr {
            let parameters = 1u32.checked_shl(facts[body.index()].parameters).map_or(u32::MAX, |bit| bit - 1);
            let variable = facts[index].variable.index();
            facts[variable].statics &= parameters;
            let statics = facts[variable].statics;
            let are_all_passed = statics.checked_shr(facts[index].arguments).unwrap_or(0) == 0;
            facts[index].leading = if are_all_passed { statics } else { 0 };
        }
        if let Expr::Definition { value, .. } = expr {
            facts[index].leading = facts[value.index()].leading;
        }
        calls.push(call);
    }
}

impl Call {
    fn and(self, lambda: &Lambda, argument: ExprId, highest: Level) -> Self {
        let Expr::Recur(function, _) = lambda.expr(self.function) else { return self };
        let own = function + 1 + self.arguments;
        let is_own = matches!(lambda.expr(argument), Expr::Bound(level, _) if level == own);
        let first = match self.arguments {
            0 if is_own => First::Same,
            0 if highest <= own => First::Derived,
            _ => self.first,
        };
        let bit = u32::from(is_own).checked_shl(self.arguments).unwrap_or(0);
        Self { function: self.function, arguments: self.arguments + 1, statics: self.statics | bit, first }
    }
}
