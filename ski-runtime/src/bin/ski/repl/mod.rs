//! Runs `ski repl`.
//!
//! The `editor` reads lines from a terminal or a `pipe`, and this file gathers them into an `entry`. An entry
//! is lambda text or one of the `commands`, which may have `flags`. The `session` holds the definitions and
//! runs each entry, and `result` prints what a term gives. `outdated` words the warning about a replaced
//! definition, `interrupt` catches Ctrl-C, and `paths` finds files.

mod commands;
mod editor;
mod entry;
mod flags;
mod interrupt;
mod outdated;
mod paths;
mod pipe;
mod result;
mod session;

use crate::args;
use crate::input::SourceText;
use crate::report::{self, Abort};
use commands::{Command, is_command};
use editor::{Editor, Input};
use entry::Entry;
use interrupt::PROMPT;
use session::Session;
use ski_core::options::for_commands::{enter, mark, outdated_since, roll_back};
use ski_core::syntax::{Mark, is_blank};
use ski_runtime::{Diagnostic, Format, Options};
use std::io::{self, IsTerminal, Write};

pub fn run(args: &args::ReplArgs, out: &mut dyn Write) -> Result<(), Abort> {
    let options = args.reading.scope.extend(Options::new().with_prelude(), &args.reading.free)?;
    let session = Session {
        options: options.lenient().format(Format::Minimal),
        args,
        files: args.reading.scope.with.clone(),
        failed: None,
    };
    let mut repl =
        Repl { session, out, lines: 0, open: None, last: Last::Nothing, outdated: None, has_quit: false };
    let mut editor = Editor::new()?;
    if io::stdin().is_terminal() {
        interrupt::catch();
        report::note("Type a term or a definition, or :help. The prelude is on.");
    }
    while !repl.has_quit {
        let prompt = if repl.open.as_ref().is_some_and(Entry::is_unfinished) { "...> " } else { PROMPT };
        let names = || repl.session.options.names().chain(commands::NAMES).map(String::from).collect();
        let input = editor.read(prompt, &names)?;
        // On a plain terminal, Ctrl-C at the prompt is noticed only when the next line arrives.
        if interrupt::take() {
            repl.cancel()?;
        }
        match input {
            Input::Lines(text) => repl.lines(&text)?,
            Input::Cancelled => repl.cancel()?,
            Input::End => return repl.finish_open(),
        }
        if interrupt::take() {
            editor.drop_pending();
            repl.cancel()?;
        }
    }
    Ok(())
}

struct Repl<'a> {
    session: Session<'a>,
    out: &'a mut dyn Write,
    lines: usize,
    /// The entry that waits for another line.
    open: Option<Entry>,
    last: Last,
    /// The last entry's warning about outdated definitions. A line that extends the entry must not repeat it.
    outdated: Option<String>,
    has_quit: bool,
}

/// The previous entry, which an indented line may be meant to continue.
enum Last {
    Nothing,
    Term(Entry),
    /// The mark is from before the entry, so that a longer version of the entry can replace it.
    Definition(Entry, Mark),
}

