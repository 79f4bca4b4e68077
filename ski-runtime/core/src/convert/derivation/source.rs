//! Builds the term on the first line of a derivation. It has no definitions left: `let a = M in N` has become
//! `(\a. N) M`, or `N` with `M` in place of `a`. A numeral or a combinator that the basis lacks is already written
//! in terms of the basis.
//!
//! A `Graph` has no lambdas, so `(\x.M)` is stored as a leaf `\x.` applied to `M`. Each binder gets its own
//! *level*, which is a number that is higher than those of the binders around it. No two binders have the same
//! level, so a variable's level is enough to find its name.

use crate::collections::Names;
use crate::convert::definitions::DefinitionPlan;
use crate::error::Error;
use crate::lambda::{Expr, ExprId, Lambda};
use crate::syntax::{check_free, hidden_letters};
use crate::term::{Basis, Combinator, Graph, Id, Level, Node, numeral, spell};
use alloc::{format, string::String, vec, vec::Vec};

/// Replaces a binder's name if the notation cannot express it, such as `a.b` from an `ExpressionBuilder`. The
/// replacement is a numeral, because `rename` gives a fresh name to every binder that looks like a numeral.
const UNWRITABLE: &str = "0";

pub(super) struct Unconverted {
    pub graph: Graph,
    pub root: Id,
    /// The names of the free variables. The leaf `\x.` is stored as a `Node::Free` too. Its number is
    /// `free.count()` plus the level of `x`, so it cannot be confused with a real free variable.
    pub free: Names,
    /// The name of the binder at each level.
    pub binders: Vec<String>,
    /// For the binder at each level, the place of its lambda in the order in which the real conversion removes
    /// lambdas. The first to be removed has the place 0. In the recursion `(\f. f f) (\f. M)`, both lambdas share
    /// one binder, and the place is that of `\f. M`.
    pub lambdas: Vec<usize>,
    lambdas_so_far: usize,
}

impl Unconverted {
    pub fn new(lambda: &Lambda, plan: &DefinitionPlan, basis: Basis) -> Result<Self, Error> {
        let free = lambda.free_names();
        let (graph, has_y) = (Graph::new(usize::MAX), basis.has(Combinator::Y));
        let mut source =
            Self { graph, root: 0, free, binders: Vec::new(), lambdas: Vec::new(), lambdas_so_far: 0 };
        let mut terms: Vec<Id> = Vec::with_capacity(lambda.exprs.len());
        // In `lambda`, unlike in the graph, a binder's level is its depth, so two binders can have the same level.
        // For each depth, `variables` holds the graph's variable for the binder that is now in scope there.
        let mut variables: Vec<Id> = Vec::new();
        for (index, expr) in lambda.exprs.iter().enumerate() {
            let of = |id: ExprId| terms[id.index()];
            let term = match *expr {
                Expr::Bound(level, _) | Expr::Recur(level, _) => {
                    let variable = source.new_variable();
                    variables.resize(level as usize, 0);
                    variables.push(variable);
                    let is_self_applied = matches!(expr, Expr::Recur(..)) && !has_y;
                    if is_self_applied { source.graph.app(variable, variable) } else { variable }
                }
                _ if !plan.is_used(index) => 0,
                Expr::Free(name) => source.graph.add(Node::Free(source.free.number(lambda.names.get(name)))),
                Expr::Combinator(combinator) => spell(&mut source.graph, combinator, basis)?,
                Expr::Numeral(n) => numeral(&mut source.graph, n, basis)?,
                Expr::App(f, x) => source.graph.app(of(f), of(x)),
                Expr::Lambda { level, name, body } => {
                    source.lambda(variables[level as usize], lambda.names.get(name), of(body))
                }
                // A recursive `let f = M` becomes `Y (\f. M)` if the basis has `Y`. Otherwise it becomes
                // `(\f. f f) (\f. M)`, with `f f` in place of each `f` in `M`.
                Expr::Recursive { level, name, body } => {
                    let variable = variables[level as usize];
                    let tie = if has_y {
                        source.graph.combinator(Combinator::Y)
                    } else {
                        let twice = source.graph.app(variable, variable);
                        source.lambda(variable, lambda.names.get(name), twice)
                    };
                    let function = source.lambda(variable, lambda.names.get(name), of(body));
                    source.graph.app(tie, function)
                }
                Expr::Definition { .. } if plan.is_bound(index) => source.new_variable(),
                Expr::Definition { value, .. } => of(value),
                Expr::Let { definition, body } => match lambda.expr(definition) {
                    Expr::Definition { name, value, .. } if plan.is_bound(definition.index()) => {
                        let scope = source.lambda(of(definition), lambda.names.get(name), of(body));
                        source.graph.app(scope, of(value))
                    }
                    _ => of(body),
                },
            };
            terms.push(term);
        }
        source.root = terms[lambda.root.index()];
        source.rename(lambda);
        Ok(source)
    }

