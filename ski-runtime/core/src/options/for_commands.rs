//! Gives the `ski` command what it needs beyond the public API. Any release may change these functions.

use super::Options;
use crate::error::{Compose, Error, Remedy, Warning};
use crate::syntax::{Entered, Expression, Mark, Outdated, Shown};
use crate::term::TermBuf;
use alloc::{string::String, vec::Vec};

/// Reads the terms of `text`, and puts its definitions in scope as the library `name`.
#[inline]
pub fn enter(options: &mut Options, name: &str, text: &str) -> Result<Entered, Error> {
    options.reader.enter(name, text)
}

/// Lets earlier entries see the definitions that have come since. `enter` does this itself before it links a
/// term.
#[inline]
pub fn read_entries_again(options: &mut Options) {
    options.reader.read_entries_again();
}

/// Returns the defined names, oldest first.
#[inline]
pub fn names_by_age(options: &Options) -> Vec<&str> {
    options.reader.names().collect()
}

/// Lists the definitions that still use an old meaning of a name that `options` has defined since `before`.
#[inline]
pub fn outdated_since(options: &mut Options, before: Mark) -> Vec<Outdated> {
    options.reader.outdated_since(before)
}

/// Notes which definitions are in scope now, for `outdated_since` and `roll_back`.
#[inline]
pub fn mark(options: &Options) -> Mark {
    options.reader.mark()
}

/// Takes back the entries that have come since `mark`.
#[inline]
pub fn roll_back(options: &mut Options, mark: Mark) {
    options.reader.roll_back(mark);
}

/// Replaces the text of each library in `files`, which pairs names with texts, and reads everything again.
#[inline]
pub fn reload(options: &mut Options, files: &[(String, String)]) {
    options.reader.reload(files);
}

/// Takes the warnings about the libraries' ignored lines, so that no later term repeats them.
#[inline]
pub fn take_library_warnings(options: &mut Options) -> Vec<Warning> {
    options.reader.take_library_warnings()
}

/// Replaces the hints of `error`, for a source that has turned out to be the name of a file.
#[inline]
pub fn naming_a_file(error: &Error) -> Error {
    if error.0.remedies.contains(&Remedy::File) {
        return error.clone();
    }
    // Any other hint would treat the name of the file as a term.
    error.clone().unadvised().help("that is the name of a file").remedy(Remedy::File)
}

/// Converts `expression` to a term that can run, so with built-in combinators for the equations of the basis.
#[inline]
pub fn runnable(options: &Options, expression: &Expression) -> Result<TermBuf, Error> {
    let term = options.convert_parsed(expression)?;
    match options.conversion().target {
        Some(target) => target.runnable(&term),
        None => Ok(term),
    }
}

/// Returns the definitions that are in scope, oldest name first.
#[inline]
pub fn definitions(options: &Options) -> Vec<Shown<'_>> {
    options.reader.definitions()
}
