//! The library's front: source text in, a term or its text out.

use crate::convert::{self, Algorithm};
use crate::error::Error;
use crate::expression::Expression;
use crate::print::{Format, MAX_OUTPUT, Text};
use crate::syntax::{Lambda, MAX_SOURCE, Notation, Parser};
use crate::term::{MAX_NODES, Term, TermBuf};
use alloc::{string::String, vec::Vec};
use core::fmt::Display;

/// Converts a lambda expression to `S` and `K` by the contest's five rules.
///
/// ```
/// let first = ski_runtime::convert(r"(\x.(\y.x))")?;
/// assert_eq!(first.to_string(), "((S(KK))((SK)K))");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// # Errors
///
/// As for [`Options::convert`].
pub fn convert(source: &str) -> Result<TermBuf, Error> {
    Options::new().convert(source)
}

/// How to read, convert and write a term.
///
/// ```
/// use ski_runtime::{Algorithm, Format, Options};
///
/// let options = Options::new().algorithm(Algorithm::Turner).format(Format::Minimal).free(["succ"]);
/// let twice = options.convert(r"\n. succ (succ n)")?;
/// assert_eq!(options.text(twice.term())?.to_string(), "B succ succ");
/// assert_eq!(options.size(twice.term())?.leaves(), Some(3));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) format: Format,
    pub(crate) notation: Notation,
    pub(crate) free: Vec<String>,
    pub(crate) max_output: u64,
    pub(crate) max_nodes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// The most bytes of source that one text may have.
    pub const MAX_SOURCE: usize = MAX_SOURCE;

    /// The default of [`max_output`](Self::max_output): 1 GiB.
    pub const DEFAULT_OUTPUT: u64 = MAX_OUTPUT;

    /// The plain algorithm, the full format, no free names, and 1 GiB of output.
    pub const fn new() -> Self {
        Self {
            algorithm: Algorithm::Plain,
            format: Format::Full,
            notation: Notation::Everyday,
            free: Vec::new(),
            max_output: MAX_OUTPUT,
            max_nodes: MAX_NODES,
        }
    }

    /// Sets the algorithm that [`convert`](Self::convert) uses.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Sets the format that [`text`](Self::text) and [`size`](Self::size) use.
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Declares more names as free variables. The letters `a` to `z` need no declaring.
    pub fn free(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.free.extend(names.into_iter().map(|name| name.as_ref().into()));
        self
    }

    /// Admits only the contest's grammar: `x`, `(MN)` and `(\x.M)`, with no spaces.
    pub fn strict(self) -> Self {
        Self { notation: Notation::Contest, ..self }
    }

    /// Sets the most bytes that [`text`](Self::text) may give.
    pub fn max_output(self, bytes: u64) -> Self {
        Self { max_output: bytes, ..self }
    }

    /// Converts a lambda expression to combinators.
    ///
    /// # Errors
    ///
    /// Bad syntax, an unknown name, more than 16 MiB of source, or more than eight million nodes.
    pub fn convert(&self, source: &str) -> Result<TermBuf, Error> {
        self.convert_lambda(self.parser()?.parse(source)?)
    }

    /// Reads a lambda expression, to run or to explain it as it is written.
    ///
    /// # Errors
    ///
    /// Bad syntax, an unknown name, or more than 16 MiB of source.
    pub fn parse(&self, source: &str) -> Result<Expression, Error> {
        Ok(Expression { lambda: self.parser()?.parse(source)?.clone() })
    }

    /// Converts what [`parse`](Self::parse) has read.
    ///
    /// # Errors
    ///
    /// The result takes more than eight million nodes.
    pub fn convert_parsed(&self, expression: &Expression) -> Result<TermBuf, Error> {
        self.convert_lambda(&expression.lambda)
    }

    /// The text of a term. It is produced piece by piece as it is displayed, so writing it to a
    /// file takes little memory.
    ///
    /// # Errors
    ///
    /// The format cannot hold the term, or the text would pass the output limit.
    pub fn text<'a>(&self, term: Term<'a>) -> Result<impl Display + use<'a>, Error> {
        self.checked_text(term)
    }

    /// Passes `sink` the same text as bytes, in pieces. That is faster where it is long. The inner
    /// result is the first error of `sink`.
    ///
    /// # Errors
    ///
    /// As for [`text`](Self::text), before any piece.
    pub fn write<E>(
        &self,
        term: Term<'_>,
        mut sink: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<Result<(), E>, Error> {
        Ok(self.checked_text(term)?.write(&mut sink))
    }

    /// Counts a term without producing its text, so the output limit does not apply.
    ///
    /// # Errors
    ///
    /// The format cannot hold the term.
    pub fn size(&self, term: Term<'_>) -> Result<Size, Error> {
        let text = Text::new(term, self.format)?;
        let leaves = Some(text.table().leaves()).filter(|&leaves| leaves < u64::MAX);
        Ok(Size { bytes: text.bytes(), leaves, nodes: text.table().len() })
    }

    pub(crate) fn parser(&self) -> Result<Parser, Error> {
        Parser::new(self.notation, &self.free)
    }

    pub(crate) fn convert_lambda(&self, lambda: &Lambda) -> Result<TermBuf, Error> {
        convert::convert(lambda, self.algorithm, self.max_nodes)
    }

    pub(crate) fn checked_text<'a>(&self, term: Term<'a>) -> Result<Text<'a>, Error> {
        Text::new(term, self.format)?
            .within(self.max_output)
            .map_err(|error| self.algorithm.suggest_smaller(error))
    }
}

/// How large a term is, from [`Options::size`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    bytes: Option<u64>,
    leaves: Option<u64>,
    nodes: usize,
}

impl Size {
    /// The length of the text, or `None` if it is too large to count.
    pub const fn bytes(self) -> Option<u64> {
        self.bytes
    }

    /// The combinators and variables in the unfolded tree, or `None` if they are too many to count.
    pub const fn leaves(self) -> Option<u64> {
        self.leaves
    }

    /// The distinct subterms.
    pub const fn nodes(self) -> usize {
        self.nodes
    }
}
