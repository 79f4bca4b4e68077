//! The two entry points of recovery, which put a table of combinators or a parsed expression into the graph.

use super::cheap::CheapRedexes;
use super::search::Search;
use super::state::Recovery;
use crate::reducer::dag::{Dag, NONE, Sharing};
use crate::reducer::word::Variant;
use alloc::vec::Vec;
use ski_core::collections::Names;
use ski_core::lambda::{Expr, ExprId, Lambda};
use ski_core::term::{Combinator, Id, Node, Table};

/// Adds the term in `table` to the graph with its lambdas recovered, and returns its root. Returns `None` if
/// the result would be too large, in which case the term must run as it is written.
pub(crate) fn table(recovery: Recovery<'_>, names: &mut Names, table: Table<'_>) -> Option<Id> {
    let (mut search, mut cheap) = (Search::new(recovery), CheapRedexes::default());
    let mut ids: Vec<Id> = Vec::with_capacity(table.len());
    for node in table.nodes() {
        ids.push(match node {
            Node::App(f, x) => cheap.apply(&mut search.state, ids[f as usize], ids[x as usize]),
            Node::Combinator(Combinator::Numeral(n)) => numeral(search.state.dag, n),
            Node::Combinator(Combinator::Y) => fixed_point(&mut search.state),
            Node::Combinator(combinator) => search.state.dag.combinator(combinator),
            Node::Free(name) => search.state.dag.free(names.number(table.name(name))),
        });
    }
    search.recover(ids[table.root() as usize])
}

fn numeral(dag: &mut Dag, n: u64) -> Id {
    if n == 0 { dag.constructor(Variant { arity: 2, tag: 1 }, &[]) } else { dag.integer(n) }
}

/// Adds `Y` as `\f. let x = f x in x`, which makes a cycle.
fn fixed_point(recovery: &mut Recovery<'_>) -> Id {
    let (f, x) = (recovery.dag.variable(), recovery.dag.variable());
    let call = recovery.dag.app(f, x);
    let cycle = recovery.dag.fix(x, x, call).expect("the variable is the name");
    recovery.lambda(&[f], cycle, Sharing::Arguments)
}

/// Adds a parsed expression to the graph, and returns its root. Its lambdas stay as they are written, and any
/// combinators among them are recovered. Returns `None` if the result would be too large.
pub(crate) fn expression(recovery: Recovery<'_>, names: &mut Names, lambda: &Lambda) -> Option<Id> {
    let (mut search, mut cheap) = (Search::new(recovery), CheapRedexes::default());
    let mut terms: Vec<Id> = Vec::with_capacity(lambda.exprs.len());
    // The variable of each binder that is in scope, indexed by the binder's level.
    let mut variables: Vec<Id> = Vec::new();
    // How many directly nested lambdas are waiting to be joined to the lambda around them. In this way
    // `\x. \y. M` becomes one binder with two parameters.
    let mut binders = 0;
    for (index, (expr, uses)) in lambda.exprs.iter().zip(lambda.uses()).enumerate() {
        let of = |id: ExprId| terms[id.index()];
        let dag = &mut *search.state.dag;
        let term = match *expr {
            Expr::Bound(level, _) | Expr::Recur(level, _) => {
                variables.resize(level as usize, NONE);
                variables.push(dag.variable());
                variables[level as usize]
            }
            _ if uses == 0 => NONE,
            Expr::Free(name) => dag.free(names.number(lambda.names.get(name))),
            Expr::Combinator(combinator) => dag.combinator(combinator),
            Expr::Numeral(n) => numeral(dag, n),
            Expr::App(f, x) => cheap.apply(&mut search.state, of(f), of(x)),
            Expr::Definition { value: inner, .. } | Expr::Let { body: inner, .. } => of(inner),
            Expr::Lambda { body, .. } if is_lambda_body(lambda, index) => {
                binders += 1;
                of(body)
            }
            Expr::Lambda { level, body, .. } => {
                let parameters = &variables[level as usize..][..=core::mem::take(&mut binders)];
                let body = search.recover(of(body))?;
                search.state.lambda(parameters, body, Sharing::Arguments)
            }
            Expr::Recursive { level, body, .. } => {
                let (name, body) = (variables[level as usize], search.recover(of(body))?);
                search.state.dag.fix(name, name, body).expect("the variable is the name")
            }
        };
        if search.state.is_too_large() {
            return None;
        }
        terms.push(term);
    }
    search.recover(terms[lambda.root.index()])
}

/// Whether the expression at `index` is the whole body of a lambda.
fn is_lambda_body(lambda: &Lambda, index: usize) -> bool {
    matches!(lambda.exprs.get(index + 1), Some(Expr::Lambda { body, .. }) if body.index() == index)
}