    /// If `leaf` is a binder, returns the level of the variable that it binds.
    pub fn bound_by(&self, graph: &Graph, leaf: Id) -> Option<Level> {
        match graph.node(leaf) {
            Node::Free(number) if graph.level(leaf).is_none() => number.checked_sub(self.free.count()),
            _ => None,
        }
    }

    fn new_variable(&mut self) -> Id {
        self.binders.push(String::new());
        self.lambdas.push(0);
        self.graph.variable(self.binders.len() as Level - 1)
    }

    fn lambda(&mut self, variable: Id, name: &str, body: Id) -> Id {
        let level = self.graph.level(variable).expect("it is a variable");
        self.binders[level as usize] = if check_free(name).is_ok() { name } else { UNWRITABLE }.into();
        self.lambdas[level as usize] = self.lambdas_so_far;
        self.lambdas_so_far += 1;
        let binder = self.graph.add(Node::Free(self.free.count() + level));
        self.graph.app(binder, body)
    }

    /// Renames each binder whose name would make the printed term mean something else. The name may look like a
    /// combinator or a numeral, as in `\K. K`. Or it may capture a variable: `let a = x in \x. a` would be printed
    /// as `\x. x`, so it becomes `\_1. x`.
    fn rename(&mut self, lambda: &Lambda) {
        // In a parsed text with no definitions, nothing has moved, so nothing is captured. The names in `\x. \x. x`
        // can then stay as the user wrote them.
        let may_capture =
            lambda.may_hide_variables || lambda.exprs.iter().any(|expr| matches!(expr, Expr::Let { .. }));
        let mut unused = (1u64..).map(|n| format!("_{n}")).filter(|name| lambda.names.find(name).is_none());
        // For each name, `scopes_end` holds the node id at which the scope of its latest binder ends. If another
        // binder of that name starts before this id, it is inside that scope.
        let (scopes, mut seen, mut scopes_end) = (self.scopes(), Names::default(), Vec::new());
        for (name, (start, end)) in self.binders.iter_mut().zip(scopes) {
            if name.is_empty() {
                continue;
            }
            let number = seen.number(name) as usize;
            scopes_end.resize(seen.count() as usize, 0);
            let is_free = |name: &str| self.free.find(name).is_some();
            let captures = start < scopes_end[number]
                || is_free(name)
                || hidden_letters(name).any(|letter| is_free(letter.encode_utf8(&mut [0])));
            if Combinator::reads_as_built_in(name) || may_capture && captures {
                *name = unused.next().expect("there is always another number");
            } else {
                scopes_end[number] = end;
            }
        }
    }

    /// Returns the scope of the binder at each level, as a range of node ids. Nodes are numbered as they are built,
    /// so the range starts at the binder's variable and ends at its finished lambda.
    fn scopes(&self) -> Vec<(Id, Id)> {
        let mut scopes = vec![(0, 0); self.binders.len()];
        for id in 0..self.graph.len() as Id {
            let Node::App(f, _) = self.graph.node(id) else {
                if let Some(level) = self.graph.level(id) {
                    scopes[level as usize].0 = id;
                }
                continue;
            };
            if let Some(level) = self.bound_by(&self.graph, f) {
                scopes[level as usize].1 = id;
            }
        }
        scopes
    }
}
