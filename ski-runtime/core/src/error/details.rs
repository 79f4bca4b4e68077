//! `Error` and `Warning`, and the data that they hold.

use super::pad::pad;
use super::quote::Escaped;
use super::remedy::{Interface, Remedy};
use alloc::{boxed::Box, format, string::String, sync::Arc, vec::Vec};
use core::{fmt, ops::Range, panic::AssertUnwindSafe};

/// A range of bytes in the source text.
pub(crate) type Span = Range<usize>;

/// The reason why a term could not be parsed, converted, printed or evaluated.
///
/// Match on [`kind`](Self::kind) to handle an error in code. To show an error to a person, use `Display` for
/// a single line, or [`diagnostic`](Self::diagnostic) for an excerpt of the source with the fault underlined.
///
/// ```
/// use ski_runtime::{ErrorKind, convert};
///
/// let error = convert(r"\x. succ x").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Name);
/// assert_eq!(error.span(), Some(4..8));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

/// The category of an [`Error`], as [`Error::kind`] returns it.
///
/// ```
/// use ski_runtime::{ErrorKind, convert};
///
/// assert_eq!(convert("(f x").unwrap_err().kind(), ErrorKind::Syntax);
/// assert_eq!(convert("succ x").unwrap_err().kind(), ErrorKind::Name);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not follow the grammar.
    Syntax,
    /// A name is unknown, ambiguous or not allowed. For example, `succ` is unknown until you define it or
    /// declare it free.
    Name,
    /// The text has definitions but no term, or has several terms where only one is allowed.
    TermCount,
    /// The output format cannot express the term, or the algorithm cannot show a derivation.
    Format,
    /// A term is not the type of value that was asked for, or an integer is out of range.
    Value,
    /// A Rust function that was given to `Program::bind` has returned an error.
    Function,
    /// The source text is too long, or a number in it is too large.
    SourceLimit,
    /// Building the term would take more nodes than the limit. A node is one distinct subterm.
    NodeLimit,
    /// The text of the result would be longer than the output limit.
    OutputLimit,
    /// Evaluation has passed the step limit, or has been found never to end.
    StepLimit,
    /// Evaluation needs more memory than the memory limit.
    MemoryLimit,
    /// Evaluation was stopped by the flag that was given to `Eval::interrupt` or `Program::interrupt`.
    Interrupted,
    /// The basis has a faulty entry, or cannot express the term.
    Basis,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub cause: Option<Cause>,
    pub message: String,
    /// The first label marks the fault itself, and any others mark related places.
    pub labels: Vec<Label>,
    pub help: Vec<String>,
    pub position: Option<Position>,
    pub remedies: Vec<Remedy>,
    /// The library whose text the labels point into, or `None` if they point into the source.
    pub origin: Option<Arc<Origin>>,
    pub source: UserError,
}

/// The error that a bound Rust function returned, if any. All `UserError`s compare equal, because the
/// `message` beside them already has their text.
#[derive(Clone)]
pub(crate) struct UserError(Option<Arc<AssertUnwindSafe<Box<dyn core::error::Error + Send + Sync>>>>);

impl PartialEq for UserError {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for UserError {}

/// Marks an error that our own code must tell apart from others of the same `ErrorKind`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    /// A reduction has returned to an earlier state.
    Repetition,
    /// An unknown name may differ from a known name only in its Unicode composition.
    Composition,
    /// An unknown name is spelled almost like a known name.
    Slip,
    /// A result is a numeral, but is too large to be read.
    Overflow,
}

/// The name and the text of a library.
#[derive(PartialEq, Eq)]
pub(crate) struct Origin {
    pub name: String,
    pub text: String,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Label {
    pub span: Span,
    pub text: String,
}

/// A place in a text. Lines and columns start at 1, and columns count characters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn of(offset: usize, source: &str) -> Self {
        let before = &source[..offset];
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r'));
        Self { line: breaks + 1, column: column.count() + 1 }
    }
}

