//! Which lines belong together, as they would in a file.

use super::commands::is_command;
use ski_core::syntax::{Unfinished, starts_definition};

/// A term, a definition or a command, in one line or more.
#[derive(Clone)]
pub struct Entry {
    pub text: String,
    pub first_line: usize,
    /// Whether its first lines have been entered already, as a definition.
    pub is_extended: bool,
}

impl Entry {
    pub fn new(line: &str, number: usize) -> Self {
        Self { text: line.into(), first_line: number, is_extended: false }
    }

    pub fn push(&mut self, line: &str) {
        self.text.push('\n');
        self.text.push_str(line);
    }

    /// What diagnostics call it.
    pub fn origin(&self) -> String {
        format!("<line {}>", self.first_line)
    }

    /// Whether `line` goes on with this entry, which is whole without it.
    pub fn is_continued_by(&self, line: &str) -> bool {
        let starts_with_word = |text: &str, word| {
            text.split(|c: char| c.is_whitespace() || c == '(' || c == '\\').find(|part| !part.is_empty())
                == Some(word)
        };
        let goes_on_with_let =
            starts_with_word(line, "in") || line.starts_with(';') || self.text.trim_end().ends_with(';');
        !is_command(line)
            && (self.is_above_deeper(line) || starts_with_word(&self.text, "let") && goes_on_with_let)
    }

    pub fn is_above_deeper(&self, line: &str) -> bool {
        let indent = |text: &str| text.chars().take_while(|c| c.is_whitespace()).count();
        !line.trim().is_empty() && indent(line) > indent(&self.text)
    }

    /// Whether `line` is plainly a new start, so that this entry stays `unfinished` and is refused by itself.
    pub fn is_cut_off_by(&self, line: &str, unfinished: Option<Unfinished>) -> bool {
        is_command(line)
            || unfinished == Some(Unfinished::Term) && starts_definition(line) && !self.is_above_deeper(line)
    }
}
