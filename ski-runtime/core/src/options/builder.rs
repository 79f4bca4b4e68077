//! `Options`, which holds the settings for parsing, converting and printing a term.

use crate::convert::{Algorithm, Conversion, Measure, Target};
use crate::error::{Compose, Error, ErrorKind, Warning};
use crate::notation::Notation;
use crate::print::{Format, MAX_OUTPUT, Text};
use crate::syntax::{Expression, MAX_SOURCE, Reader, check_free};
use crate::term::{MAX_NODES, Table, Term, TermBuf, own_table};
use alloc::{sync::Arc, vec::Vec};
use core::fmt::{self, Display};

/// Converts a lambda term to the combinators `S` and `K`.
///
/// This uses [`Algorithm::Plain`], the five rules of the contest problem "Combinators". For a smaller result
/// or any other setting, use [`Options`].
///
/// ```
/// let first = ski_runtime::convert(r"(\x.(\y.x))")?;
/// assert_eq!(first.to_string(), "((S(KK))((SK)K))");
/// # Ok::<(), ski_runtime::Error>(())
/// ```
///
/// # Errors
///
/// | kind | cause |
/// | --- | --- |
/// | [`Syntax`](ErrorKind::Syntax) | The text does not follow the grammar. |
/// | [`Name`](ErrorKind::Name) | A name is unknown or ambiguous. |
/// | [`TermCount`](ErrorKind::TermCount) | The text has several terms, or no term and no `main`. |
/// | [`SourceLimit`](ErrorKind::SourceLimit) | The text is over 64 MiB, or a number in it is too large. |
/// | [`NodeLimit`](ErrorKind::NodeLimit) | The result needs too many nodes. |
pub fn convert(source: &str) -> Result<TermBuf, Error> {
    Options::new().convert(source)
}

/// The settings for parsing, converting and printing a term.
///
/// Start with [`new`](Self::new), and chain the settings that you need. Then [`convert`](Self::convert) turns
/// source text into combinators, and [`text`](Self::text) prints them.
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
#[derive(Clone)]
#[cfg_attr(feature = "library", derive(Debug))]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Option<Algorithm>,
    /// The user's basis, or the first error in it.
    pub(crate) target: Result<Option<Arc<Target>>, Error>,
    pub(crate) has_eta: bool,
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

// Rustdoc shows a constant as it is written, so `Options::MAX_SOURCE` repeats the figure. This check keeps
// the two equal.
const _: () = assert!(Options::MAX_SOURCE == MAX_SOURCE);

impl Options {
    /// The greatest length of a source text, in bytes. This is 64 MiB.
    pub const MAX_SOURCE: usize = 64 << 20;

    /// The default of [`max_output`](Self::max_output): 1 GiB.
    pub const DEFAULT_OUTPUT: u64 = MAX_OUTPUT;

    /// Returns the default options.
    ///
    /// These use [`Algorithm::Plain`], [`Format::Full`] and [`Notation::Auto`], and limit the output to 1
    /// GiB. No names are defined or declared free.
    pub const fn new() -> Self {
        Self {
            algorithm: None,
            target: Ok(None),
            has_eta: true,
            format: Format::Full,
            reader: Reader::new(),
            max_output: MAX_OUTPUT,
            max_nodes: MAX_NODES,
        }
    }

