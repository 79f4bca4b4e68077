//! A table of combinators, or a parsed expression, into the graph.

use super::Recovery;
use super::graph::{Graph, NONE, Sharing};
use crate::reducer::word::Shape;
use alloc::vec::Vec;
use ski_core::collections::Names;
use ski_core::lambda::{Expr, ExprId, Lambda};
use ski_core::term::{Id, Node, Table};

/// The term of `table` with its lambdas recovered, or `None` if it must run as it is written.
/// The graph may grow to `room` bytes.
pub(crate) fn table(graph: &mut Graph, names: &mut Names, table: Table<'_>, room: usize) -> Option<Id> {
    let mut recovery = Recovery::new(graph, table.len(), room);
    let mut ids: Vec<Id> = Vec::with_capacity(table.len());
    for node in table.nodes() {
        ids.push(match node {
            Node::App(f, x) => recovery.settle(ids[f as usize], ids[x as usize]),
            Node::Combinator(combinator) => recovery.graph.combinator(combinator),
            Node::Free(name) => recovery.graph.free(names.number(table.name(name))),
        });
    }
    recovery.recover(ids[table.root() as usize])
}

/// The lambdas as they are written, and any combinators among them recovered, unless they are too large.
pub(crate) fn expression(graph: &mut Graph, names: &mut Names, lambda: &Lambda, room: usize) -> Option<Id> {
    let mut recovery = Recovery::new(graph, lambda.exprs.len(), room);
    let mut terms: Vec<Id> = Vec::with_capacity(lambda.exprs.len());
    // By level, the variable of the binder that has it now.
    let mut variables: Vec<Id> = Vec::new();
    // How many lambdas have ended in a row.
    let mut binders = 0;
    for (index, (expr, uses)) in lambda.exprs.iter().zip(lambda.uses()).enumerate() {
        let of = |id: ExprId| terms[id.index()];
        let graph = &mut *recovery.graph;
        let term = match *expr {
            Expr::Bound(level) | Expr::Recur(level) => {
                variables.resize(level as usize, NONE);
                variables.push(graph.variable());
                variables[level as usize]
            }
            _ if uses == 0 => NONE,
            Expr::Free(name) => graph.free(names.number(lambda.names.get(name))),
            Expr::Combinator(combinator) => graph.combinator(combinator),
            Expr::Numeral(0) => graph.constructor(Shape { arity: 2, tag: 1 }, &[]),
            Expr::Numeral(n) => graph.integer(n),
            Expr::App(f, x) => recovery.settle(of(f), of(x)),
            Expr::Definition { value: inner, .. } | Expr::Let { body: inner, .. } => of(inner),
            Expr::Lambda { body, .. } if is_lambda_body(lambda, index) => {
                binders += 1;
                of(body)
            }
            Expr::Lambda { level, body, .. } => {
                let parameters = &variables[level as usize..][..=core::mem::take(&mut binders)];
                let body = recovery.recover(of(body))?;
                recovery.graph.lambda(parameters, body, Sharing::Arguments)
            }
            Expr::Recursive { level, body, .. } => {
                let (knot, body) = (variables[level as usize], recovery.recover(of(body))?);
                recovery.graph.fix(knot, knot, body).expect("the variable is the knot")
            }
        };
        if recovery.is_too_large() {
            return None;
        }
        terms.push(term);
    }
    recovery.recover(terms[lambda.root.index()])
}

/// Whether the expression at `index` is the whole body of a lambda.
fn is_lambda_body(lambda: &Lambda, index: usize) -> bool {
    matches!(lambda.exprs.get(index + 1), Some(Expr::Lambda { body, .. }) if body.index() == index)
}
