//! The term that the search starts from: unused definitions are gone, those used once are in
//! place, and the others stand as near to their uses as they can.

use super::moves::sink;
use crate::indexed::{Form, Shape, Terms};
use crate::syntax::{Expr, ExprId, Lambda};
use crate::term::{Id, Level};
use alloc::{vec, vec::Vec};

enum Step {
    Enter(ExprId),
    Apply,
    /// Ends a binder, and gives its level the depth that it had before.
    Unbind(Level, u32),
    Tie,
    Define,
}

/// Moving a definition rebuilds its whole scope, so after this much work the rest stay put.
const TIDYING: u64 = 2_000_000;

/// `None` if even building the term takes too long.
pub(super) fn start(lambda: &Lambda) -> Option<(Terms, Id)> {
    let mut terms = Terms::new();
    terms.deadline = 3 * TIDYING;
    build(lambda, &mut terms).map(|term| (terms, term))
}

fn build(lambda: &Lambda, terms: &mut Terms) -> Option<Id> {
    let uses = lambda.uses();
    // By level, how many binders are outside the one that now has it.
    let mut depths = vec![0; lambda.exprs().len()];
    let mut depth = 0;
    let mut done: Vec<Id> = Vec::new();
    let mut steps = vec![Step::Enter(lambda.root())];
    while let Some(step) = steps.pop() {
        (terms.work <= terms.deadline).then_some(())?;
        let mut bind = |steps: &mut Vec<Step>, level: Level, body| {
            let outside = core::mem::replace(&mut depths[level as usize], depth);
            steps.extend([Step::Unbind(level, outside), Step::Enter(body)]);
            depth += 1;
        };
        let term = match step {
            Step::Enter(id) => match lambda.expr(id) {
                Expr::Free(name) => terms.add(Shape::Free(name)),
                Expr::Combinator(combinator) => terms.combinator(combinator)?,
                Expr::Numeral(n) => terms.numeral(n)?,
                Expr::Definition { value, .. } if uses[id.index()] == 1 => {
                    steps.push(Step::Enter(value));
                    continue;
                }
                Expr::Bound(level) | Expr::Recur(level) | Expr::Definition { level, .. } => {
                    terms.var(depth - 1 - depths[level as usize])
                }
                Expr::App(f, x) => {
                    steps.extend([Step::Apply, Step::Enter(x), Step::Enter(f)]);
                    continue;
                }
                Expr::Lambda { level, body, .. } => {
                    bind(&mut steps, level, body);
                    continue;
                }
                Expr::Recursive { level, body, .. } => {
                    steps.push(Step::Tie);
                    bind(&mut steps, level, body);
                    continue;
                }
                Expr::Let { definition, body } => {
                    match lambda.expr(definition) {
                        Expr::Definition { level, value, .. } if uses[definition.index()] > 1 => {
                            steps.extend([Step::Define, Step::Enter(value)]);
                            bind(&mut steps, level, body);
                        }
                        _ => steps.push(Step::Enter(body)),
                    }
                    continue;
                }
            },
            Step::Apply => {
                let (x, f) = (done.pop()?, done.pop()?);
                terms.app(f, x)
            }
            Step::Unbind(level, outside) => {
                (depths[level as usize], depth) = (outside, depth - 1);
                terms.lam(done.pop()?)
            }
            Step::Tie => terms.tie(Form::SelfAfter(0), done.pop()?),
            Step::Define => {
                let (value, scope) = (done.pop()?, done.pop()?);
                match terms.shape(scope) {
                    Shape::Lam(body) if terms.work < TIDYING => sink(terms, body, value, u32::MAX),
                    _ => terms.app(scope, value),
                }
            }
        };
        done.push(term);
    }
    done.pop().filter(|_| terms.work <= terms.deadline)
}
