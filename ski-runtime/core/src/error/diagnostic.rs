//! Shows an error or a warning in the style of rustc, with an underlined excerpt of the source and hints.

use super::details::{Compose, Details, Error, ErrorKind, Label, Position, Span, Warning};
use super::pad::pad;
use super::quote::Escaped;
use super::remedy::Interface;
use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt::{self, Display, Formatter};
use core::ops::Range;
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on each side of the fault.
const CONTEXT: usize = 48;

impl Error {
    /// Returns a value that displays this error in the style of rustc, with an excerpt of the source.
    /// `source` must be the text that caused the error.
    ///
    /// ```
    /// let source = r"(\x.x";
    /// let error = ski_runtime::convert(source).unwrap_err();
    /// assert!(error.diagnostic(source).to_string().contains("  |      ^ expected `)`"));
    /// ```
    pub fn diagnostic<'a>(&self, source: &'a str) -> Diagnostic<'a> {
        Diagnostic::new((*self.0).clone(), Severity::Error, source)
    }
}

impl Warning {
    /// Returns a value that displays this warning in the style of rustc, with an excerpt of the source.
    /// `source` must be the text that caused the warning.
    pub fn diagnostic<'a>(&self, source: &'a str) -> Diagnostic<'a> {
        Diagnostic { severity: Severity::Warning, ..self.0.diagnostic(source) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    Warning,
}

/// An error or a warning together with its source text, ready to be shown to a person.
///
/// [`Error::diagnostic`] and [`Warning::diagnostic`] return one. `Display` writes the message, an excerpt of
/// the source with the place underlined, and any hints.
///
/// ```
/// let error = ski_runtime::convert("f (x").unwrap_err();
/// let shown = error.diagnostic("f (x").origin("cases.in").first_line(7).to_string();
/// assert!(shown.contains("--> cases.in:7:5"));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Diagnostic<'a> {
    details: Details,
    severity: Severity,
    source: &'a str,
    origin: Option<&'a str>,
    first_line: usize,
    /// Decides how the hints spell an option. `Macro` also leaves out the word "error" or "warning", because
    /// the compiler writes that word itself.
    pub(crate) interface: Interface,
    colour: bool,
}

const RED: &str = "1;31";
const YELLOW: &str = "1;33";
const BLUE: &str = "1;34";
const BOLD: &str = "1";

impl<'a> Diagnostic<'a> {
    pub(crate) fn new(details: Details, severity: Severity, source: &'a str) -> Self {
        Self {
            details,
            severity,
            source,
            origin: None,
            first_line: 1,
            interface: Interface::Library,
            colour: false,
        }
    }

    /// Makes a diagnostic for an error that you have found in `source`.
    ///
    /// ```
    /// use ski_runtime::Diagnostic;
    ///
    /// let shown = Diagnostic::error("too long", "K x y").label(4..5, "here").help("drop an argument");
    /// assert!(shown.to_string().starts_with("error: too long"));
    /// ```
    pub fn error(message: &str, source: &'a str) -> Self {
        Error::new(ErrorKind::Syntax, Escaped(message).to_string()).diagnostic(source)
    }

    /// Makes a diagnostic for a warning that you have about `source`.
    pub fn warning(message: &str, source: &'a str) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message, source) }
    }

    /// Underlines the bytes `span` of the source, and writes `text` beside them.
    pub fn label(mut self, span: Range<usize>, text: &str) -> Self {
        let label = Label { span, text: Escaped(text).to_string() };
        self.details.labels.extend(self.details.origin.is_none().then_some(label));
        self
    }

    /// Adds a `help:` line.
    pub fn help(mut self, text: &str) -> Self {
        self.details.help.push(Escaped(text).to_string());
        self
    }

    /// Sets the name of the file that holds the source. The diagnostic then includes a line such as
    /// `--> cases.in:7:5`.
    pub fn origin(self, name: &'a str) -> Self {
        Self { origin: Some(name), ..self }
    }

    /// Sets the number of the source's first line, for a source that is only part of a file. The default is
    /// 1.
    pub fn first_line(self, line: usize) -> Self {
        Self { first_line: line, ..self }
    }

    /// Sets whether to colour the text with ANSI escape codes. The default is `false`.
    pub fn colour(self, colour: bool) -> Self {
        Self { colour, ..self }
    }

    /// Makes the hints name the flags of the `ski` command instead of this crate's methods.
    pub fn name_flags(self) -> Self {
        Self { interface: Interface::CommandLine, ..self }
    }

