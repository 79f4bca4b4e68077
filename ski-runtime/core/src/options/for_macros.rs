//! Gives `ski-macro` what it needs beyond the public API. Any release may change these functions.

use super::Options;
use crate::error::{Diagnostic, Error, Interface};
use crate::lambda::ExprId;
use crate::syntax::{Builder, Expression, explain_identifier};
use alloc::{string::String, vec::Vec};

/// A parsed term, and the names of the earlier constants that it uses. The list is empty unless the term is
/// itself a named constant.
pub type TermAndUses = (Expression, Vec<String>);

/// Makes the hints name the macro's options. Also leaves out the word "error" or "warning", which the
/// compiler writes itself.
pub fn in_macro(mut diagnostic: Diagnostic<'_>) -> Diagnostic<'_> {
    diagnostic.interface = Interface::Macro;
    diagnostic
}

/// Returns options with lower limits than the library's, because a macro runs unoptimised and the compiler
/// keeps several copies of its output.
pub fn macro_options() -> Options {
    Options { max_nodes: 2_000_000, ..Options::new().max_output(128 << 20) }
}

/// Parses the single term of `source`. If there is a `name`, also defines the term under that name in
/// `options`, so that later terms can use it.
pub fn parsed(options: &mut Options, name: Option<&str>, source: &str) -> Result<TermAndUses, Error> {
    let Some(name) = name else { return Ok((options.parse(source)?, Vec::new())) };
    let (expression, file) = options.reader.terms(source)?.only_and_file()?;
    Ok((expression, options.reader.add_constant(name, file)))
}

/// Like `parsed`, but `build` makes the term from the tokens of a Rust closure. The inner error is the one
/// that `build` returns.
pub fn built<E>(
    options: &mut Options,
    name: Option<&str>,
    build: impl FnOnce(&mut Builder<'_>) -> Result<ExprId, E>,
) -> Result<Result<TermAndUses, E>, Error> {
    let mut builder = options.reader.closure_builder()?;
    let (expression, file) = match build(&mut builder) {
        Ok(root) => options.reader.closure(builder, root)?.only_and_file()?,
        Err(error) => return Ok(Err(error)),
    };
    Ok(Ok((expression, name.map_or(Vec::new(), |name| options.reader.add_constant(name, file)))))
}

/// Resolves a Rust identifier or integer in a closure.
///
/// A closure has no source text for a span to point into. The caller numbers its tokens from 1 instead, and a
/// warning about this token has the span `number..number`. An error has no span.
pub fn identifier(builder: &mut Builder<'_>, word: &str, number: usize) -> Result<ExprId, Error> {
    match builder.whole_word(word, number..number) {
        Ok(Some(meaning)) => Ok(meaning),
        unresolved => Err(explain_identifier(unresolved.err(), word, builder)),
    }
}

/// Whether `letter` is a free variable of `source` although the options do not declare it free.
pub fn leaves_free(options: &Options, source: &str, letter: &str) -> bool {
    let is_declared = options.reader.free.iter().any(|declared| declared == letter);
    !is_declared
        && options.parse(source).is_ok_and(|expression| expression.lambda.free_names().find(letter).is_some())
}

/// Adds the equations of a file to the basis. Errors call the file `name`. The command uses this too.
pub fn basis_file(options: Options, name: &str, text: &str) -> Options {
    options.changing_target(&mut |target| target.add_equations(name, text))
}
