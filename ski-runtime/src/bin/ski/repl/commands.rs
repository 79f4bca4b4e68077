//! The lines that start with a colon.

use crate::args::{OrderName, units};
use clap::ValueEnum;
use ski_core::syntax::{Unfinished, is_blank, unfinished};
use ski_runtime::{Algorithm, Order};

pub const NAMES: [&str; 7] = [":convert", ":beta", ":trace", ":equal", ":load", ":help", ":quit"];

pub const HELP: &str = r"TERM                        reduce a term, such as (\x. x) y or add 2 3
NAME PARAMETERS = TERM      define a name; an indented line goes on with it
:convert [ALGORITHM] TERM   convert it to combinators
:beta [FLAGS] TERM          show each beta step: --order ORDER, --eta, --max-steps N
:trace [FLAGS] TERM         show each step of its combinators: --max-steps N
:equal TERM = TERM          tell whether the two are equal by beta and eta
:load FILE                  add a file's definitions
:help, :quit                Tab completes a name, and Ctrl-C stops a reduction";

#[derive(Clone, Copy)]
pub enum Command {
    Convert(Algorithm),
    Beta(Flags),
    /// With the most steps.
    Trace(Option<u64>),
    Equal,
    Load,
    Help,
    Quit,
}

#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub order: Order,
    pub has_eta: bool,
    pub max_steps: Option<u64>,
}

pub fn is_command(line: &str) -> bool {
    line.trim_start().strip_prefix(':').is_some_and(|rest| !rest.starts_with('='))
}

/// The command of `line`, which may be cut short as in `:q`, and what it works on. `is_defined` tells
/// the user's names.
pub fn parse<'a>(line: &'a str, is_defined: &dyn Fn(&str) -> bool) -> Result<(Command, &'a str), String> {
    let (word, mut rest) = first_word(line);
    let command = match NAMES.into_iter().find(|name| word.len() > 1 && name.starts_with(word)) {
        Some(":convert") => {
            let (name, term) = first_word(rest);
            let algorithm = name.parse().ok().filter(|_| !term.is_empty());
            rest = if algorithm.is_some() { term } else { rest };
            Command::Convert(algorithm.unwrap_or_default())
        }
        Some(":beta") => Command::Beta(flags(&mut rest, is_defined)?),
        Some(":trace") => match flags(&mut rest, &|_| true)? {
            Flags { order: Order::Normal, has_eta: false, max_steps } => Command::Trace(max_steps),
            _ => return Err("`--order` and `--eta` are for `:beta`".into()),
        },
        Some(":equal") => Command::Equal,
        Some(":load") => Command::Load,
        Some(":help") => Command::Help,
        Some(":quit") => Command::Quit,
        _ => return Err(format!("unknown command `{word}`")),
    };
    Ok((command, rest))
}

/// Takes the flags from both ends of `text`. After the term they would be a comment.
fn flags(text: &mut &str, is_defined: &dyn Fn(&str) -> bool) -> Result<Flags, String> {
    let flags = leading_flags(Flags::default(), text, is_defined)?;
    let Some(end) = [" --order", " --eta", " --max-steps"].iter().filter_map(|flag| text.find(flag)).min()
    else {
        return Ok(flags);
    };
    let (term, mut rest) = text.split_at(end);
    // They are no flags inside a string or a block comment.
    if unfinished(term) == Some(Unfinished::Block) {
        return Ok(flags);
    }
    *text = term;
    let flags = leading_flags(flags, &mut rest, &|_| true)?;
    if is_blank(rest) { Ok(flags) } else { Err(format!("`{}` follows the flags", rest.trim())) }
}

/// A bare order or `eta` is one too, unless it is a name.
fn leading_flags(
    mut flags: Flags,
    text: &mut &str,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Flags, String> {
    let order = |name: &str| OrderName::from_str(name, false).map(Order::from);
    loop {
        let (word, mut rest) = first_word(text);
        let (flag, attached) = word.split_once('=').map_or((word, None), |(flag, value)| (flag, Some(value)));
        let is_bare = !rest.is_empty() && !is_defined(word);
        let mut value = || {
            let (next, after) = attached.map_or(first_word(rest), |value| (value, rest));
            rest = after;
            next
        };
        match (flag, order(word)) {
            ("--order", _) => {
                flags.order =
                    order(value()).map_err(|_| "`--order` is `normal`, `applicative`, `name` or `value`")?
            }
            ("--max-steps", _) => flags.max_steps = Some(units::count(value())?),
            ("--eta", _) => flags.has_eta = true,
            ("eta", _) if is_bare => flags.has_eta = true,
            (_, Ok(order)) if is_bare => flags.order = order,
            _ if word.len() > 2 && word.starts_with("--") => return Err(format!("unknown flag `{flag}`")),
            _ => return Ok(flags),
        }
        *text = rest;
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}
