//! Writes errors, warnings and notes to standard error, and chooses the exit status.

use anstream::{AutoStream, ColorChoice, stream::RawStream};
use ski_runtime::{Diagnostic, Error, Options, Stats};
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::LazyLock;

/// Why a command did not finish cleanly.
pub enum Abort {
    /// The error has already been printed.
    Reported,
    /// An error that is still to be printed, and that points at no source text.
    Failed(Error),
    /// Writing to standard output failed.
    Write(io::Error),
}

impl From<Error> for Abort {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<io::Error> for Abort {
    fn from(error: io::Error) -> Self {
        Self::Write(error)
    }
}

static COLOUR: LazyLock<bool> = LazyLock::new(|| has_colour(&io::stderr()));

/// Tells whether to use colour on `stream`. As in clap, that depends on whether the stream is a terminal, and
/// on `NO_COLOR`, `CLICOLOR` and `CLICOLOR_FORCE`.
pub fn has_colour(stream: &impl RawStream) -> bool {
    AutoStream::choice(stream) != ColorChoice::Never
}

/// Writes a line to standard error. A failed write is ignored, because there is nowhere to report it.
pub fn note(text: impl Display) {
    _ = anstream::stderr().write_all(format!("{text}\n").as_bytes());
}

pub fn diagnostic(diagnostic: Diagnostic<'_>) {
    note(diagnostic.colour(*COLOUR).name_flags());
}

/// Prints `error`, and returns the `Abort` that says so.
pub fn refuse(error: Diagnostic<'_>) -> Abort {
    diagnostic(error);
    Abort::Reported
}

/// Prints a warning if the options do not suit each other.
pub fn warn_of(options: &Options) {
    if let Some(warning) = options.warning() {
        diagnostic(warning.diagnostic(""));
    }
}

pub fn stats(stats: Stats) {
    let (steps, collections, peak_heap) = (stats.steps(), stats.collections(), stats.peak_heap());
    note(format_args!("steps: {steps}\ncollections: {collections}\npeak heap: {peak_heap} bytes"));
    if let Some(slowdown) = ski_runtime::__private::slowdown(stats) {
        note(format_args!("note: {slowdown}"));
    }
}

/// Reports that `action`, such as "read x", failed.
pub fn io_error(action: &str, error: &io::Error) -> Abort {
    refuse(failure(action, error))
}

/// Returns the diagnostic for a failed `action`, without the "(os error 2)" that `io::Error` appends.
pub fn failure(action: &str, error: &io::Error) -> Diagnostic<'static> {
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    Diagnostic::error(&format!("cannot {action}: {reason}"), "")
}

pub fn exit(result: Result<u8, Abort>) -> ExitCode {
    match result {
        Ok(status) => return status.into(),
        // A reader such as `head` has seen all that it wants.
        Err(Abort::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Abort::Write(error)) => _ = io_error("write the output", &error),
        Err(Abort::Failed(error)) => diagnostic(error.diagnostic("")),
        Err(Abort::Reported) => {}
    }
    ExitCode::FAILURE
}
