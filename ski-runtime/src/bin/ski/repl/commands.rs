//! Parses the commands, which are the lines that start with a colon.

use super::flags::{FlagReader, Flags, first_word};
use super::paths;

pub const NAMES: [&str; 10] =
    [":convert", ":beta", ":trace", ":equal", ":explain", ":show", ":load", ":reload", ":help", ":quit"];

pub const HELP: &str = r"TERM                        reduce a term, such as (\x. x) y or add 2 3
NAME PARAMETERS = TERM      define a name; an indented line continues it
:convert [ALGORITHM] TERM   convert to combinators: --algorithm NAME, --basis LIST, --no-eta
:explain [ALGORITHM] TERM   show that conversion one rule at a time
:beta [FLAGS] TERM          show each beta step: --order ORDER, --eta, --max-steps N
:trace [FLAGS] TERM         show each step of its combinators: --max-steps N
:equal TERM = TERM          tell whether the two are equal by beta and eta
:show [NAME]                show your definitions, or the definition of one name
:load FILE                  add a file's definitions
:reload                     read the loaded files again, and update what uses them
:help, :quit                Tab completes a name, and Ctrl-C stops a reduction";

pub enum Command {
    Convert(Flags),
    Beta(Flags),
    /// The number is the step limit, if the command gives one.
    Trace(Option<u64>),
    Equal,
    Show,
    Load,
    Reload,
    Help,
    Quit,
}

impl Command {
    pub fn takes_term(&self) -> bool {
        matches!(self, Self::Convert(_) | Self::Beta(_) | Self::Trace(_) | Self::Equal)
    }
}

pub fn is_command(line: &str) -> bool {
    line.trim_start().strip_prefix(':').is_some_and(|rest| !rest.starts_with('='))
}

/// Returns the command that a word alone on a line was likely meant to be.
pub fn meant_by(word: &str) -> Option<&'static str> {
    match word {
        "quit" | "exit" => Some(":quit"),
        "help" => Some(":help"),
        _ => None,
    }
}

/// Reads a command, whose name may be cut short as in `:q`, and returns it with the term or the file that it
/// works on. `is_defined` recognises the user's names. The error is a message for the user.
pub fn parse(line: &str, is_defined: &dyn Fn(&str) -> bool) -> Result<(Command, String), String> {
    let (word, mut rest) = first_word(line);
    let name = NAMES.into_iter().find(|name| word.len() > 1 && name.starts_with(word));
    let name = name.ok_or_else(|| format!("unknown command `{word}`"))?;
    let mut reader = FlagReader::new(name);
    if name == ":load" {
        let (file, after) = split_file(rest);
        return reader.trailing(after).map(|()| (Command::Load, file.into()));
    }
    if name == ":beta" {
        // An order or `eta` may come with no dashes, unless the user has given that word a meaning.
        loop {
            rest = reader.leading(rest)?;
            match first_word(rest) {
                (word, term) if !term.is_empty() && !is_defined(word) && reader.bare(word) => rest = term,
                _ => break,
            }
        }
    }
    let (term, mut flags) = (reader.around_term(rest)?, reader.flags);
    let command = match name {
        ":convert" | ":explain" => {
            flags.is_explained |= name == ":explain";
            let ((first, after), flagged) = (first_word(&term), flags.conversion.algorithm);
            // Beside `--algorithm`, a word that the user has defined is part of the term.
            match (flagged, first.parse().ok().filter(|_| flagged.is_none() || !is_defined(first))) {
                (Some(flagged), Some(named)) if flagged != named => {
                    return Err(format!("choose one algorithm, `{named}` or `{flagged}`"));
                }
                (_, Some(algorithm)) if !after.is_empty() => {
                    flags.conversion.algorithm = Some(algorithm);
                    return Ok((Command::Convert(flags), after.into()));
                }
                _ => Command::Convert(flags),
            }
        }
        ":show" => return Ok((Command::Show, term.split(" --").next().unwrap_or_default().trim().into())),
        ":beta" => Command::Beta(flags),
        ":trace" => Command::Trace(flags.max_steps),
        ":equal" => Command::Equal,
        ":reload" => Command::Reload,
        ":help" => Command::Help,
        _ => Command::Quit,
    };
    Ok((command, term))
}

/// Splits `text` before its flags or its comment. The name of a file that exists may have `--` in it.
fn split_file(text: &str) -> (&str, &str) {
    let mut ends = text
        .match_indices("--")
        .map(|(at, _)| at)
        .filter(|&at| at == 0 || text[..at].ends_with(char::is_whitespace));
    let exists = |end: &usize| paths::typed(text[..*end].trim_end()).exists();
    let end =
        ends.clone().chain([text.len()]).filter(exists).last().or_else(|| ends.next()).unwrap_or(text.len());
    (text[..end].trim_end(), &text[end..])
}
