//! The library's front: source text in, a term or its text out.

use crate::convert::{self, Algorithm, Measure};
use crate::error::{Compose, Error, ErrorKind, Warning};
use crate::notation::Notation;
use crate::print::{Format, MAX_OUTPUT, Text};
use crate::syntax::{Expression, MAX_SOURCE, Reader, check_free};
use crate::term::{MAX_NODES, Table, Term, TermBuf, own_table};
use alloc::vec::Vec;
use core::fmt::{self, Display};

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
    pub(crate) reader: Reader,
    pub(crate) max_output: u64,
    pub(crate) max_nodes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

// The reference shows a constant as it is written, so the figure stands in both places.
const _: () = assert!(Options::MAX_SOURCE == MAX_SOURCE);

impl Options {
    /// The most bytes of source that one text may have.
    pub const MAX_SOURCE: usize = 64 << 20;

    /// The default of [`max_output`](Self::max_output): 1 GiB.
    #[doc(hidden)]
    pub const DEFAULT_OUTPUT: u64 = MAX_OUTPUT;

    /// The plain algorithm, the full format, no free names, and 1 GiB of output.
    pub const fn new() -> Self {
        Self {
            algorithm: Algorithm::Plain,
            format: Format::Full,
            reader: Reader::new(),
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
        self.reader.free.extend(names.into_iter().map(|name| name.as_ref().into()));
        self.reader.refresh();
        self
    }

    /// Admits only the contest's grammar: `x`, `(MN)` and `(\x.M)`, with no spaces.
    pub fn strict(mut self) -> Self {
        self.reader.is_strict = true;
        self
    }

    /// Sets how source text is read. Naming a notation silences the warnings about it.
    pub fn notation(mut self, notation: Notation) -> Self {
        self.reader.notation = notation;
        self.reader.refresh();
        self
    }

    /// Lets [`Notation::Auto`] also guess at letters, with a warning, in a text that has no
    /// definition and no space between two words, such as `SKKx`. This suits what a person types.
    pub fn lenient(mut self) -> Self {
        self.reader.is_lenient = true;
        self
    }

    /// Puts the definitions of `text` in scope, over any earlier ones, and ignores its terms. An
    /// error in it comes when a source is read, and calls the text `name`.
    ///
    /// ```
    /// let options = ski_runtime::Options::new().with_prelude().with("my.lam", "square n = mul n n");
    /// assert_eq!(ski_runtime::Eval::new(&options.convert("square 7")?).number(), Ok(49));
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    pub fn with(mut self, name: &str, text: &str) -> Self {
        self.reader.add_library(name, text);
        self
    }

    /// Puts the built-in definitions in scope: booleans, arithmetic, pairs, options and lists.
    pub fn with_prelude(mut self) -> Self {
        self.reader.add_prelude();
        self
    }

    /// Sets the most bytes that [`text`](Self::text) may give.
    pub fn max_output(self, bytes: u64) -> Self {
        Self { max_output: bytes, ..self }
    }

    /// The names that [`with`](Self::with) and the prelude have defined, in the order of the alphabet.
    #[inline]
    #[doc(hidden)]
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let mut names: Vec<&str> = self.reader.names().collect();
        names.sort_unstable();
        names.into_iter()
    }

    /// Checks the options themselves, as reading any source does.
    ///
    /// # Errors
    ///
    /// A free name cannot be spelled, or a text of [`with`](Self::with) cannot be read.
    pub fn check(&self) -> Result<(), Error> {
        self.reader.free.iter().try_for_each(|name| check_free(name))?;
        self.reader.check()
    }

    /// A doubt about the options themselves: the format `Unlambda` with another algorithm than the plain one.
    pub fn warning(&self) -> Option<Warning> {
        (self.format == Format::Unlambda && self.algorithm != Algorithm::Plain).then(|| {
            let message = alloc::format!(
                "under `{}`, a term may behave differently in Unlambda, which is strict",
                self.algorithm
            );
            Warning(
                Error::new(ErrorKind::Format, message)
                    .help("for Unlambda, use the algorithm `plain`; for Lazy K, use the format `lazyk`"),
            )
        })
    }

