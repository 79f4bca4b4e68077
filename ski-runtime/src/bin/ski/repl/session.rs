//! Holds the definitions so far, and runs each term and command with them.

use super::commands::{Command, HELP};
use super::flags::Flags;
use super::interrupt::{self, INTERRUPT};
use super::{outdated, paths, result};
use crate::args::ReplArgs;
use crate::equal::print_verdict;
use crate::input::{self, SourceText};
use crate::report::{self, Abort};
use crate::steps::Steps;
use ski_core::error::Quoted;
use ski_core::options::for_commands::{definitions, mark, outdated_since, read_entries_again, reload};
use ski_core::syntax::two_terms;
use ski_runtime::{Diagnostic, Error, Eval, Expression, Format, Options};
use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{thread, time::Duration};

/// A longer conversion would only flood the terminal.
const LONGEST_CONVERSION: u64 = 1 << 20;

pub struct Session<'a> {
    pub options: Options,
    pub args: &'a ReplArgs,
    /// The libraries from `--with` and `:load`.
    pub files: Vec<PathBuf>,
    /// The file of the last `:load`, if it had an error. The user will mend it, and then expect `:reload` to
    /// load it.
    pub failed: Option<PathBuf>,
}

impl Session<'_> {
    /// Runs `command` on `source`, which diagnostics call `origin`.
    pub fn run(
        &mut self,
        command: Command,
        source: &str,
        origin: &str,
        out: &mut dyn Write,
    ) -> Result<(), Abort> {
        read_entries_again(&mut self.options);
        let (options, text) =
            (&self.options, |source: &str| SourceText::argument(origin.into(), source.as_ref()));
        match command {
            Command::Beta(Flags { order, has_eta, max_steps, .. }) => {
                text(source).each_term(options, |term| {
                    let eval = self.eval(term);
                    Steps::new(
                        if has_eta { eval.eta() } else { eval },
                        max_steps.or(self.args.limits.max_steps),
                    )
                    .beta(order, out)
                })
            }
            Command::Trace(max_steps) => text(source).each_term(options, |term| {
                Steps::new(self.eval(term), max_steps.or(self.args.limits.max_steps)).trace(
                    Format::Minimal,
                    options,
                    out,
                )
            }),
            Command::Convert(Flags { conversion, is_explained, .. }) => {
                let options = conversion.extend(options.clone())?.max_output(LONGEST_CONVERSION);
                let job = if is_explained { derivation } else { conversion_text };
                text(source).each_term(&options, |term| Self::convert(job, term, options.clone(), out))
            }
            Command::Show => self.show(source, out),
            Command::Equal => {
                let usage =
                    || Diagnostic::error("`:equal` needs two terms", "").help("write `:equal add 1 1 = 2`");
                let (left, right) = two_terms(source).ok_or_else(|| report::refuse(usage()))?;
                let term = |source| text(source).term(options, &self.args.reading.scope);
                let terms = [term(left)?, term(right)?];
                print_verdict(self.eval(&terms[0]).equals(&Eval::from(&terms[1]))?, &terms, out)
            }
            Command::Load if source.is_empty() => {
                Err(report::refuse(Diagnostic::error("`:load` needs the name of a file", "")))
            }
            Command::Load => self.load(paths::typed(source)),
            Command::Reload => self.reload(),
            Command::Help | Command::Quit => Ok(writeln!(out, "{HELP}")?),
        }
    }

    /// Tells whether `word` is defined or declared free.
    pub fn has_name(&self, word: &str) -> bool {
        self.options.names().any(|name| name == word)
            || self.args.reading.free.iter().any(|name| name == word)
    }

    fn load(&mut self, path: PathBuf) -> Result<(), Abort> {
        let mut loaded = input::with(self.options.clone(), &path)?;
        self.failed = Some(path.clone()).filter(|path| input::is_on_disk(path) && !self.files.contains(path));
        input::check_libraries(&mut loaded)?;
        self.failed = None;
        if let Some(message) = outdated::message(&outdated_since(&mut loaded, mark(&self.options))) {
            let help = if self.files.contains(&path) {
                "to update them too, use `:reload`"
            } else {
                outdated::ENTER_AGAIN
            };
            report::diagnostic(Diagnostic::warning(&message, "").help(help));
        }
        self.options = loaded;
        self.files.push(path);
        Ok(())
    }

    /// Reads the files afresh. If any of them has an error, nothing changes.
    fn reload(&mut self) -> Result<(), Abort> {
        let mut texts = Vec::new();
        for path in self.files.iter().filter(|path| input::is_on_disk(path)) {
            if path.exists() {
                texts.push((input::name(path), input::read_library(path)?));
            } else {
                let message = format!("{} is gone, so its old definitions stay", input::name(path));
                report::diagnostic(Diagnostic::warning(&message, ""));
            }
        }
        if self.failed.is_none() && !self.files.iter().any(|path| input::is_on_disk(path)) {
            return Err(report::refuse(Diagnostic::error("no file is loaded", "").help("use `:load FILE`")));
        }
        let mut reloaded = self.options.clone();
        reload(&mut reloaded, &texts);
        input::check_libraries(&mut reloaded)?;
        self.options = reloaded;
        self.failed.take().map_or(Ok(()), |path| self.load(path))
    }

    fn eval<'e>(&self, expression: &'e Expression) -> Eval<'e> {
        self.args.limits.on(Eval::from(expression)).interrupt(&INTERRUPT)
    }

    /// A conversion cannot be interrupted, so it runs on its own thread. Ctrl-C abandons that thread, which
    /// ends by itself because its work is bounded.
    fn convert(
        job: fn(&Options, &Expression) -> Result<String, Error>,
        term: &Expression,
        options: Options,
        out: &mut dyn Write,
    ) -> Result<(), Abort> {
        let ((sender, receiver), term) = (mpsc::channel(), term.clone());
        thread::spawn(move || sender.send(job(&options, &term)));
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Ok(text) => return Ok(writeln!(out, "{}", text?)?),
                Err(RecvTimeoutError::Timeout) if !interrupt::is_pending() => {}
                Err(_) => return Err(report::refuse(Diagnostic::error("interrupted", ""))),
            }
        }
    }

    pub fn print(&self, expression: &Expression, out: &mut dyn Write) -> Result<(), Abort> {
        result::print(&self.eval(expression), &self.options, &self.args.reading.free, out)
    }

    /// Writes the definition of `name`. With no name, writes every definition but the prelude's.
    fn show(&self, name: &str, out: &mut dyn Write) -> Result<(), Abort> {
        let mut shown = definitions(&self.options);
        shown.retain(
            |definition| if name.is_empty() { !definition.is_in_prelude } else { definition.name == name },
        );
        if shown.is_empty() && !name.is_empty() {
            return Err(report::refuse(Diagnostic::error(
                &format!("{} has no definition", Quoted(name)),
                "",
            )));
        } else if shown.is_empty() {
            report::note(
                "You have defined nothing yet. `:show NAME` also shows a definition of the prelude.",
            );
        }
        shown.iter().try_for_each(|definition| Ok(writeln!(out, "{}", definition.text)?))
    }
}

fn conversion_text(options: &Options, term: &Expression) -> Result<String, Error> {
    Ok(options.text(options.convert_parsed(term)?.term())?.to_string())
}

fn derivation(options: &Options, term: &Expression) -> Result<String, Error> {
    Ok(options.explain(term)?.to_string())
}
