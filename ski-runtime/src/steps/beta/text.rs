//! A term in the user's names. A binder gets primes only where it would capture.

use super::term::{Name, Token, with_depths};
use crate::term::Names;
use alloc::{collections::BTreeMap, format, string::String, vec, vec::Vec};
use core::ops::Range;

/// What a variable or a name means: the place of its binder, or `usize::MAX` less its name.
type Referent = usize;

enum Task {
    /// The next term, and whether it needs parentheses if it is a lambda, and if it is an application.
    Term {
        as_lambda: bool,
        as_application: bool,
    },
    Text(&'static str),
    /// Ends the scope of the binder with this name, which hid that referent.
    Unbind(Name, Referent),
    /// ` in name`
    In(Name),
    EndOfMark,
}

const BODY: Task = Task::Term { as_lambda: false, as_application: false };

/// The text, and the bytes of the subterm that starts at the token `marked`.
pub(super) fn write(
    term: &[Token],
    marked: Option<usize>,
    names: &mut Names,
) -> (String, Option<Range<usize>>) {
    let (uses, ends) = (uses(term), ends(term));
    let (mut text, mut mark, mut at) = (String::new(), None, 0);
    // The name of each binder in scope, and by name what it means here.
    let (mut scope, mut meanings): (Vec<Name>, BTreeMap<Name, Referent>) = Default::default();
    let mut tasks = vec![BODY];
    while let Some(task) = tasks.pop() {
        let (as_lambda, as_application) = match task {
            Task::Term { as_lambda, as_application } => (as_lambda, as_application),
            other => {
                match other {
                    Task::Text(piece) => text += piece,
                    Task::In(name) => text.extend([" in ", &names.list()[name as usize]]),
                    Task::Unbind(name, hidden) => _ = (scope.pop(), meanings.insert(name, hidden)),
                    _ => mark = mark.map(|Range { start, .. }| start..text.len()),
                }
                continue;
            }
        };
        let token = term[at];
        if token.binds() && as_lambda || token.parts() == 2 && as_application {
            text.push('(');
            tasks.push(Task::Text(")"));
        }
        if marked == Some(at) {
            mark = Some(text.len()..text.len());
            tasks.push(Task::EndOfMark);
        }
        match token {
            Token::App => {
                let (function, argument) = (
                    Task::Term { as_lambda: true, as_application: false },
                    Task::Term { as_lambda: true, as_application: true },
                );
                tasks.extend([argument, Task::Text(" "), function]);
            }
            Token::Bound(index) => text += &names.list()[scope[scope.len() - 1 - index as usize] as usize],
            Token::Free(name) | Token::Defined(name, _) => text += &names.list()[name as usize],
            Token::Lambda(mut name) | Token::Recursive(mut name) => {
                let meaning = |name: Name| meanings.get(&name).copied().unwrap_or(usize::MAX - name as usize);
                let is_used = |referent| {
                    uses.get(uses.partition_point(|&pair| pair < (referent, at)))
                        .is_some_and(|&pair| pair < (referent, ends[at]))
                };
                while is_used(meaning(name)) {
                    name = names.number(&format!("{}'", names.list()[name as usize]));
                }
                tasks.push(Task::Unbind(name, meaning(name)));
                scope.push(name);
                meanings.insert(name, at);
                let is_lambda =
                    |place: Option<usize>| matches!(place.map(|place| term[place]), Some(Token::Lambda(_)));
                let spelled = names.list()[name as usize].as_str();
                if let Token::Recursive(_) = token {
                    text.extend(["let ", spelled, " = "]);
                    tasks.push(Task::In(name));
                } else {
                    text.extend([
                        if is_lambda(at.checked_sub(1)) { "" } else { "\\" },
                        spelled,
                        if is_lambda(Some(at + 1)) { " " } else { ". " },
                    ]);
                }
                tasks.push(BODY);
            }
        }
        at += 1;
    }
    (text, mark)
}

/// Each use's referent and place, in order.
fn uses(term: &[Token]) -> Vec<(Referent, usize)> {
    let (mut uses, mut binders) = (Vec::new(), Vec::new());
    for (at, (token, depth)) in with_depths(term).enumerate() {
        binders.truncate(depth as usize);
        match token {
            Token::Bound(index) => uses.push((binders[(depth - 1 - index) as usize], at)),
            Token::Free(name) | Token::Defined(name, _) => uses.push((usize::MAX - name as usize, at)),
            Token::Lambda(_) | Token::Recursive(_) => binders.push(at),
            Token::App => {}
        }
    }
    uses.sort_unstable();
    uses
}

/// By place, where the term that starts there ends.
pub(super) fn ends(term: &[Token]) -> Vec<usize> {
    let mut ends = vec![0; term.len()];
    for (at, token) in term.iter().enumerate().rev() {
        ends[at] = (0..token.parts()).fold(at + 1, |end, _| ends[end]);
    }
    ends
}
