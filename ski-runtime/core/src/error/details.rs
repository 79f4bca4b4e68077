//! What goes wrong, as data.

use super::pad::pad;
use super::quote::Escaped;
use super::remedy::{Interface, Remedy};
use alloc::{boxed::Box, format, string::String, sync::Arc, vec::Vec};
use core::{fmt, ops::Range, panic::AssertUnwindSafe};

/// A range of bytes in the source text.
pub(crate) type Span = Range<usize>;

/// Why an expression could not be read, converted, written or evaluated.
///
/// `Display` gives one line; [`Error::diagnostic`] adds an excerpt and a caret.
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

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not follow the grammar.
    Syntax,
    /// A word has no meaning, or two likely ones.
    Name,
    /// The text has no term, or several where only one can serve.
    TermCount,
    /// The format cannot hold the term.
    Format,
    /// A value has another shape than the one asked for, or an integer is out of range.
    Value,
    /// A function of `Program::bind` has returned an error.
    Function,
    /// The source, or a number in it, is too large.
    SourceLimit,
    /// The term needs too many nodes.
    NodeLimit,
    /// The text of the result is too long.
    OutputLimit,
    /// Evaluation takes too many steps.
    StepLimit,
    /// Evaluation needs too much memory.
    MemoryLimit,
    /// The flag of `Eval::interrupt` or `Program::interrupt` was set.
    Interrupted,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub cause: Option<Cause>,
    pub message: String,
    /// The fault itself comes first, related places after it.
    pub labels: Vec<Label>,
    pub help: Vec<String>,
    pub position: Option<Position>,
    pub remedies: Vec<Remedy>,
    /// The library that the labels point into, if it is not the source.
    pub origin: Option<Arc<Origin>>,
    pub source: UserError,
}

/// A bound function's own error. The message has its text, so it adds nothing to a comparison.
#[derive(Clone)]
pub(crate) struct UserError(Option<Arc<AssertUnwindSafe<Box<dyn core::error::Error + Send + Sync>>>>);

impl PartialEq for UserError {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for UserError {}

/// What some code must tell from other errors of the same kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    Repetition,
    Composition,
}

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

/// A place in a text. Lines and columns count from 1, columns in characters.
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
    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the source at fault, if the error has a place in it. One in a file of
    /// [`Options::with`](crate::options::Options::with) has none, and names that file instead.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.labels.first().filter(|_| self.0.origin.is_none()).map(|label| label.span.clone())
    }

    /// An error of the kind [`ErrorKind::Value`], for a `Decode` of your own.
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

    pub(crate) fn unadvised(mut self) -> Self {
        (self.0.help, self.0.remedies) = (Vec::new(), Vec::new());
        self
    }

    pub(crate) fn located_in(mut self, source: &str) -> Self {
        self.0.position = self
            .span()
            .filter(|span| source.is_char_boundary(span.start))
            .map(|span| Position::of(span.start, source));
        self
    }

    /// For an error in a library.
    pub(crate) fn inside(self, origin: &Arc<Origin>) -> Self {
        let mut error = self.located_in(&origin.text);
        error.0.origin = Some(origin.clone());
        error
    }
}

/// Methods with which our own crates build an error. They are in a trait so that they are not public API.
#[doc(hidden)]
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
    /// Every hint, worded for the users of `interface`.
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
    /// The error of a bound function that has returned a `Failure`.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&*self.0.source.0.as_ref()?.0)
    }
}

/// A place where the author likely meant something else, from [`Expression::warnings`](crate::syntax::Expression::warnings).
///
/// It says which reading was taken, and how to write the other. `Display` gives one line.
#[derive(Clone, PartialEq, Eq)]
pub struct Warning(pub(crate) Error);

impl Warning {
    /// As [`Error::span`].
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
