//! Decides which lines belong together, much as they would in a file.

use super::commands::is_command;
use ski_core::syntax::{Progress, Unfinished, is_blank, starts_definition};

/// A definition is read again after each line that extends it, so that an error shows at once. That takes
/// quadratic time, so past this many lines the definition is read only when it has ended.
const LINES_READ_AT_ONCE: usize = 100;

/// A term, a definition or a command, in one line or more.
#[derive(Clone)]
pub struct Entry {
    pub text: String,
    first_line: usize,
    lines: usize,
    progress: Progress,
    /// This is true if the first lines have already been entered as a definition.
    pub is_extended: bool,
}

impl Entry {
    /// Starts an entry with the line of this `number`. `source` is the part of the line that is not a
    /// command.
    pub fn new(line: &str, number: usize, source: &str) -> Self {
        let mut progress = Progress::default();
        progress.push(source);
        Self { text: line.into(), first_line: number, lines: 1, progress, is_extended: false }
    }

    pub fn push(&mut self, line: &str) {
        // In a file, a line in the first column starts a new item. At the prompt for more, it is the body.
        let needs_indent =
            self.progress.unfinished() == Some(Unfinished::Body) && !self.is_indented_less_than(line);
        let line = " ".repeat(if needs_indent { indent(&self.text) + 2 } else { 0 }) + line;
        self.text.push('\n');
        self.text.push_str(&line);
        self.progress.push(&line);
        self.lines += 1;
    }

    pub fn is_unfinished(&self) -> bool {
        self.progress.unfinished().is_some()
    }

    /// Tells whether this entry is a long definition that is not worth reading until it has ended.
    pub fn is_put_off(&self) -> bool {
        self.is_extended && self.lines > LINES_READ_AT_ONCE && !self.progress.may_have_term()
    }

    /// Returns the name that diagnostics give to this entry.
    pub fn origin(&self) -> String {
        format!("<line {}>", self.first_line)
    }

    /// Tells whether `line` continues this entry, even though the entry is whole without it.
    pub fn is_continued_by(&self, line: &str) -> bool {
        let starts_with_word = |text: &str, word| {
            text.split(|c: char| c.is_whitespace() || c == '(' || c == '\\').find(|part| !part.is_empty())
                == Some(word)
        };
        let goes_on_with_let =
            starts_with_word(line, "in") || line.starts_with(';') || self.text.trim_end().ends_with(';');
        !is_command(line)
            && (self.is_indented_less_than(line) || starts_with_word(&self.text, "let") && goes_on_with_let)
    }

    pub fn is_indented_less_than(&self, line: &str) -> bool {
        !line.trim().is_empty() && indent(line) > indent(&self.text)
    }

    /// Tells whether `line` starts something new, so that this entry must be run as it stands.
    pub fn is_ended_by(&self, line: &str) -> bool {
        is_command(line)
            || match self.progress.unfinished() {
                None => !is_blank(line) && !self.is_continued_by(line),
                Some(Unfinished::Block) => false,
                Some(_) => starts_definition(line) && !self.is_indented_less_than(line),
            }
    }
}

fn indent(text: &str) -> usize {
    text.chars().take_while(|c| c.is_whitespace()).count()
}