impl Error {
    /// Returns the category of this error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Returns the range of bytes in the source text that caused this error.
    ///
    /// Returns `None` if the error has no place in the source. That includes an error in a library that was
    /// given to [`Options::with`](crate::options::Options::with). Displaying such an error names the library
    /// instead.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.labels.first().filter(|_| self.0.origin.is_none()).map(|label| label.span.clone())
    }

    /// Makes an error of the kind [`ErrorKind::Value`]. Use it to refuse a value in your own implementation
    /// of `Decode`.
    ///
    /// ```
    /// use ski_runtime::{Error, ErrorKind};
    ///
    /// let error = Error::custom("there is no month 13");
    /// assert_eq!(error.kind(), ErrorKind::Value);
    /// assert_eq!(error.to_string(), "there is no month 13");
    /// ```
    #[cold]
    pub fn custom(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Value, format!("{}", Escaped(&format!("{message}"))))
    }

    pub(crate) fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.0.labels.push(Label { span, text: text.into() });
        self
    }

    pub(crate) fn unlabelled(mut self) -> Self {
        (self.0.labels, self.0.position) = (Vec::new(), None);
        self
    }

    pub(crate) fn unremedied(mut self) -> Self {
        self.0.remedies.clear();
        self
    }

    pub(crate) fn unadvised(mut self) -> Self {
        (self.0.help, self.0.remedies) = (Vec::new(), Vec::new());
        self
    }

    /// Works out the line and the column of the first label, so that `Display` can show them without
    /// `source`.
    pub(crate) fn located_in(mut self, source: &str) -> Self {
        self.0.position = self
            .span()
            .filter(|span| source.is_char_boundary(span.start))
            .map(|span| Position::of(span.start, source));
        self
    }

    /// Records that the labels point into the library `origin`, and not into the source.
    pub(crate) fn in_library(self, origin: &Arc<Origin>) -> Self {
        let mut error = self.located_in(&origin.text);
        error.0.origin = Some(origin.clone());
        error
    }
}

/// Methods with which our own crates build an error. They are in a trait so that they are not public API.
pub trait Compose {
    fn new(kind: ErrorKind, message: impl Into<String>) -> Self;
    /// Puts `context` in front of the message.
    fn within(self, context: &str) -> Self;
    fn help(self, text: impl Into<String>) -> Self;
    fn remedy(self, remedy: Remedy) -> Self;
    fn caused_by(self, source: Box<dyn core::error::Error + Send + Sync>) -> Self;
}

#[doc(hidden)]
impl Compose for Error {
    #[cold]
    fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let (labels, help, remedies) = Default::default();
        let message = message.into();
        Self(Box::new(Details {
            kind,
            cause: None,
            message,
            labels,
            help,
            position: None,
            remedies,
            origin: None,
            source: UserError(None),
        }))
    }

    fn within(mut self, context: &str) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }

    fn help(mut self, text: impl Into<String>) -> Self {
        self.0.help.push(text.into());
        self
    }

    fn remedy(mut self, remedy: Remedy) -> Self {
        self.0.remedies.push(remedy);
        self
    }

    fn caused_by(mut self, source: Box<dyn core::error::Error + Send + Sync>) -> Self {
        self.0.source = UserError(Some(Arc::new(AssertUnwindSafe(source))));
        self
    }
}

impl Details {
    /// Returns the help lines and then the remedies, which are worded for a user of `interface`.
    pub fn hints(&self, interface: Interface) -> impl Iterator<Item = String> {
        self.help
            .iter()
            .cloned()
            .chain(self.remedies.iter().filter_map(move |remedy| remedy.words(interface)))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, &|f| self.write(f))
    }
}

impl Error {
    fn write(&self, f: &mut dyn fmt::Write) -> fmt::Result {
        if let Some(origin) = &self.0.origin {
            write!(f, "{}: ", Escaped(&origin.name))?;
        }
        if let Some(Position { line, column }) = self.0.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.0.message)?;
        self.0.hints(Interface::Library).try_for_each(|help| write!(f, "; {help}"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {self})", self.kind())
    }
}

impl core::error::Error for Error {
    /// If a bound Rust function has returned a `Failure`, returns the error inside that `Failure`.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&*self.0.source.0.as_ref()?.0)
    }
}

/// A sign that a text or a choice of options may not mean what its writer intended.
///
/// Warnings come from [`Expression::warnings`](crate::syntax::Expression::warnings) and
/// [`Options::warning`](crate::options::Options::warning), and never change a result. A warning about a text
/// says how the text was read, and how to write the other likely meaning. Use `Display` for a single line, or
/// [`diagnostic`](Self::diagnostic) for an excerpt of the source.
///
/// ```
/// // The writer probably meant two variables, `f` and `x`.
/// let expression = ski_runtime::Options::new().parse(r"\fx.fx")?;
/// let warning = &expression.warnings()[0];
/// assert!(warning.to_string().contains("`fx` is read as one name"));
/// assert_eq!(warning.span(), Some(1..3));
/// # Ok::<(), ski_runtime::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Warning(pub(crate) Error);

impl Warning {
    /// Returns the range of bytes in the source text that this warning is about.
    ///
    /// Returns `None` if the warning is about the options, or about a library that was given to
    /// [`Options::with`](crate::options::Options::with).
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Warning({self})")
    }
}
