//! What `ski-macro` needs. None of it is public API: any release may change it.

use super::Options;
use crate::error::{Diagnostic, Error, Interface};
use crate::lambda::ExprId;
use crate::syntax::{Builder, Expression, explain_identifier};
use alloc::{string::String, vec::Vec};

/// A term, and for a constant the names of the earlier constants that it uses.
pub type TermAndUses = (Expression, Vec<String>);

/// The diagnostic with advice that names the macro's options, and no word for its severity.
pub fn in_macro(mut diagnostic: Diagnostic<'_>) -> Diagnostic<'_> {
    diagnostic.interface = Interface::Macro;
    diagnostic
}

/// The macro's limits. It runs unoptimised, and the compiler keeps several copies of its text.
pub fn macro_options() -> Options {
    Options { max_nodes: 2_000_000, ..Options::new().max_output(128 << 20) }
}

/// The term of `source`. With a `name`, it is in the options' scope from then on.
pub fn parsed(options: &mut Options, name: Option<&str>, source: &str) -> Result<TermAndUses, Error> {
    let Some(name) = name else { return Ok((options.parse(source)?, Vec::new())) };
    let (expression, file) = options.reader.terms(source)?.only_and_file()?;
    Ok((expression, options.reader.add_constant(name, file)))
}

/// The same for what `build` makes of Rust tokens, or its error.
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

/// The meaning of a Rust identifier or integer. It is the caller's token with this `number`, from
/// one, which is the span of any warning. An error has no span.
pub fn identifier(builder: &mut Builder<'_>, word: &str, number: usize) -> Result<ExprId, Error> {
    match builder.whole_word(word, number..number) {
        Ok(Some(meaning)) => Ok(meaning),
        unresolved => Err(explain_identifier(unresolved.err(), word, builder)),
    }
}

/// Whether `source` has `letter` free without its being declared so.
pub fn leaves_free(options: &Options, source: &str, letter: &str) -> bool {
    let is_declared = options.reader.free.iter().any(|declared| declared == letter);
    !is_declared
        && options.parse(source).is_ok_and(|expression| expression.lambda.free_names().find(letter).is_some())
}
