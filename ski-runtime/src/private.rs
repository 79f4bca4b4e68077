//! What `ski-macro` needs. None of it is public API: any release may change it.

pub use crate::error::Escaped;
pub use crate::syntax::{Builder, ExprId};

use crate::remedy::Interface;
use crate::{Diagnostic, Error, Options, TermBuf};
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

/// A builder in which the options' free names are declared.
pub fn builder(options: &Options) -> Result<Builder, Error> {
    Builder::new(&options.free)
}

/// Converts the term at `root`.
pub fn convert_built(options: &Options, mut builder: Builder, root: ExprId) -> Result<TermBuf, Error> {
    options.convert_lambda(builder.finish(root))
}

/// The letters that are free in `source` without being declared so, if it parses.
pub fn undeclared_letters(options: &Options, source: &str) -> Option<Vec<char>> {
    let mut parser = options.parser().ok()?;
    let free = parser.parse(source).ok()?.free_names();
    let undeclared = free.filter(|name| !options.free.iter().any(|declared| declared == name));
    Some(undeclared.filter_map(|name| name.parse().ok()).collect())
}

/// The bytes for `ConstTerm::__new`.
pub fn table(term: &TermBuf) -> &[u8] {
    term.table().0
}