    /// Sets the algorithm that [`convert`](Self::convert) uses.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm: Some(algorithm), ..self }
    }

    /// Lists what your machine has, in addition to anything listed before. A result then uses nothing else besides
    /// its free variables. Unless you also name an [`algorithm`](Self::algorithm), you get code with few reductions,
    /// which a later release may improve.
    ///
    /// | entry | meaning |
    /// | --- | --- |
    /// | `S`, `K`, `I`, `B`, `C`, `W`, `S'`, `B'`, `C'`, `S2` | that combinator |
    /// | `bulk` | `Sn`, `Bn` and `Cn` for every `n` |
    /// | `Y` | recursion uses [`Combinator::Y`](crate::term::Combinator::Y) |
    /// | `numerals` | each numeral is one [`Combinator::Numeral`](crate::term::Combinator::Numeral) |
    /// | `P x y f = f x y` | a combinator of your own, which is `View::Var("P")` in the result |
    /// | the text of a file of equations | all of them |
    ///
    /// A faulty entry is not reported until you parse a source or call [`check`](Self::check).
    ///
    /// ```
    /// use ski_runtime::{Format, Options};
    ///
    /// let options = Options::new().basis(["S", "K", "I", "numerals", "P x y f = f x y"]).format(Format::Minimal);
    /// let term = options.convert(r"\f. f 6 7")?;
    /// assert_eq!(options.text(term.term())?.to_string(), "P 6 7");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    pub fn basis(self, entries: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut entries = entries.into_iter();
        self.changing_target(&mut |target| entries.try_for_each(|entry| target.add(entry.as_ref())))
    }

    pub(super) fn changing_target(
        mut self,
        change: &mut dyn FnMut(&mut Target) -> Result<(), Error>,
    ) -> Self {
        self.target = self.target.and_then(|earlier| {
            let mut target = earlier.map_or_else(Target::new, Arc::unwrap_or_clone);
            change(&mut target)?;
            self.reader.set_basis(target.library());
            Ok(Some(Arc::new(target)))
        });
        self
    }

    /// Sets whether a conversion may use the eta rule, which turns `\x. f x` into `f`. The default is `true`. Many
    /// books leave the rule out, and [`Algorithm::Plain`] never uses it.
    pub fn eta(self, is_used: bool) -> Self {
        Self { has_eta: is_used, ..self }
    }

    /// Sets the format that [`text`](Self::text) and [`size`](Self::size) use.
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Declares `names` as free variables, in addition to any that were declared before.
    ///
    /// A name that is not bound, defined or declared is an error, which catches typing mistakes. The single
    /// letters `a` to `z` can be free without being declared.
    pub fn free(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.reader.free.extend(names.into_iter().map(|name| name.as_ref().into()));
        self.reader.refresh();
        self
    }

    /// Accepts only the grammar of the contest problem "Combinators". A term is then a letter, `(MN)` or
    /// `(\x.M)`, with no spaces.
    pub fn strict(mut self) -> Self {
        self.reader.is_strict = true;
        self
    }

    /// Sets the notation of the source text. The default is [`Notation::Auto`].
    ///
    /// Choosing any other notation also silences the warnings that suggest that the text was meant in a
    /// different one.
    pub fn notation(mut self, notation: Notation) -> Self {
        self.reader.notation = notation;
        self.reader.refresh();
        self
    }

    /// Lets [`Notation::Auto`] read a text such as `SKKx` as single letters, with a warning.
    ///
    /// This applies only to a text that has no definition and no space between two words. It suits input that
    /// a person types at a prompt.
    pub fn lenient(mut self) -> Self {
        self.reader.is_lenient = true;
        self
    }

    /// Adds `text` as a library, so that source texts can use its definitions.
    ///
    /// The definitions hide any earlier ones of the same name. Terms in `text` are ignored. `name` is what
    /// error messages call the library. An error in the library is not reported until you parse a source or
    /// call [`check`](Self::check).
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

    /// Adds the prelude, a built-in library of booleans, arithmetic, pairs, options and lists.
    pub fn with_prelude(mut self) -> Self {
        self.reader.add_prelude();
        self
    }

    /// Sets the output limit, in bytes, for [`text`](Self::text), [`write`](Self::write) and
    /// [`explain`](Self::explain). The default is 1 GiB.
    pub fn max_output(self, bytes: u64) -> Self {
        Self { max_output: bytes, ..self }
    }

    /// Returns the names that [`with`](Self::with) and the prelude have defined, in sorted order.
    #[inline]
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let mut names: Vec<&str> = self.reader.names().collect();
        names.sort_unstable();
        names.into_iter()
    }

    /// Checks the declared free names, the libraries and the basis.
    ///
    /// Parsing a source makes these checks too, so call this only to find a mistake earlier.
    ///
    /// # Errors
    ///
    /// Returns [`Name`](ErrorKind::Name) if a name given to [`free`](Self::free) could not be written in a
    /// term. Returns [`Syntax`](ErrorKind::Syntax) or [`SourceLimit`](ErrorKind::SourceLimit) if a library
    /// given to [`with`](Self::with) cannot be parsed. An unknown name in a library is not an error until a
    /// term uses the definition that contains it. A faulty entry of the [`basis`](Self::basis) gives
    /// [`Basis`](ErrorKind::Basis), or the error of an equation that cannot be parsed.
    pub fn check(&self) -> Result<(), Error> {
        self.reader.free.iter().try_for_each(|name| check_free(name))?;
        self.checked_reader()?.check()
    }

    /// Returns the reader, unless the basis has a fault.
    pub(super) fn checked_reader(&self) -> Result<&Reader, Error> {
        if let Some(target) = self.target.as_ref().map_err(Error::clone)? {
            self.reader.free.iter().try_for_each(|name| target.check_free(name))?;
        }
        Ok(&self.reader)
    }

    pub(super) fn conversion(&self) -> Conversion<'_> {
        let target = self.target.as_ref().ok().and_then(Option::as_deref);
        Conversion {
            algorithm: if target.is_some() {
                self.algorithm
            } else {
                Some(self.algorithm.unwrap_or_default())
            },
            target,
            has_eta: self.has_eta,
            measure: if self.format == Format::Lazyk { Measure::Bytes } else { Measure::Leaves },
            max_nodes: self.max_nodes,
        }
    }

    /// Returns a warning if these options do not suit each other.
    ///
    /// At present that means [`Format::Unlambda`] with any algorithm but [`Algorithm::Plain`].
    pub fn warning(&self) -> Option<Warning> {
        let algorithm = self.conversion().algorithm;
        (self.format == Format::Unlambda && algorithm != Some(Algorithm::Plain)).then(|| {
            let rules = algorithm.map_or("this basis".into(), |algorithm| alloc::format!("`{algorithm}`"));
            let message =
                alloc::format!("under {rules}, a term may behave differently in Unlambda, which is strict");
            Warning(
                Error::new(ErrorKind::Format, message)
                    .help("for Unlambda, use the algorithm `plain`; for Lazy K, use the format `lazyk`"),
            )
        })
    }

    /// Parses a lambda term, and converts it to combinators with the chosen [`algorithm`](Self::algorithm).
    ///
    /// This discards any warnings. To see them, call [`parse`](Self::parse) and then
    /// [`convert_parsed`](Self::convert_parsed).
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Syntax`](ErrorKind::Syntax) | The text or a library does not follow the grammar. |
    /// | [`Name`](ErrorKind::Name) | A name is unknown, ambiguous, or wrongly declared free. |
    /// | [`TermCount`](ErrorKind::TermCount) | The text has several terms, or no term and no `main`. |
    /// | [`SourceLimit`](ErrorKind::SourceLimit) | A text is over 64 MiB, or a number in it is too large. |
    /// | [`NodeLimit`](ErrorKind::NodeLimit) | The result needs too many nodes. |
    /// | [`Basis`](ErrorKind::Basis) | The basis has a faulty entry, or cannot express the term. |
    pub fn convert(&self, source: &str) -> Result<TermBuf, Error> {
        self.convert_parsed(&self.parse(source)?)
    }

    /// Parses a lambda term without converting it. Use this to see the term's warnings, or to run the term as
    /// it is written.
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Syntax`](ErrorKind::Syntax) | The text or a library does not follow the grammar. |
    /// | [`Name`](ErrorKind::Name) | A name is unknown, ambiguous, or wrongly declared free. |
    /// | [`TermCount`](ErrorKind::TermCount) | The text has several terms, or no term and no `main`. |
    /// | [`SourceLimit`](ErrorKind::SourceLimit) | A text is over 64 MiB, or a number in it is too large. |
    pub fn parse(&self, source: &str) -> Result<Expression, Error> {
        self.checked_reader()?.terms(source)?.only()
    }

    /// Parses the contents of a file that holds one term. Returns the term, and any input that follows it.
    ///
    /// The bytes are first turned into text by [`decode`](crate::syntax::decode), unless the notation is
    /// [`Notation::Blc8`]. Only in [`Notation::Blc`] and `Blc8` can a program's input follow the program. In
    /// any other notation the returned input is empty.
    ///
    /// ```
    /// use ski_runtime::{Notation, Options};
    ///
    /// // The byte of a space starts with the bits 0010, which are `\x. x`.
    /// let options = Options::new().notation(Notation::Blc8);
    /// let (identity, input) = options.parse_bytes(b" text")?;
    /// assert_eq!(options.convert_parsed(&identity)?.to_string(), "((SK)K)");
    /// assert_eq!(input, b"text");
    /// # Ok::<(), ski_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Syntax`](ErrorKind::Syntax) | The file or a library does not follow the grammar. |
    /// | [`Name`](ErrorKind::Name) | A name is unknown, ambiguous, or wrongly declared free. |
    /// | [`TermCount`](ErrorKind::TermCount) | The file has several terms, or no term and no `main`. |
    /// | [`SourceLimit`](ErrorKind::SourceLimit) | A text is over 64 MiB, or a number in it is too large. |
    pub fn parse_bytes(&self, bytes: &[u8]) -> Result<(Expression, Vec<u8>), Error> {
        self.checked_reader()?.program(bytes)
    }

    /// Parses a text that may have several terms, and returns an iterator over them.
    ///
    /// # Errors
    ///
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Syntax`](ErrorKind::Syntax) | The text or a library does not follow the grammar. |
    /// | [`Name`](ErrorKind::Name) | A name is unknown, ambiguous, or wrongly declared free. |
    /// | [`TermCount`](ErrorKind::TermCount) | The text has definitions, but no term and no `main`. |
    /// | [`SourceLimit`](ErrorKind::SourceLimit) | A text is over 64 MiB, or a number in it is too large. |
    ///
    /// If a term uses a library's definition that contains an unknown name, the iterator yields a
    /// [`Name`](ErrorKind::Name) error for that term alone.
    pub fn parse_all<'a>(
        &'a self,
        source: &'a str,
    ) -> Result<impl Iterator<Item = Result<Expression, Error>> + use<'a>, Error> {
        self.checked_reader()?.terms(source)
    }

    /// Converts a parsed term to combinators with the chosen [`algorithm`](Self::algorithm).
    ///
    /// # Errors
    ///
    /// Returns [`NodeLimit`](ErrorKind::NodeLimit) if the conversion needs more than eight million nodes,
    /// where a node is one distinct subterm. The limit is higher for a source of many megabytes. Returns
    /// [`Basis`](ErrorKind::Basis) if the [`basis`](Self::basis) cannot express the term.
    pub fn convert_parsed(&self, expression: &Expression) -> Result<TermBuf, Error> {
        self.checked_reader()?;
        self.conversion().convert(&expression.lambda)
    }

    /// Shows step by step how the chosen [`algorithm`](Self::algorithm) converts `expression`.
    ///
    /// The first line of this derivation is the lambda term. Each later line has a rule and the term after
    /// that rule, and the last line is the result alone. The terms are in [`Format::Minimal`] if that is
    /// chosen, and otherwise in [`Format::Full`].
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
    /// | kind | cause |
    /// | --- | --- |
    /// | [`Format`](ErrorKind::Format) | The algorithm is `Kiselyov` or `Smallest`, or the basis has an equation. |
    /// | [`Basis`](ErrorKind::Basis) | The basis cannot express the term. |
    /// | [`Format`](ErrorKind::Format) | The result has a combinator and a variable of the same name. |
    /// | [`NodeLimit`](ErrorKind::NodeLimit) | The result needs too many nodes. |
    /// | [`OutputLimit`](ErrorKind::OutputLimit) | The derivation is over the output limit. |
    #[cfg(feature = "library")]
    pub fn explain(&self, expression: &Expression) -> Result<impl Display + use<>, Error> {
        self.checked_reader()?;
        let format = if self.format == Format::Minimal { Format::Minimal } else { Format::Full };
        self.conversion().derive(&expression.lambda, format, self.max_output)
    }

    /// Returns a value that displays `term` in the chosen [`format`](Self::format).
    ///
    /// The text is produced piece by piece as it is displayed, so writing even a huge term to a file takes
    /// little memory.
    ///
    /// # Errors
    ///
    /// Returns [`Format`](ErrorKind::Format) if the format cannot express the term, and
    /// [`OutputLimit`](ErrorKind::OutputLimit) if the text would be longer than
    /// [`max_output`](Self::max_output).
    pub fn text<'a>(&self, term: Term<'a>) -> Result<impl Display + use<'a>, Error> {
        self.checked_text(term)
    }

    /// Prints `term` in the chosen [`format`](Self::format), and passes the bytes to `sink` in pieces. For a
    /// long text this is faster than displaying [`text`](Self::text).
    ///
    /// If `sink` returns an error, printing stops and the inner result holds that error.
    ///
    /// # Errors
    ///
    /// Returns [`Format`](ErrorKind::Format) if the format cannot express the term, and
    /// [`OutputLimit`](ErrorKind::OutputLimit) if the text would be longer than
    /// [`max_output`](Self::max_output). In both cases `sink` is never called.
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

    /// Measures `term` without printing it, so the output limit does not apply.
    ///
    /// # Errors
    ///
    /// Returns [`Format`](ErrorKind::Format) if the chosen [`format`](Self::format) cannot express the term.
    #[cfg(feature = "library")]
    pub fn size(&self, term: Term<'_>) -> Result<Size, Error> {
        let (bytes, table) = (self.unlimited_text(term)?.bytes, own_table(term));
        let leaves = Some(Table(&table).leaves()).filter(|&leaves| leaves < u64::MAX);
        Ok(Size { bytes, leaves, nodes: Table(&table).len() })
    }

    fn unlimited_text<'a>(&self, term: Term<'a>) -> Result<Text<'a>, Error> {
        match (self.algorithm, self.format) {
            (Some(Algorithm::Smallest), Format::Lazyk) => Text::mixed(term),
            (_, format) => Text::among(term, format, self.conversion().target.map(|target| &target.names)),
        }
    }

    pub(crate) fn checked_text<'a>(&self, term: Term<'a>) -> Result<Text<'a>, Error> {
        self.unlimited_text(term)?
            .within(self.max_output)
            .map_err(|error| self.conversion().suggest_smaller(error))
    }
}

/// The size of a term by three measures, as [`Options::size`] returns it.
///
/// ```
/// use ski_runtime::Options;
///
/// let options = Options::new();
/// let identity = options.convert(r"\x. x")?;
/// assert_eq!(identity.to_string(), "((SK)K)");
///
/// let size = options.size(identity.term())?;
/// assert_eq!(size.bytes(), Some(7));
/// assert_eq!(size.leaves(), Some(3));
/// // The distinct subterms are S, K, (SK) and ((SK)K).
/// assert_eq!(size.nodes(), 4);
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    bytes: Option<u64>,
    leaves: Option<u64>,
    nodes: usize,
}

impl Size {
    /// Returns the length of the term's text in the chosen format, or `None` if the length is too large to
    /// count in a `u64`.
    pub const fn bytes(self) -> Option<u64> {
        self.bytes
    }

    /// Returns the number of combinators and variables in the term, counting every occurrence. Returns `None`
    /// if there are too many to count in a `u64`.
    pub const fn leaves(self) -> Option<u64> {
        self.leaves
    }

    /// Returns the number of distinct subterms. A term stores each of them once, so its memory use grows with
    /// this number.
    pub const fn nodes(self) -> usize {
        self.nodes
    }
}