    /// Returns `true` for an error, and `false` for a warning.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    fn paint(&self, style: &str, text: &str) -> String {
        if self.colour { format!("\x1b[{style}m{text}\x1b[0m") } else { text.into() }
    }

    fn accent(&self) -> &'static str {
        if self.is_error() { RED } else { YELLOW }
    }

    fn position(&self, label: &Label) -> Position {
        let Position { line, column } = Position::of(label.span.start, self.source);
        Position { line: (line - 1).saturating_add(self.first_line), column }
    }

    /// Returns the part of the line around `offset` that the excerpt shows.
    fn window(&self, offset: usize) -> Span {
        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        let (before, after) = self.source.split_at(offset);
        let before: Vec<char> = before.chars().rev().take_while(in_line).take(2 * CONTEXT).collect();
        let after: Vec<char> = after.chars().take_while(in_line).take(2 * CONTEXT).collect();
        // If one side has fewer than `CONTEXT` characters, the other side may show that many more.
        let bytes = |side: &[char], other: &[char]| -> usize {
            let shown = 2 * CONTEXT - other.len().min(CONTEXT);
            side.iter().take(shown).map(|c| c.len_utf8()).sum()
        };
        offset - bytes(&before, &after)..offset + bytes(&after, &before)
    }

    fn excerpts(&self, f: &mut dyn fmt::Write, labels: &[&Label], margin: usize) -> fmt::Result {
        let bar = self.paint(BLUE, "|");
        let ellipsis = |next| if matches!(next, None | Some('\n' | '\r')) { "" } else { "..." };
        write!(f, "\n{:margin$} {bar}", "")?;
        let mut shown: Option<Span> = None;
        for (index, label) in labels.iter().enumerate() {
            let Span { start, end } = label.span;
            let reused = shown.take().filter(|window| window.contains(&start));
            let window = reused.clone().unwrap_or_else(|| self.window(start));
            let lead = ellipsis(self.source[..window.start].chars().next_back());
            if reused.is_none() {
                let line = self.paint(BLUE, &format!("{:margin$}", self.position(label).line));
                let text = visible(&self.source[window.clone()]);
                let tail = ellipsis(self.source[window.end..].chars().next());
                write!(f, "\n{line} {}", format!("{bar} {lead}{text}{tail}").trim_end())?;
            }
            let indent = lead.len() + visible(&self.source[window.start..start]).width();
            let width = visible(&self.source[start..end.min(window.end)]).width().max(1);
            let (mark, style) = if index == 0 { ("^", self.accent()) } else { ("-", BLUE) };
            let underline = self.paint(style, format!("{} {}", mark.repeat(width), label.text).trim_end());
            write!(f, "\n{:margin$} {bar} {:indent$}{underline}", "", "")?;
            shown = Some(window);
        }
        Ok(())
    }
}

fn visible(text: &str) -> String {
    Escaped(&text.replace('\t', "    ")).to_string()
}

impl Display for Diagnostic<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        pad(f, &|f| self.write(f))
    }
}

impl Diagnostic<'_> {
    fn write(&self, f: &mut dyn fmt::Write) -> fmt::Result {
        let details = &self.details;
        if let Some(library) = &details.origin {
            let details = Details { origin: None, ..details.clone() };
            return Diagnostic {
                details,
                source: &library.text,
                origin: Some(&library.name),
                first_line: 1,
                ..*self
            }
            .write(f);
        }
        if self.interface != Interface::Macro {
            let word = if self.is_error() { "error" } else { "warning" };
            write!(f, "{}: ", self.paint(self.accent(), word))?;
        }
        f.write_str(&self.paint(BOLD, &details.message))?;

        // The caller may have passed the wrong source, so a label's span may not fit in it.
        let fits = |label: &&Label| self.source.get(label.span.clone()).is_some();
        let labels: Vec<&Label> = details.labels.iter().take_while(fits).collect();
        let last_line = labels.iter().map(|label| self.position(label).line).max();
        let margin = last_line.unwrap_or(1).to_string().len();
        if let Some((origin, label)) = self.origin.zip(labels.first()) {
            let Position { line, column } = self.position(label);
            write!(f, "\n{:margin$}{} {}:{line}:{column}", "", self.paint(BLUE, "-->"), Escaped(origin))?;
        }
        if !labels.is_empty() {
            self.excerpts(f, &labels, margin)?;
        }
        for help in details.hints(self.interface) {
            write!(f, "\n{:margin$} {} {}: {help}", "", self.paint(BLUE, "="), self.paint(BOLD, "help"))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Diagnostic<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Diagnostic").field(&self.details.message).finish()
    }
}
