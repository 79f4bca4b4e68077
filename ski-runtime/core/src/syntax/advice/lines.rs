//! Improves an error by looking at its whole line. For example, the parser refuses `import "list.lam"` because
//! `import` is an unknown name, but the real cause is that the notation has no imports.

use super::likeness::prelude_has;
use super::operators::explain_operator;
use crate::error::{Compose, Error, ErrorKind, Quoted, Remedy, is_slip};
use crate::syntax::grammar::mistakes::other_lambda;
use crate::syntax::text::{Tokens, is_line_break, is_symbol};
use alloc::format;

/// Other tools import a file with one of these words, sometimes after a mark such as `:` or `@`.
const IMPORTS: [&str; 6] = ["import", "include", "load", "open", "require", "use"];

/// Returns the parts of a line that come before and after `offset`.
fn line_at(source: &str, offset: usize) -> (&str, &str) {
    let (before, after) = source.split_at(offset);
    (before.rsplit(is_line_break).next().unwrap_or(""), after.split(is_line_break).next().unwrap_or(""))
}

/// If a line such as `import list` or `:load list` starts at `offset`, returns an error that says how to use a
/// library.
pub(super) fn import(source: &str, offset: usize) -> Option<Error> {
    let rest = &source[offset..];
    let unmarked = rest.strip_prefix([':', '@', '!', '%', '.']).unwrap_or(rest);
    let argument = IMPORTS.iter().find_map(|word| unmarked.strip_prefix(word))?;
    Tokens::new(source).indent(offset)?;
    let line = line_at(source, offset).1;
    let len = rest.len() - argument.len();
    let is_shaped = argument.starts_with([' ', '\t', '"']) && !line[len..].trim().is_empty();
    // `open door` is more likely a call of an unknown function. So most of these words count as an import only with
    // a mark or a quoted name, as in `:open door` or `open "door"`.
    let is_import = is_shaped
        && (unmarked.len() < rest.len()
            || line.contains('"')
            || matches!(&rest[..len], "import" | "include"));
    is_import.then(|| {
        let error = Error::new(ErrorKind::Syntax, "a text cannot import another");
        error.label(offset..offset + len, "not part of the notation").remedy(Remedy::Import)
    })
}

/// Returns `error`, or a better one if its line in `source` shows the cause.
pub(crate) fn explain_line(error: Error, source: &str) -> Error {
    let Some(span) = error.span() else { return error };
    let ((before, after), word) = (line_at(source, span.start), &source[span.clone()]);
    // In `import list.lam`, the parser reports the dot and not `import`. So go back to the start of the line.
    let start = if word == "." { span.start - before.trim_start().len() } else { span.start };
    if let Some(better) = import(source, start).or_else(|| other_lambda(&error, source)) {
        return better;
    }
    // In `a == b`, the parser reports an `=`. Any other operator is an unknown name, and has its hint already.
    if word == "=" {
        if let Some(better) = explain_operator(&error, source, span.clone()) {
            return better;
        }
    }
    let line = &source[span.start - before.len()..span.start + after.len()];
    let (is_name, first) = (error.kind() == ErrorKind::Name, line.split_whitespace().next().unwrap_or(""));
    // In `K a b ; first case`, the writer took `;` for the start of a comment, and gets a hint to use `--`. That
    // hint would be wrong for `a = K; b = unknown`, which has a definition after the `;`. It would also be wrong
    // for `a = K; succ a`, which only lacks the prelude.
    let after_semicolon = if word == ";" {
        Some(after)
    } else {
        before.rfind(';').map(|at| &line[before[..at].trim_end_matches(';').len()..])
    };
    let is_prose = after_semicolon.is_some_and(|rest| {
        let is_cause = word == ";" || rest.starts_with(";;") || is_name && !prelude_has(word);
        is_cause && rest.contains(char::is_alphanumeric) && !rest.contains('=')
    });
    let is_operator =
        first.len() > 1 && first.contains('=') && first.chars().all(|c| c == '=' || is_symbol(c));
    let hint = match word {
        _ if is_prose => "`;` ends a definition; for a comment after a term, use `--`".into(),
        "=" | ":=" if is_operator => {
            format!("a name cannot have `=` in it: call {} by a word, such as `leq`", Quoted(first))
        }
        "$" => "there is no operator `$`, and LaTeX is not read: group terms with parentheses".into(),
        _ if is_name && source.contains(&format!("#define {word} ")) => {
            format!("`#define` starts a comment: write {}", Quoted(&format!("{word} = term")))
        }
        _ => return error,
    };
    if is_slip(&error) { error } else { error.unadvised() }.help(hint)
}
