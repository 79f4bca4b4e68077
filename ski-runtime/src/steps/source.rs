//! A lambda term written as the five rules see it: with every parenthesis, definitions
//! substituted, and numerals and other combinators spelled in S and K.

use crate::error::Error;
use crate::syntax::{Expr, ExprId, Lambda};
use crate::term::{Combinator, Level};
use alloc::{
    collections::BTreeSet,
    format,
    string::{String, ToString},
    vec,
    vec::Vec,
};

/// What goes between two terms in parentheses.
pub(super) fn separator(first: &str, second: &str) -> &'static str {
    let is_name = |term: &str| !term.starts_with('(');
    let is_letter = |name: &str| name.chars().nth(1).is_none() && name.chars().all(char::is_alphabetic);
    if is_name(first) && is_name(second) && !(is_letter(first) && is_letter(second)) { " " } else { "" }
}

enum Step {
    Enter(ExprId),
    /// The argument of an application whose function starts at this offset.
    Argument(ExprId, usize),
    /// Closes an application, given where its function and its argument start.
    Close(usize, usize),
    CloseRecursion,
    /// Closes a binder, and gives its level its earlier name back.
    Unbind(Level, String),
}

pub(super) fn spell(lambda: &Lambda, limit: u64) -> Result<String, Error> {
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
                Expr::Combinator(combinator) => text += &crate::convert(&combinator.to_string())?.to_string(),
                Expr::Numeral(n) => text += &crate::convert(&n.to_string())?.to_string(),
                Expr::Definition { value: inner, .. } | Expr::Let { body: inner, .. } => {
                    steps.push(Step::Enter(inner))
                }
                Expr::App(f, x) => {
                    text.push('(');
                    steps.extend([Step::Argument(x, text.len()), Step::Enter(f)]);
                }
                expr @ (Expr::Lambda { level, name, body } | Expr::Recursive { level, name, body }) => {
                    let mut name = String::from(lambda.name(name));
                    if Combinator::named(&name).is_some() || substitutes && taken.contains(&name) {
                        name = unused.next().expect("there is always another number");
                    }
                    taken.insert(name.clone());
                    if let Expr::Recursive { .. } = expr {
                        text += &format!("((\\{name}.{})", twice(&name));
                        steps.push(Step::CloseRecursion);
                    }
                    text += &format!("(\\{name}.");
                    names.resize(names.len().max(level as usize + 1), String::new());
                    steps.push(Step::Unbind(level, core::mem::replace(&mut names[level as usize], name)));
                    steps.push(Step::Enter(body));
                }
            },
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
