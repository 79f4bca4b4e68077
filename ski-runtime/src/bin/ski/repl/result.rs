//! Prints the result of a term, with the ways in which it can be read.

use super::interrupt::INTERRUPT;
use crate::report::Abort;
use ski_core::error::is_mismatch;
use ski_core::options::for_commands::names_by_age;
use ski_core::syntax::lambda_of;
use ski_runtime::__private::list;
use ski_runtime::{Error, ErrorKind, Eval, Options};
use std::io::Write;

/// If a number, a list or a string has a lambda term of more bytes than this, the lambda term is left out.
const LINE: u64 = 80;

/// A result with more characters than this is cut short, and is not compared with the definitions.
const MOST_SHOWN: usize = 2000;

/// Comparing a result with a definition may never end, so each comparison gets only this many steps.
const STEPS_PER_COMPARISON: u64 = 10_000;
const MOST_NAMES: usize = 6;

/// The search for the names of one result ends after this much work, which takes under half a second.
/// A definition costs one unit for each of its nodes, including those of the definitions that it uses.
const MOST_NAMING_WORK: usize = 200_000;
/// The cost of a definition that cannot be read, or whose comparison reaches the step limit.
const WORK_OF_A_FAILURE: usize = 500;

/// Writes the normal form, and notes its readable form and the definitions in `options` that equal it.
pub fn print(eval: &Eval<'_>, options: &Options, free: &[String], out: &mut dyn Write) -> Result<(), Abort> {
    let (text, mut notes) = match readable(eval)? {
        None => (eval.lambda()?, Vec::new()),
        Some(readable) => match eval.clone().max_output(LINE).lambda() {
            Err(error) if error.kind() == ErrorKind::OutputLimit => return Ok(writeln!(out, "{readable}")?),
            text => (text?, vec![readable]),
        },
    };
    if let Some((end, _)) = text.char_indices().nth(MOST_SHOWN) {
        return Ok(writeln!(out, "{} ...", &text[..end])?);
    }
    notes.extend(names_of(&text, options, free).unwrap_or_default());
    Ok(writeln!(out, "{text}{}{}", if notes.is_empty() { "" } else { "  -- " }, notes.join(", "))?)
}

/// Returns the result as a number, a string or a list, if it is one. The empty list gets no note, because it
/// already shows the name `nil`.
fn readable(eval: &Eval<'_>) -> Result<Option<String>, Error> {
    // A number and a list are both cheap to try, because most other terms fail at their head.
    match eval.number() {
        Err(error) if is_mismatch(&error) => {}
        number => return Ok(Some(number?.to_string())),
    }
    let list = match list(eval.clone().max_output(MOST_SHOWN as u64).watched(&mut |_| {})) {
        Err(error) if is_mismatch(&error) => return Ok(None),
        list => list?,
    };
    let rest = if list.error.is_some() { " ..." } else { "" };
    Ok((list.text != "[]").then(|| as_string(&list.text).unwrap_or(list.text) + rest))
}

/// Writes a list of numbers as a string, if all are printable characters and at least half are ASCII letters.
fn as_string(list: &str) -> Option<String> {
    let codes = list[1..].trim_end_matches([']', ',', ' ']).split(", ");
    let text: String = codes.map(|code| char::from_u32(code.parse().ok()?)).collect::<Option<_>>()?;
    let is_printable = text.chars().all(|c| !c.is_control() || c == '\n' || c == '\t');
    let letters = text.chars().filter(char::is_ascii_alphabetic).count();
    (is_printable && 2 * letters >= text.chars().count()).then(|| format!("{text:?}"))
}

/// Returns the names of the definitions that equal the normal form `text`.
fn names_of(text: &str, options: &Options, free: &[String]) -> Result<Vec<String>, Error> {
    let result = Options::new().free(free).parse(text)?;
    let result = Eval::from(&result).max_steps(STEPS_PER_COMPARISON).interrupt(&INTERRUPT);
    let (mut names, mut work) = (Vec::<String>::new(), 0);
    // If the budget runs out, the names in the middle matter least. The oldest are the prelude's.
    let mut untried = names_by_age(options).into_iter();
    for turn in 0.. {
        let next = if turn % 2 == 0 { untried.next_back() } else { untried.next() };
        let Some(name) = next.filter(|_| work <= MOST_NAMING_WORK) else { break };
        let Ok(value) = options.parse(name) else {
            work += WORK_OF_A_FAILURE;
            continue;
        };
        work += lambda_of(&value).exprs.len();
        match result.equals(&Eval::from(&value)) {
            Ok(is_equal) => names.extend(is_equal.then(|| name.into())),
            Err(_) => work += WORK_OF_A_FAILURE,
        }
    }
    names.sort_unstable();
    names.truncate(MOST_NAMES);
    Ok(names)
}
