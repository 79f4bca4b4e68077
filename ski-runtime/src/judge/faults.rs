//! What the judge says about a line that is out of place, or too long.

use super::lines::Line;
use alloc::format;
use ski_core::error::Diagnostic;
use ski_core::options::Options;

/// The contest allows at most this many characters on a line.
pub(super) const STRICT_WIDTH: usize = 80;

const CASE: &str = "a case is a name line, then a line with a term";

const DEFINITIONS: &str = "for a file of definitions, use `ski eval --file` or `ski convert --file`";

pub(super) fn definition(line: &str) -> Diagnostic<'_> {
    Diagnostic::error("this is a definition, but `ski judge`, the default command, reads cases", line)
        .label(0..line.len(), "")
        .help(DEFINITIONS)
}

/// Adds a hint to an expression's `error` if the `name` line above it is a definition. The user has then
/// probably given the judge a file of definitions.
pub(super) fn hint_if_definition<'a>(name: &Line, error: Diagnostic<'a>) -> Diagnostic<'a> {
    if name.is_definition() { error.help(DEFINITIONS) } else { error }
}

pub(super) fn no_name(line: &str) -> Diagnostic<'_> {
    Diagnostic::error("this term has no name: a line is missing or stray", line)
        .label(0..line.len(), "expected a name line before this")
        .help(&format!("{CASE}; `ski convert` takes a term with no name"))
}

pub(super) fn no_expression(line: &str) -> Diagnostic<'_> {
    let encoding = "this may be UTF-16 with no byte-order mark, or UTF-32: save the file as UTF-8";
    Diagnostic::error("this name has no term: a line is missing or stray", line)
        .label(0..line.len(), "expected a term on the next line")
        .help(if line.contains('\0') { encoding } else { CASE })
}

pub(super) fn name_like_lambda(line: &str) -> Diagnostic<'_> {
    Diagnostic::warning("this name line starts like a lambda term", line)
        .label(0..line.len(), "read as a name")
        .help(&format!("names may be missing: {CASE}"))
}

pub(super) fn number_like_name(line: &str) -> Diagnostic<'_> {
    Diagnostic::warning("this term looks like the number of a later case", line)
        .label(0..line.len(), "read as a Church numeral")
        .help(&format!("a line may be missing: {CASE}"))
}

pub(super) fn too_long(line: &str) -> Diagnostic<'_> {
    let message = format!("the term is longer than the source limit of {} MiB", Options::MAX_SOURCE >> 20);
    Diagnostic::error(&message, line).label(0..line.len(), "")
}

pub(super) fn too_wide(line: &str) -> Diagnostic<'_> {
    let start = line.char_indices().nth(STRICT_WIDTH).map_or(0, |(start, _)| start);
    Diagnostic::error(&format!("the line is longer than the strict limit of {STRICT_WIDTH} characters"), line)
        .label(start..line.len(), "too long from here")
}
