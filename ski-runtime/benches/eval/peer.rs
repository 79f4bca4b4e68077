//! The example programs as terms of the `lambda_calculus` crate, which has no `let`.

use lambda_calculus::combinators::Y;
use lambda_calculus::data::num::convert::IntoChurchNum;
use lambda_calculus::{Term, Var, abs, app};

/// The program applied to Church numerals.
pub fn term(source: &str, args: &[u64]) -> Term {
    let code: Vec<&str> = source.lines().filter(|line| !line.starts_with("--")).collect();
    let spaced = ["\\", ".", "(", ")", ";"]
        .iter()
        .fold(code.join(" "), |text, mark| text.replace(mark, &format!(" {mark} ")));
    let program = read(&mut spaced.split_whitespace().rev().collect(), &[]);
    args.iter().fold(program, |f, &n| app(f, numeral(n)))
}

pub fn numeral(n: u64) -> Term {
    (n as usize).into_church()
}

/// Reads from the end of `tokens`, up to whatever closes the term.
fn read<'a>(tokens: &mut Vec<&'a str>, scope: &[&'a str]) -> Term {
    let mut parts = Vec::new();
    while !matches!(tokens.last(), None | Some(&(")" | ";" | "in"))) {
        parts.push(match tokens.pop().unwrap() {
            "(" => (read(tokens, scope), tokens.pop()).0,
            "\\" => {
                let (name, _dot) = (tokens.pop().unwrap(), tokens.pop());
                abs(read(tokens, &[scope, &[name]].concat()))
            }
            "let" => definition(tokens, scope),
            name => Var(scope.len() - scope.iter().rposition(|&bound| bound == name).unwrap()),
        });
    }
    parts.into_iter().reduce(app).unwrap()
}

/// `(\name. rest) value`, with a fixed point only where the value uses its own name.
fn definition<'a>(tokens: &mut Vec<&'a str>, scope: &[&'a str]) -> Term {
    let (name, _equals) = (tokens.pop().unwrap(), tokens.pop());
    let (inner, start) = ([scope, &[name]].concat(), tokens.clone());
    let mut value = app(Y(), abs(read(tokens, &inner)));
    if !start[tokens.len()..].contains(&name) {
        value = read(&mut { start }, scope);
    }
    let rest = if tokens.pop() == Some(";") { definition(tokens, &inner) } else { read(tokens, &inner) };
    app(abs(rest), value)
}
