//! The lines of `ski repl`: with editing, history and completion at a terminal, and plain from a pipe.

use super::pipe::Pipe;
use crate::report::{self, Abort};
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::{CompletionType, Config, Context, Helper, highlight, hint, history::FileHistory, validate};
use std::io::{self, IsTerminal};
use std::path::PathBuf;

pub enum Editor {
    Terminal(Box<rustyline::Editor<Completions, FileHistory>>),
    Pipe(Pipe),
}

/// What Tab completes.
pub struct Completions(Vec<String>);

impl Editor {
    pub fn new() -> Result<Self, Abort> {
        if !io::stdin().is_terminal() {
            return Ok(Self::Pipe(Pipe::default()));
        }
        let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List).build();
        let mut editor = rustyline::Editor::with_config(config).map_err(failure)?;
        // There is no history at first, and there may be nowhere to keep one.
        if let Some(path) = history() {
            _ = editor.load_history(&path);
        }
        Ok(Self::Terminal(Box::new(editor)))
    }

    pub fn is_interactive(&self) -> bool {
        matches!(self, Self::Terminal(_))
    }

    /// The next line, if there is one. Ctrl-C gives an empty one.
    pub fn read<'a>(&mut self, names: impl Iterator<Item = &'a str>) -> Result<Option<String>, Abort> {
        let editor = match self {
            Self::Terminal(editor) => editor,
            Self::Pipe(pipe) => return pipe.read().map_err(|error| report::io_error("read <stdin>", &error)),
        };
        editor.set_helper(Some(Completions(names.map(String::from).collect())));
        match editor.readline("ski> ") {
            Ok(line) => {
                if let Some(path) = history().filter(|path| {
                    path.parent().is_some_and(|folder| std::fs::create_dir_all(folder).is_ok())
                }) {
                    _ = editor.append_history(&path);
                }
                Ok(Some(line))
            }
            Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
            Err(ReadlineError::Eof) => Ok(None),
            Err(error) => Err(failure(error)),
        }
    }
}

fn failure(error: ReadlineError) -> Abort {
    report::io_error("read the terminal", &io::Error::other(error))
}

fn history() -> Option<PathBuf> {
    let folder = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let state = folder("XDG_STATE_HOME")
        .or_else(|| folder("LOCALAPPDATA"))
        .or_else(|| Some(folder("HOME")?.join(".local/state")));
    Some(state?.join("ski/history"))
}

impl Completer for Completions {
    type Candidate = String;

    fn complete(&self, line: &str, end: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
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
