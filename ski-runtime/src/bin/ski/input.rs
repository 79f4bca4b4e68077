//! Where the text comes from: an argument, a file or standard input.

use crate::args::{Reading, Source};
use crate::report::{self, Stop};
use ski_runtime::{Error, Expression, Options, decode};
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

/// A file of this many bytes is over the source limit in any encoding, so reading can stop there.
const MAX_FILE: u64 = 2 * Options::MAX_SOURCE as u64 + 1024;

/// What diagnostics call the file at `path`.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// Opens a file, or standard input for `-`. Someone at a terminal is told that we wait for `what`.
pub fn open(path: &Path, what: &str) -> io::Result<Box<dyn Read>> {
    if path != Path::new("-") {
        return Ok(Box::new(File::open(path)?));
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        report::note(format_args!("ski: waiting for {what}. End with {end}; see `ski --help` for more."));
    }
    Ok(Box::new(io::stdin().lock()))
}

impl Reading {
    /// The options for these flags, with each `--with` file read and checked.
    pub fn options(&self) -> Result<Options, Stop> {
        let mut options = Options::new().notation(self.notation).free(&self.free);
        for path in &self.with {
            options = if path.as_os_str() == "prelude" {
                options.with_prelude()
            } else {
                let Text { origin, text } = Text::of_file(path, "definitions")?;
                options.with(&origin, &text)
            };
        }
        options.parse("K")?;
        Ok(options)
    }
}

/// A source, and where it came from.
pub struct Text {
    origin: String,
    text: String,
}

impl Text {
    pub fn argument(origin: String, text: &OsStr) -> Self {
        Self { origin, text: text.to_string_lossy().into() }
    }

    pub fn read(source: &Source) -> Result<Self, Stop> {
        match &source.file {
            Some(path) => Self::of_file(path, "a lambda expression"),
            None => {
                Ok(Self::argument("<expression>".into(), source.expression.as_deref().unwrap_or_default()))
            }
        }
    }

    fn of_file(path: &Path, what: &str) -> Result<Self, Stop> {
        let (origin, mut bytes) = (name(path), Vec::new());
        match open(path, what).and_then(|file| file.take(MAX_FILE).read_to_end(&mut bytes)) {
            Ok(_) => Ok(Self { origin, text: decode(&bytes) }),
            Err(error) => Err(report::io_error(&format!("read {origin}"), &error)),
        }
    }

    /// The text's one term.
    pub fn term(&self, options: &Options) -> Result<Expression, Stop> {
        self.reported(options.parse(&self.text))
    }

    /// Runs `job` on each of the text's terms, up to the first that fails.
    pub fn each_term(
        &self,
        options: &Options,
        mut job: impl FnMut(&Expression) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut terms = options.parse_all(&self.text).map_err(|error| self.refuse(&error))?;
        terms.try_for_each(|term| job(&self.reported(term)?))
    }

    /// Reports the warnings of `term`, or its error.
    fn reported(&self, term: Result<Expression, Error>) -> Result<Expression, Stop> {
        let term = term.map_err(|error| self.refuse(&error))?;
        for warning in term.warnings() {
            report::diagnostic(warning.diagnostic(&self.text).origin(&self.origin));
        }
        Ok(term)
    }

    fn refuse(&self, error: &Error) -> Stop {
        let mut diagnostic = error.diagnostic(&self.text).origin(&self.origin);
        if Path::new(&self.text).is_file() && !error.to_string().contains("name of a file") {
            diagnostic =
                diagnostic.help("that is the name of a file; to read the term from it, use `--file`");
        }
        report::diagnostic(diagnostic);
        Stop::Reported
    }
}
