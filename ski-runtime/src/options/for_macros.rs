//! What `ski-macro` needs. None of it is public API: any release may change it.

pub use crate::error::Escaped;
pub use crate::lambda::ExprId;
pub use crate::syntax::Builder;

use crate::error::Interface;
use crate::{Diagnostic, Error, Expression, Options, TermBuf};
use alloc::vec::Vec;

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
pub fn parsed(options: &mut Options, name: Option<&str>, source: &str) -> Result<Expression, Error> {
    let Some(name) = name else { return options.parse(source) };
    let (term, file) = options.reader.terms(source)?.only_and_file()?;
    options.reader.add_constant(name, file);
    Ok(Expression::new(term))
}

/// The same for what `build` makes of Rust tokens, or its error. A warning's span is its token's number.
pub fn built<E>(
    options: &mut Options,
    name: Option<&str>,
    build: impl FnOnce(&mut Builder<'_>) -> Result<ExprId, E>,
) -> Result<Result<Expression, E>, Error> {
    let (term, file) = match options.reader.built(build)? {
        Ok(terms) => terms.only_and_file()?,
        Err(error) => return Ok(Err(error)),
    };
    name.into_iter().zip([file]).for_each(|(name, file)| options.reader.add_constant(name, file));
    Ok(Ok(Expression::new(term)))
}

/// The names of the earlier constants that the last one uses.
pub fn constants_used(options: &Options) -> Vec<&str> {
    options.reader.constants_used()
}

/// The letters that are free in `source` without being declared so, if it parses.
pub fn undeclared_letters(options: &Options, source: &str) -> Option<Vec<char>> {
    let expression = options.parse(source).ok()?;
    let undeclared = expression
        .lambda
        .free_names()
        .filter(|name| !options.reader.free.iter().any(|declared| declared == name));
    Some(undeclared.filter_map(|name| name.parse().ok()).collect())
}

/// The bytes for `ConstTerm::__new`.
pub fn table(term: &TermBuf) -> &[u8] {
    term.table().0
}
