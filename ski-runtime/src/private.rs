//! What `ski-macro` and the `ski` binary need. None of it is public API: any release may change it.

pub use crate::convert::ALGORITHMS;
pub use crate::diagnostic::{Diagnostic, Severity};
pub use crate::error::Escaped;
pub use crate::eval::Stats;
pub use crate::print::FORMATS;
pub use crate::remedy::Interface;
pub use crate::syntax::{Builder, ExprId, MAX_FILE, decode};
#[cfg(feature = "cli")]
pub use crate::{
    judge::{Failure, Judge},
    steps::{Explanation, trace},
};

use crate::{Error, Options, TermBuf};
use alloc::vec::Vec;

/// The macro's limits. It runs unoptimised, and the compiler keeps several copies of its text.
pub fn macro_options() -> Options {
    Options { max_nodes: 2_000_000, ..Options::new().max_output(128 << 20) }
}

/// Converts the term that `build` makes. The outer error is `build`'s own.
pub fn convert_built<E>(
    options: &Options,
    build: impl FnOnce(&mut Builder) -> Result<ExprId, E>,
) -> Result<Result<TermBuf, Error>, E> {
    let mut builder = match Builder::new(&options.free) {
        Ok(builder) => builder,
        Err(error) => return Ok(Err(error)),
    };
    let root = build(&mut builder)?;
    Ok(options.convert_parsed(builder.finish(root)))
}

/// The free variables of `source` that are one letter, if it parses.
pub fn free_letters(options: &Options, source: &str) -> Option<Vec<char>> {
    let mut parser = options.parser().ok()?;
    Some(parser.parse(source).ok()?.free_names().filter_map(|name| name.parse().ok()).collect())
}

/// The bytes for `ConstTerm::__new`.
pub fn table(term: &TermBuf) -> &[u8] {
    term.table().0
}

/// The fastest program for `source`. Only `Eval`'s `lambda`, `number` and `boolean` can run it.
#[cfg(feature = "cli")]
pub fn compile(options: &Options, source: &str) -> Result<TermBuf, Error> {
    crate::convert::lift(options.parser()?.parse(source)?, options.max_nodes)
        .map_err(|error| error.help("name repeated parts with `let`, or evaluate the parts one by one"))
}

/// Converts the lambdas by Curry's rules, and leaves every combinator as it is written.
#[cfg(feature = "cli")]
pub fn convert_as_written(options: &Options, source: &str) -> Result<TermBuf, Error> {
    crate::convert::convert_as_written(options.parser()?.parse(source)?, options.max_nodes)
}
