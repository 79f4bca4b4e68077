//! Reads a command's text from an argument, a file or standard input.

use crate::args::{ReadingArgs, ScopeArgs, SourceArgs};
use crate::report::{self, Abort};
use ski_core::options::for_commands::{naming_a_file, take_library_warnings};
use ski_runtime::{Diagnostic, Error, Expression, Notation, Options, Warning, decode};
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

/// A file of this many bytes is over the source limit in any encoding, so reading can stop there.
const MAX_FILE: u64 = 2 * Options::MAX_SOURCE as u64 + 1024;

/// Returns the name that diagnostics give to the file at `path`.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// Opens a file, or standard input for `-`. A user at a terminal is told that the command waits for `what`.
pub fn open(path: &Path, what: &str) -> io::Result<Box<dyn Read>> {
    if path != Path::new("-") {
        return Ok(Box::new(File::open(path)?));
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        report::note(format_args!(
            "ski: waiting for {what}. End with {end}.\nTo try terms a line at a time, use `ski repl`; see `ski --help` for more."
        ));
    }
    Ok(Box::new(io::stdin().lock()))
}

impl ReadingArgs {
    pub fn options(&self) -> Result<Options, Abort> {
        self.scope.options(&self.free)
    }
}

impl ScopeArgs {
    /// Builds the options for these flags, and reads and checks each `--with` file.
    pub fn options(&self, free: &[String]) -> Result<Options, Abort> {
        self.extend(Options::new(), free)
    }

    /// Applies these flags to `options`, and reads and checks each `--with` file.
    pub fn extend(&self, options: Options, free: &[String]) -> Result<Options, Abort> {
        let mut options = self
            .with
            .iter()
            .try_fold(options.notation(self.notation).free(free), |options, path| with(options, path))?;
        check_libraries(&mut options)?;
        Ok(options)
    }
}

/// Reports the error of a library that cannot be read, and warns of the ignored lines in any new library.
pub fn check_libraries(options: &mut Options) -> Result<(), Abort> {
    options.check()?;
    take_library_warnings(options).iter().for_each(|warning| report::diagnostic(warning.diagnostic("")));
    Ok(())
}

/// Puts the definitions of a file, or of the prelude, in scope.
pub fn with(options: Options, path: &Path) -> Result<Options, Abort> {
    if is_prelude(path) {
        return Ok(options.with_prelude());
    }
    Ok(options.with(&name(path), &read_library(path)?))
}

/// Tells whether a library comes from a file on disk, and so can be read a second time.
pub fn is_on_disk(path: &Path) -> bool {
    !is_prelude(path) && path != Path::new("-")
}

fn is_prelude(path: &Path) -> bool {
    path.as_os_str() == "prelude"
}

pub fn read_library(path: &Path) -> Result<String, Abort> {
    Ok(decode(&read(path, "definitions")?))
}

fn read(path: &Path, what: &str) -> Result<Vec<u8>, Abort> {
    let mut bytes = Vec::new();
    let result = open(path, what).and_then(|file| file.take(MAX_FILE).read_to_end(&mut bytes));
    result.map(|_| bytes).map_err(|error| report::io_error(&format!("read {}", name(path)), &error))
}

/// The text of a source, with the name that diagnostics give to it.
pub struct SourceText {
    origin: String,
    bytes: Vec<u8>,
    text: String,
    /// The notation that the file's extension implies, if no flag has named one.
    notation: Option<Notation>,
    is_packed: bool,
}

impl SourceText {
    pub fn argument(origin: String, text: &OsStr) -> Self {
        Self {
            origin,
            bytes: Vec::new(),
            text: text.to_string_lossy().into(),
            notation: None,
            is_packed: false,
        }
    }

    pub fn read(source: &SourceArgs, scope: &ScopeArgs) -> Result<Self, Abort> {
        match source.expression.as_deref().filter(|&expression| expression != "-") {
            Some(expression) => Ok(Self::argument("<expression>".into(), expression)),
            None => Self::of_file(source.file.as_deref().unwrap_or("-".as_ref()), "a lambda term", scope),
        }
    }

    pub fn of_file(path: &Path, what: &str, scope: &ScopeArgs) -> Result<Self, Abort> {
        let (origin, bytes) = (name(path), read(path, what)?);
        let notation = scope.notation.for_file(&origin);
        let is_packed = notation == Notation::Blc8;
        let text = if is_packed { String::new() } else { decode(&bytes) };
        Ok(Self {
            origin,
            bytes,
            text,
            notation: (notation != scope.notation).then_some(notation),
            is_packed,
        })
    }

    fn options(&self, options: &Options) -> Options {
        self.notation.map_or_else(|| options.clone(), |notation| options.clone().notation(notation))
    }

    /// Parses the single term of an argument. If another tool's notation refuses it, as Lazy K refuses `5`,
    /// it is tried in the notation `names`.
    pub fn term(&self, options: &Options, scope: &ScopeArgs) -> Result<Expression, Abort> {
        let term = options.parse(&self.text).or_else(|error| match scope.notation {
            Notation::Auto | Notation::Names | Notation::Letters => Err(error),
            _ => options.clone().notation(Notation::Names).parse(&self.text).map_err(|_| error),
        });
        self.reported(term)
    }

    /// Parses the single term of a file, and also returns the input that follows the term in that file.
    pub fn program(self, options: &Options) -> Result<(Expression, Vec<u8>), Abort> {
        let (term, input) =
            self.options(options).parse_bytes(&self.bytes).map_err(|error| self.refuse(&error))?;
        Ok((self.reported(Ok(term))?, input))
    }

    /// Runs `job` on each of the text's terms, up to the first that fails.
    pub fn each_term(
        mut self,
        options: &Options,
        mut job: impl FnMut(&Expression) -> Result<(), Abort>,
    ) -> Result<(), Abort> {
        if self.is_packed {
            let (term, input) = self.program(options)?;
            if !input.is_empty() {
                let message = format!("{} bytes follow the term, and are left out", input.len());
                report::diagnostic(Diagnostic::warning(&message, "").help("`ski run` takes them for input"));
            }
            return job(&term);
        }
        self.bytes = Vec::new();
        let options = self.options(options);
        let mut terms = options.parse_all(&self.text).map_err(|error| self.refuse(&error))?;
        terms.try_for_each(|term| job(&self.reported(term)?))
    }

    /// Reports the warnings of `term`, or its error.
    pub fn reported(&self, term: Result<Expression, Error>) -> Result<Expression, Abort> {
        let term = term.map_err(|error| self.refuse(&error))?;
        self.warn(term.warnings());
        Ok(term)
    }

    pub fn warn(&self, warnings: &[Warning]) {
        for warning in warnings {
            report::diagnostic(warning.diagnostic(&self.text).origin(&self.origin));
        }
    }

    pub fn refuse(&self, error: &Error) -> Abort {
        let error = if Path::new(&self.text).is_file() { naming_a_file(error) } else { error.clone() };
        report::refuse(error.diagnostic(&self.text).origin(&self.origin))
    }
}
