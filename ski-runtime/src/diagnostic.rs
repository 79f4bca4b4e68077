//! An error laid out for a person: place, excerpt, caret and help.

use crate::error::{Error, Escaped, Label, Position, Span};
use crate::remedy::Interface;
use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt::{self, Display, Formatter};
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on each side of the fault.
const CONTEXT: usize = 48;

impl Error {
    /// The error as rustc would show it, given the `source` it came from.
    ///
    /// ```
    /// let source = r"(\x.x";
    /// let error = ski_runtime::convert(source).unwrap_err();
    /// assert!(error.diagnostic(source).to_string().contains("  |      ^ expected `)`"));
    /// ```
    pub fn diagnostic<'a>(&'a self, source: &'a str) -> impl Display + 'a {
        Diagnostic::new(self, source)
    }
}

/// Whether a diagnostic fails the run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// An error and everything needed to show it.
pub struct Diagnostic<'a> {
    /// What went wrong.
    pub error: &'a Error,
    /// The text that the error's spans point into.
    pub source: &'a str,
    /// The name of the file or argument that holds the text.
    pub origin: Option<&'a str>,
    /// The line of the origin on which `source` starts.
    pub first_line: usize,
    /// The word before the message; `None` where the compiler writes it.
    pub severity: Option<Severity>,
    /// Whose options the hints name.
    pub interface: Interface,
    /// Whether to use terminal colours.
    pub colour: bool,
}

const RED: &str = "1;31";
const YELLOW: &str = "1;33";
const BLUE: &str = "1;34";
const BOLD: &str = "1";

impl<'a> Diagnostic<'a> {
    /// An uncoloured error about a whole, unnamed text.
    pub fn new(error: &'a Error, source: &'a str) -> Self {
        let severity = Some(Severity::Error);
        Self {
            error,
            source,
            origin: None,
            first_line: 1,
            severity,
            interface: Interface::Library,
            colour: false,
        }
    }

    fn paint(&self, style: &str, text: &str) -> String {
        if self.colour { format!("\x1b[{style}m{text}\x1b[0m") } else { text.into() }
    }

    fn accent(&self) -> &'static str {
        if self.severity == Some(Severity::Warning) { YELLOW } else { RED }
    }

    fn position(&self, label: &Label) -> Position {
        let Position { line, column } = Position::of(label.span.start, self.source);
        Position { line: line + self.first_line - 1, column }
    }

    /// The part of the line around `offset` that is worth showing.
    fn window(&self, offset: usize) -> Span {
        let in_line = |c: &char| !matches!(c, '\n' | '\r');
        let (before, after) = self.source.split_at(offset);
        let before: Vec<char> = before.chars().rev().take_while(in_line).take(2 * CONTEXT).collect();
        let after: Vec<char> = after.chars().take_while(in_line).take(2 * CONTEXT).collect();
        // A side that needs less than its half leaves the rest to the other.
        let bytes = |side: &[char], other: &[char]| -> usize {
            let shown = 2 * CONTEXT - other.len().min(CONTEXT);
            side.iter().take(shown).map(|c| c.len_utf8()).sum()
        };
        offset - bytes(&before, &after)..offset + bytes(&after, &before)
    }

    fn excerpts(&self, f: &mut Formatter<'_>, labels: &[&Label], margin: usize) -> fmt::Result {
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
        let details = &self.error.0;
        if let Some(severity) = self.severity {
            let word = if severity == Severity::Error { "error" } else { "warning" };
            write!(f, "{}: ", self.paint(self.accent(), word))?;
        }
        f.write_str(&self.paint(BOLD, &details.message))?;

        // A caller may pass another text than the one that failed.
        let fits = |label: &&Label| self.source.get(label.span.clone()).is_some();
        let labels: Vec<&Label> = details.labels.iter().take_while(fits).collect();
        let last_line = labels.iter().map(|label| self.position(label).line).max();
        let margin = last_line.unwrap_or(1).to_string().len();
        if let Some(origin) = self.origin {
            write!(f, "\n{:margin$}{} {}", "", self.paint(BLUE, "-->"), Escaped(origin))?;
            if let Some(Position { line, column }) = labels.first().map(|label| self.position(label)) {
                write!(f, ":{line}:{column}")?;
            }
        }
        if !labels.is_empty() {
            self.excerpts(f, &labels, margin)?;
        }
        for help in self.error.hints(self.interface) {
            write!(f, "\n{:margin$} {} {}: {help}", "", self.paint(BLUE, "="), self.paint(BOLD, "help"))?;
        }
        Ok(())
    }
}
