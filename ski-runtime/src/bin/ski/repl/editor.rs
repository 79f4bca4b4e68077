//! Reads the lines of `ski repl`. A terminal gets editing, history and completion, and a pipe gets none of
//! them.

use super::pipe::Pipe;
use super::{interrupt, paths};
use crate::report::{self, Abort};
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, CompletionType, Config, Context, Helper, highlight, hint, validate};
use ski_runtime::Diagnostic;
use std::io::{self, IsTerminal, Write};

const HISTORY_LINES: usize = 1000;

/// `rustyline` cannot edit on these terminals, and would write its prompt among the results.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

pub enum Editor {
    Terminal(Box<rustyline::Editor<Completions, FileHistory>>),
    Plain(Pipe),
}

pub enum Input {
    Lines(String),
    /// The user pressed Ctrl-C, or the line could not be read.
    Cancelled,
    End,
}

/// The names and commands that Tab completes.
pub struct Completions(Vec<String>);

impl Editor {
    pub fn new() -> Result<Self, Abort> {
        let is_plain =
            std::env::var("TERM").is_ok_and(|name| PLAIN_TERMINALS.contains(&name.to_lowercase().as_str()));
        if is_plain || !io::stdin().is_terminal() {
            return Ok(Self::Plain(Pipe::default()));
        }
        // The user must see the prompt even when the results go to a file.
        let behavior = if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
        let config =
            Config::builder().behavior(behavior).auto_add_history(true).completion_type(CompletionType::List);
        let config = config.max_history_size(HISTORY_LINES).map_err(failure)?.build();
        let mut editor = rustyline::Editor::with_config(config).map_err(failure)?;
        // An error is ignored, because the history file does not exist on the first run.
        if let Some(path) = paths::history() {
            _ = editor.load_history(&path);
        }
        Ok(Self::Terminal(Box::new(editor)))
    }

    /// Drops the lines that have arrived on a plain terminal and have not been read yet.
    pub fn drop_pending(&mut self) {
        if let Self::Plain(pipe) = self {
            pipe.drop_pending();
        }
    }

    /// Reads a line, or all the lines of a paste. `names` supplies the words that Tab completes.
    pub fn read(&mut self, prompt: &str, names: &dyn Fn() -> Vec<String>) -> Result<Input, Abort> {
        let editor = match self {
            Self::Terminal(editor) => editor,
            Self::Plain(pipe) => {
                let line = interrupt::at_prompt(|| {
                    if io::stdin().is_terminal() {
                        _ = io::stderr().write_all(prompt.as_bytes());
                    }
                    pipe.read()
                });
                let line = line.map_err(|error| report::io_error("read <stdin>", &error))?;
                return Ok(line.map_or(Input::End, Input::Lines));
            }
        };
        editor.set_helper(Some(Completions(names())));
        match editor.readline(prompt) {
            Ok(lines) => {
                if let Some(path) = paths::history().filter(|path| paths::make_folder_of(path).is_some()) {
                    _ = editor.append_history(&path);
                }
                Ok(Input::Lines(lines))
            }
            // The editor passes on a signal that comes while it waits for the key after Ctrl-V.
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => Ok(Input::Cancelled),
            Err(ReadlineError::Eof) => Ok(Input::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                let error = Diagnostic::error("the terminal has sent a byte that is not UTF-8", "");
                report::diagnostic(
                    error.help(
                        "that line is dropped, with what was pasted after it; the definitions are kept",
                    ),
                );
                Ok(Input::Cancelled)
            }
            Err(error) => Err(failure(error)),
        }
    }
}

fn failure(error: ReadlineError) -> Abort {
    report::io_error("read the terminal", &io::Error::other(error))
}

impl Completer for Completions {
    type Candidate = String;

    fn complete(&self, line: &str, end: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        if line[..end].trim().is_empty() {
            return Ok((end, vec!["  ".into()]));
        }
        if line.starts_with(":l") && line[..end].contains(' ') {
            let (start, paths) = FilenameCompleter::new().complete_path(line, end)?;
            return Ok((start, paths.into_iter().map(|path| path.replacement).collect()));
        }
        let start =
            line[..end].trim_end_matches(|c: char| !c.is_whitespace() && !"\\λ.()=;".contains(c)).len();
        Ok((start, self.0.iter().filter(|name| name.starts_with(&line[start..end])).cloned().collect()))
    }
}

impl hint::Hinter for Completions {
    type Hint = String;
}

impl highlight::Highlighter for Completions {}
impl validate::Validator for Completions {}
impl Helper for Completions {}