impl Repl<'_> {
    /// Handles the lines that have arrived together. A paste has several.
    fn lines(&mut self, text: &str) -> Result<(), Abort> {
        let mut lines = text.split('\n').peekable();
        while let Some(line) = lines.next().filter(|_| !self.has_quit) {
            self.lines += 1;
            if self.open.as_ref().is_some_and(|open| open.is_ended_by(line)) {
                self.finish_open()?;
            }
            if interrupt::is_pending() && !is_blank(line) {
                report::diagnostic(Diagnostic::error("interrupted, so the rest of the paste is dropped", ""));
                break;
            }
            self.open = self.with_line(line);
            let Some(open) = &self.open else { continue };
            let goes_on =
                !is_command(&open.text) && lines.peek().is_some_and(|next| open.is_continued_by(next));
            if !open.is_unfinished() && !goes_on && !open.is_put_off() {
                self.finish_open()?;
            }
        }
        Ok(())
    }

    /// Drops an unfinished entry. An entry that is whole has only been put off, and is run now.
    fn cancel(&mut self) -> Result<(), Abort> {
        self.open.take_if(|open| open.is_unfinished());
        self.finish_open()
    }

    /// Returns the entry that `line` starts or continues. A blank line or a comment starts no entry.
    fn with_line(&mut self, line: &str) -> Option<Entry> {
        let is_empty_line = is_blank(line);
        if is_empty_line && self.open.is_none() {
            self.warn_of_comment(line);
        }
        let mut entry = match (self.open.take(), &mut self.last) {
            (Some(open), _) => open,
            (None, Last::Definition(last, _))
                if last.is_continued_by(line) && (!is_empty_line || line.trim_start().starts_with(';')) =>
            {
                let mut entry = last.clone();
                entry.is_extended = true;
                entry
            }
            (None, Last::Definition(last, _)) if is_empty_line => {
                last.push(line);
                return None;
            }
            _ if is_empty_line => return None,
            (None, last) => {
                if matches!(last, Last::Term(term) if term.is_indented_less_than(line)) && !is_command(line) {
                    let warning = Diagnostic::warning("this indented line is read by itself", "");
                    report::diagnostic(
                        warning
                            .help("the term above has ended; to continue a term, leave a parenthesis open"),
                    );
                }
                return Some(self.new_entry(line));
            }
        };
        entry.push(line);
        Some(entry)
    }

    fn warn_of_comment(&mut self, line: &str) {
        let origin = self.new_entry(line).origin();
        if let Ok(entered) = enter(&mut self.session.options, &origin, line) {
            SourceText::argument(origin, line.as_ref()).warn(&entered.warnings);
        }
    }

    fn new_entry(&self, line: &str) -> Entry {
        let source = match is_command(line).then(|| self.command(line)) {
            None => line.into(),
            Some(Ok((command, term))) if command.takes_term() => term,
            Some(_) => String::new(),
        };
        Entry::new(line, self.lines, &source)
    }

    fn command(&self, text: &str) -> Result<(Command, String), String> {
        commands::parse(text, &|word| self.session.has_name(word))
    }

    /// Runs the open entry as it stands. Only a failure to write ends the REPL.
    fn finish_open(&mut self) -> Result<(), Abort> {
        let Some(entry) = self.open.take() else { return Ok(()) };
        let result = if is_command(&entry.text) { self.run_command(&entry) } else { self.enter(entry) };
        self.out.flush()?;
        match result {
            Err(Abort::Failed(error)) => report::diagnostic(error.diagnostic("")),
            Err(Abort::Write(error)) => return Err(Abort::Write(error)),
            Ok(()) | Err(Abort::Reported) => {}
        }
        Ok(())
    }

    fn run_command(&mut self, entry: &Entry) -> Result<(), Abort> {
        self.last = Last::Nothing;
        match self.command(&entry.text) {
            Ok((Command::Quit, _)) => self.has_quit = true,
            Ok((command, source)) => self.session.run(command, &source, &entry.origin(), self.out)?,
            Err(message) => report::diagnostic(Diagnostic::error(&message, "").help("see `:help`")),
        }
        Ok(())
    }

    /// Keeps the definitions of `entry`, and reduces its terms.
    fn enter(&mut self, entry: Entry) -> Result<(), Abort> {
        if !entry.is_extended {
            (self.last, self.outdated) = (Last::Nothing, None);
        }
        let (word, rest) = flags::first_word(&entry.text);
        if let Some(command) =
            commands::meant_by(word).filter(|_| is_blank(rest) && !self.session.has_name(word))
        {
            let error = Diagnostic::error(&format!("unknown name `{word}`"), "");
            return Err(report::refuse(error.help(&format!("for the command, type `{command}`"))));
        }
        let (options, text) =
            (&mut self.session.options, SourceText::argument(entry.origin(), entry.text.as_ref()));
        if let Last::Definition(_, before) = self.last {
            roll_back(options, before);
        }
        let before = mark(options);
        let entered = enter(options, &entry.origin(), &entry.text).map_err(|error| {
            // A faulty line does not lose the definition that it was meant to extend.
            if let Last::Definition(shorter, _) = &self.last {
                _ = enter(options, &shorter.origin(), &shorter.text);
            }
            text.refuse(&error)
        })?;
        let outdated = outdated::message(&outdated_since(options, before));
        self.last =
            if entered.ends_in_definition { Last::Definition(entry, before) } else { Last::Term(entry) };
        text.warn(&entered.warnings);
        if let Some(message) = outdated.filter(|message| self.outdated.as_ref() != Some(message)) {
            report::diagnostic(Diagnostic::warning(&message, "").help(outdated::ENTER_AGAIN));
            self.outdated = Some(message);
        }
        entered.terms.into_iter().try_for_each(|term| self.session.print(&text.reported(term)?, self.out))
    }
}
