//! What the `ski` command needs beyond the public API. Any release may change it.

use super::Options;
use crate::error::{Compose, Error, Remedy};
use crate::syntax::Entered;

/// Reads the terms of `line`, and puts its definitions in scope as the library `name`.
pub fn enter(options: &mut Options, name: &str, line: &str) -> Result<Entered, Error> {
    options.reader.enter(name, line)
}

/// `error`, for a source that has turned out to be the name of a file.
pub fn naming_a_file(error: &Error) -> Error {
    if error.0.remedies.contains(&Remedy::File) {
        return error.clone();
    }
    // Any other advice would be about a term, which this is not.
    let mut error = error.clone();
    error.0.help.clear();
    error.0.remedies.clear();
    error.help("that is the name of a file").remedy(Remedy::File)
}
