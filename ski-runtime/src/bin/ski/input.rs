//! Where the text comes from: an argument, a file or standard input.

use crate::args::Source;
use crate::report::{self, Stop};
use ski_runtime::{Error, Options, decode};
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

/// The text of one expression, and where it came from.
pub struct Expression {
    origin: String,
    text: String,
}

impl Expression {
    pub fn argument(origin: String, text: &OsStr) -> Self {
        Self { origin, text: text.to_string_lossy().into() }
    }

    pub fn read(source: &Source) -> Result<Self, Stop> {
        let Some(path) = &source.file else {
            return Ok(Self::argument(
                "<expression>".into(),
                source.expression.as_deref().unwrap_or_default(),
            ));
        };
        let (origin, mut bytes) = (name(path), Vec::new());
        match open(path, "a lambda expression").and_then(|file| file.take(MAX_FILE).read_to_end(&mut bytes)) {
            Ok(_) => Ok(Self { origin, text: decode(&bytes) }),
            Err(error) => {
                report::io_error(&format!("read {origin}"), &error);
                Err(Stop::Reported)
            }
        }
    }

    /// Runs `job` on the text, and reports its error with an excerpt.
    pub fn with<T>(&self, job: impl FnOnce(&str) -> Result<T, Error>) -> Result<T, Stop> {
        job(&self.text).map_err(|error| {
            report::diagnostic(error.diagnostic(&self.text).origin(&self.origin));
            if error.span().is_some() && Path::new(&self.text).is_file() {
                report::note("ski: that is the name of a file; to read the expression from it, use `--file`");
            }
            Stop::Reported
        })
    }
}