    /// Converts a lambda expression to combinators.
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse) and [`convert_parsed`](Self::convert_parsed).
    pub fn convert(&self, source: &str) -> Result<TermBuf, Error> {
        self.convert_parsed(&self.parse(source)?)
    }

    /// Reads a lambda expression, to see its warnings or to run it as it is written.
    ///
    /// # Errors
    ///
    /// Bad syntax, an unknown name, no term or several, or more than 64 MiB of source.
    pub fn parse(&self, source: &str) -> Result<Expression, Error> {
        self.reader.terms(source)?.only()
    }

    /// Reads the one term of a file, which [`decode`](crate::syntax::decode) turns into text unless the
    /// notation is `Blc8`. In `Blc` and `Blc8` input may follow the term, and comes with it.
    ///
    /// ```
    /// let options = ski_runtime::Options::new().notation(ski_runtime::Notation::Blc8);
    /// let (identity, input) = options.parse_bytes(b" text")?;
    /// assert_eq!((options.convert_parsed(&identity)?.to_string().as_str(), &input[..]), ("((SK)K)", &b"text"[..]));
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse).
    pub fn parse_bytes(&self, bytes: &[u8]) -> Result<(Expression, Vec<u8>), Error> {
        self.reader.program(bytes)
    }

    /// Reads a text that may have several terms, and gives each in turn.
    ///
    /// # Errors
    ///
    /// As for [`parse`](Self::parse). A term fails by itself where a library's definition does.
    pub fn parse_all<'a>(
        &'a self,
        source: &'a str,
    ) -> Result<impl Iterator<Item = Result<Expression, Error>> + use<'a>, Error> {
        self.reader.terms(source)
    }

    /// Converts what [`parse`](Self::parse) has read.
    ///
    /// # Errors
    ///
    /// The result takes too many nodes: eight million, or more for a source of many megabytes.
    pub fn convert_parsed(&self, expression: &Expression) -> Result<TermBuf, Error> {
        let measure = if self.format == Format::Lazyk { Measure::Bytes } else { Measure::Leaves };
        convert::convert(&expression.lambda, self.algorithm, measure, self.max_nodes)
    }

    /// The derivation of `expression` under the options' algorithm, one rule a line, and then the result.
    ///
    /// ```
    /// let options = ski_runtime::Options::new();
    /// let derivation = options.explain(&options.parse(r"\x. y")?)?.to_string();
    /// assert_eq!(derivation.lines().nth(1), Some(r"(\v.w) => (Kw)                  (Ky)"));
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The derivation would pass the output limit, or the algorithm is not `Plain`, `Curry` or `Turner`.
    pub fn explain(&self, expression: &Expression) -> Result<impl Display + use<>, Error> {
        convert::derive(&expression.lambda, self.algorithm, self.max_output)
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
        let mut result = Ok(());
        _ = self.checked_text(term)?.write(&mut |piece| {
            result = sink(piece);
            if result.is_ok() { Ok(()) } else { Err(fmt::Error) }
        });
        Ok(result)
    }

    /// Counts a term without producing its text, so the output limit does not apply.
    ///
    /// # Errors
    ///
    /// The format cannot hold the term.
    pub fn size(&self, term: Term<'_>) -> Result<Size, Error> {
        let (bytes, table) = (self.unlimited_text(term)?.bytes, own_table(term));
        let leaves = Some(Table(&table).leaves()).filter(|&leaves| leaves < u64::MAX);
        Ok(Size { bytes, leaves, nodes: Table(&table).len() })
    }

    fn unlimited_text<'a>(&self, term: Term<'a>) -> Result<Text<'a>, Error> {
        match (self.algorithm, self.format) {
            (Algorithm::Smallest, Format::Lazyk) => Text::mixed(term),
            (_, format) => Text::new(term, format),
        }
    }

    pub(crate) fn checked_text<'a>(&self, term: Term<'a>) -> Result<Text<'a>, Error> {
        self.unlimited_text(term)?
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
