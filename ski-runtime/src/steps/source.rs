//! A lambda term written as the rules see it: with every parenthesis, definitions substituted or
//! bound, and numerals and other combinators spelled in those of the algorithm.

use crate::convert::Definitions;
use crate::error::Error;
use crate::syntax::{Expr, ExprId, Lambda};
use crate::term::{Basis, Combinator, Graph, Id, Level, MAX_NODES, numeral};
use alloc::{
    collections::BTreeSet,
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};

/// What goes between a text and the next: a space only where two names would run together.
pub(super) fn separator(first: &str, second: &str) -> &'static str {
    let is_mark = |c: char| "()\\. ".contains(c);
    let names = [first.rsplit(is_mark).next(), second.split(is_mark).next()].map(Option::unwrap_or_default);
    let is_letter = |name: &&str| name.chars().nth(1).is_none() && name.chars().all(char::is_alphabetic);
    if names.contains(&"") || names.iter().all(is_letter) { "" } else { " " }
}

pub(super) fn append(text: &mut String, next: &str) {
    text.extend([separator(text, next), next]);
}

enum Step {
    Enter(ExprId),
    /// The argument of an application whose function starts at this offset.
    Argument(ExprId, usize),
    /// Closes an application, given where its function and its argument start.
    Close(usize, usize),
    Bind {
        level: Level,
        name: u32,
        body: ExprId,
        is_recursive: bool,
    },
    CloseRecursion,
    /// Closes a binder, and gives its level its earlier name back.
    Unbind(Level, String),
}

pub(super) fn spell(lambda: &Lambda, plan: &Definitions, basis: Basis, limit: u64) -> Result<String, Error> {
    // Only substitution can move a name under another binder of that name.
    let substitutes = lambda.exprs().iter().any(|expr| matches!(expr, Expr::Let { .. }));
    let mut taken: BTreeSet<String> = lambda.free_names().map(String::from).collect();
    let written: BTreeSet<&str> = lambda.names().collect();
    let mut unused = (1u64..).map(|n| format!("_{n}")).filter(|name| !written.contains(name.as_str()));
    let mut names: Vec<String> = Vec::new();
    let mut text = String::new();
    let mut steps = vec![Step::Enter(lambda.root())];
    while let Some(step) = steps.pop() {
        match step {
            Step::Enter(id) => match lambda.expr(id) {
                Expr::Free(name) => text += lambda.name(name),
                Expr::Bound(level) => text += &names[level as usize],
                Expr::Recur(level) => text += &twice(&names[level as usize]),
                Expr::Combinator(combinator) => {
                    text += &constant(|graph| crate::term::spell(graph, combinator, basis))?
                }
                Expr::Numeral(n) => text += &constant(|graph| numeral(graph, n, basis))?,
                Expr::Definition { level, .. } if plan.is_bound(id.index()) => text += &names[level as usize],
                Expr::Let { definition, body } if plan.is_bound(definition.index()) => {
                    let Expr::Definition { level, name, value } = lambda.expr(definition) else {
                        unreachable!("it is one")
                    };
                    text.push('(');
                    steps.extend([
                        Step::Argument(value, text.len()),
                        Step::Bind { level, name, body, is_recursive: false },
                    ]);
                }
                Expr::Definition { value: inner, .. } | Expr::Let { body: inner, .. } => {
                    steps.push(Step::Enter(inner))
                }
                Expr::App(f, x) => {
                    text.push('(');
                    steps.extend([Step::Argument(x, text.len()), Step::Enter(f)]);
                }
                Expr::Lambda { level, name, body } => {
                    steps.push(Step::Bind { level, name, body, is_recursive: false })
                }
                Expr::Recursive { level, name, body } => {
                    steps.push(Step::Bind { level, name, body, is_recursive: true })
                }
            },
            Step::Bind { level, name, body, is_recursive } => {
                let mut name = String::from(lambda.name(name));
                if Combinator::reads_as_built_in(&name) || substitutes && taken.contains(&name) {
                    name = unused.next().expect("there is always another number");
                }
                taken.insert(name.clone());
                if is_recursive {
                    text += &format!("((\\{name}.{})", twice(&name));
                    steps.push(Step::CloseRecursion);
                }
                text += &format!("(\\{name}.");
                names.resize(names.len().max(level as usize + 1), String::new());
                steps.push(Step::Unbind(level, core::mem::replace(&mut names[level as usize], name)));
                steps.push(Step::Enter(body));
            }
            Step::Argument(x, start) => steps.extend([Step::Close(start, text.len()), Step::Enter(x)]),
            Step::Close(f, x) => {
                text.insert_str(x, separator(&text[f..x], &text[x..]));
                text.push(')');
            }
            Step::CloseRecursion => text.push(')'),
            Step::Unbind(level, earlier) => {
                taken.remove(&core::mem::replace(&mut names[level as usize], earlier));
                text.push(')');
            }
        }
        if text.len() as u64 > limit {
            return Err(Error::output_limit("the derivation", None, limit));
        }
    }
    Ok(text)
}

fn twice(name: &str) -> String {
    format!("({name}{}{name})", separator(name, name))
}

fn constant(build: impl FnOnce(&mut Graph) -> Result<Id, Error>) -> Result<String, Error> {
    let mut graph = Graph::new(MAX_NODES);
    build(&mut graph).map(|root| graph.finish(root, |_| "").to_string())
}
