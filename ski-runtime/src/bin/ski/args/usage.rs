//! Turns the words of the command line into a `Command`, and forgives or explains common mistakes.

use super::commands::{Cli, Command, ResultKind};
use clap::{CommandFactory, Parser, error::ErrorKind};
use ski_runtime::{Algorithm, Format};
use std::{ffi::OsString, path::Path};

/// Returns the command to run. On bad usage, prints an error and exits with status 2.
pub fn command_or_exit() -> Command {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    move_command_first(&mut words);
    indent_leading_comments(&mut words);
    let Cli { command, judge } = Cli::parse_from(words);
    let command = command.unwrap_or(Command::Judge(judge));
    let Some((name, conflict)) = conflict(&command) else { return command };
    let mut cli = Cli::command();
    cli.build();
    cli.find_subcommand_mut(name)
        .expect("it was just parsed")
        .error(ErrorKind::ArgumentConflict, conflict)
        .exit()
}

/// Finds the conflicts that depend on a flag's value, which clap does not check. Returns the command's name
/// and a message.
fn conflict(command: &Command) -> Option<(&'static str, &'static str)> {
    Some(match command {
        Command::Convert(args)
            if args.explain
                && (matches!(args.conversion.algorithm, Some(Algorithm::Kiselyov | Algorithm::Smallest))
                    || !matches!(args.format, Format::Full | Format::Minimal)) =>
        {
            (
                "convert",
                "--explain needs the algorithm `plain`, `curry` or `turner`, and the format `full` or `minimal`",
            )
        }
        Command::Eval(args) if args.trace && args.kind.is_some_and(|kind| kind != ResultKind::Term) => {
            ("eval", "--trace implies `--as term`, so it cannot be used with another `--as`")
        }
        Command::Eval(args) if args.beta && args.kind.is_some_and(|kind| kind != ResultKind::Lambda) => {
            ("eval", "--beta implies `--as lambda`, so it cannot be used with another `--as`")
        }
        Command::Eval(args) if args.eta && args.kind.is_some_and(|kind| kind != ResultKind::Lambda) => {
            ("eval", "--eta implies `--as lambda`, so it cannot be used with another `--as`")
        }
        Command::Eval(args)
            if args.format.is_some() && !args.trace && args.kind != Some(ResultKind::Term) =>
        {
            ("eval", "--format is for combinators: add `--as term` or `--trace`")
        }
        Command::Eval(args) if args.trace && args.format == Some(Format::Dot) => {
            ("eval", "--trace prints each step on one line, so it cannot use the format `dot`")
        }
        Command::Eval(args)
            if args.conversion.no_eta
                && args.conversion.algorithm.is_none()
                && args.conversion.basis.is_empty() =>
        {
            ("eval", "--no-eta is for a conversion: add `--algorithm` or `--basis`")
        }
        Command::Run(args) if args.chosen_io().is_none() => (
            "run",
            "only Lazy K and BLC have a default `--io`: add `--io lazyk`, `--io bits` or `--io bytes`",
        ),
        _ => return None,
    })
}

/// Lets flags come before the command: `ski --algorithm turner convert x` becomes
/// `ski convert --algorithm turner x`. If a file has the command's name, the word is left for the judge to
/// read.
fn move_command_first(words: &mut [OsString]) {
    let cli = Cli::command();
    let flags = || {
        cli.get_subcommands()
            .flat_map(clap::Command::get_arguments)
            .filter(|flag| flag.get_action().takes_values())
    };
    let mut at = 1;
    while let Some(flag) =
        words.get(at).and_then(|word| word.to_str()?.strip_prefix("--")).filter(|flag| !flag.is_empty())
    {
        at += 1 + usize::from(flags().any(|known| known.get_long() == Some(flag)));
    }
    if words.get(at).is_some_and(|word| cli.find_subcommand(word).is_some() && !Path::new(word).is_file()) {
        words[1..=at].rotate_right(1);
    }
}

/// Puts a space before an expression that starts with a `-- comment`, so that clap does not take it for a
/// flag.
fn indent_leading_comments(words: &mut [OsString]) {
    if words.get(1).is_some_and(|command| ["convert", "eval", "equal"].iter().any(|name| command == name)) {
        for word in words
            .iter_mut()
            .take_while(|word| *word != "--")
            .filter(|word| word.as_encoded_bytes().starts_with(b"-- "))
        {
            *word = OsString::from_iter([" ".as_ref(), word.as_os_str()]);
        }
    }
}

/// Returns a hint for a `word` that the judge could not find as a file, if it looks like a term or like a
/// misspelt command.
pub fn hint_for_missing_file(word: &str) -> Option<String> {
    if word.contains(['\\', 'λ', '(']) && !word.contains('/') {
        return Some(
            "for a term, use `ski convert` or `ski eval`; with no command, `ski` reads files of cases".into(),
        );
    }
    let cli = Cli::command();
    let distances = cli
        .get_subcommands()
        .map(|command| (strsim::damerau_levenshtein(word, command.get_name()), command.get_name()));
    let (_, name) = distances.min().filter(|&(distance, name)| {
        distance <= name.len().div_ceil(4) || word.len() > 2 && name.starts_with(word)
    })?;
    Some(format!("did you mean the command `ski {name}`?"))
}
