//! The lines of `ski repl`: with editing, history and completion at a terminal, and plain from a pipe.

use crate::report::{self, Stop};
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::{CompletionType, Config, Context, Helper, highlight, hint, history::FileHistory, validate};
use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

pub enum Editor {
    Terminal(Box<rustyline::Editor<Names, FileHistory>>),
    /// With the lines that have been read and not yet given out.
    Pipe(VecDeque<String>),
}

/// What Tab completes.
pub struct Names(Vec<String>);

impl Editor {
    pub fn new() -> Result<Self, Stop> {
        if !io::stdin().is_terminal() {
            return Ok(Self::Pipe(VecDeque::new()));
        }
        let config = Config::builder().auto_add_history(true).completion_type(CompletionType::List).build();
        let mut editor = rustyline::Editor::with_config(config).map_err(failure)?;
        // There is no history at first, and there may be nowhere to keep one.
        history().into_iter().for_each(|path| _ = editor.load_history(&path));
        Ok(Self::Terminal(Box::new(editor)))
    }

    pub fn is_interactive(&self) -> bool {
        matches!(self, Self::Terminal(_))
    }

    /// The next line, if there is one. Ctrl-C gives an empty one.
    pub fn read<'a>(&mut self, names: impl Iterator<Item = &'a str>) -> Result<Option<String>, Stop> {
        let editor = match self {
            Self::Terminal(editor) => editor,
            Self::Pipe(lines) => {
                if lines.is_empty() {
                    *lines = piped_lines().map_err(|error| report::io_error("read <stdin>", &error))?;
                }
                return Ok(lines.pop_front());
            }
        };
        editor.set_helper(Some(Names(names.map(String::from).collect())));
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

/// The lines up to the next line feed, so that each is answered as it arrives.
fn piped_lines() -> io::Result<VecDeque<String>> {
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    input.read_until(b'\n', &mut bytes)?;
    // In UTF-16 that byte need not end a line.
    if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] = bytes[..] {
        input.read_to_end(&mut bytes)?;
    }
    let text = ski_runtime::decode(&bytes).replace("\r\n", "\n");
    Ok(text.split_terminator(['\n', '\r']).map(String::from).collect())
}

fn failure(error: ReadlineError) -> Stop {
    report::io_error("read the terminal", &io::Error::other(error))
}

fn history() -> Option<PathBuf> {
    let folder = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let state = folder("XDG_STATE_HOME")
        .or_else(|| folder("LOCALAPPDATA"))
        .or_else(|| Some(folder("HOME")?.join(".local/state")));
    Some(state?.join("ski/history"))
}

impl Completer for Names {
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

impl hint::Hinter for Names {
    type Hint = String;
}

impl highlight::Highlighter for Names {}
impl validate::Validator for Names {}
impl Helper for Names {}
