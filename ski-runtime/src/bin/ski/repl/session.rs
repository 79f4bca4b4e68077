//! Holds the definitions so far, and runs each term and command with them.

use super::commands::{Command, HELP};
use super::flags::Flags;
use super::interrupt::{self, INTERRUPT};
use super::{outdated, paths};
use crate::args::ReplArgs;
use crate::input::{self, SourceText};
use crate::report::{self, Abort};
use crate::steps::Steps;
use ski_core::error::is_overflow;
use ski_core::options::for_commands::{mark, names_by_age, outdated_since, read_entries_again, reload};
use ski_core::syntax::{lambda_of, two_terms};
use ski_runtime::{Diagnostic, Error, ErrorKind, Eval, Expression, Format, Options};
use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{thread, time::Duration};

/// A result with more characters than this is cut short, and is not compared with the definitions.
const MOST_SHOWN: usize = 2000;

/// A larger numeral would not fit in `MOST_SHOWN`, so it is shown only as a number.
const LONGEST_NUMERAL: u64 = ((MOST_SHOWN - r"\a b.".len()) / "a ()".len()) as u64;

/// Comparing a result with a definition may never end, so each comparison gets only this many steps.
const STEPS_PER_COMPARISON: u64 = 10_000;
const MOST_NAMES: usize = 6;

/// The search for the names of one result ends after this much work, which takes under half a second.
/// A definition costs one unit for each of its nodes, including those of the definitions that it uses.
const MOST_NAMING_WORK: usize = 200_000;
/// The cost of a definition that cannot be read, or whose comparison reaches the step limit.
const WORK_OF_A_FAILURE: usize = 500;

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
            Command::Convert(conversion) => {
                let options = conversion.extend(options.clone())?.max_output(LONGEST_CONVERSION);
                text(source).each_term(&options, |term| Self::convert(term, options.clone(), out))
            }
            Command::Equal => {
                let usage =
                    || Diagnostic::error("`:equal` needs two terms", "").help("write `:equal add 1 1 = 2`");
                let (left, right) = two_terms(source).ok_or_else(|| report::refuse(usage()))?;
                let term = |source| text(source).term(options, &self.args.reading.scope);
                let (left, right) = (term(left)?, term(right)?);
                Ok(writeln!(out, "{}", self.eval(&left).equals(&Eval::from(&right))?)?)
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
    fn convert(term: &Expression, options: Options, out: &mut dyn Write) -> Result<(), Abort> {
        let ((sender, receiver), term) = (mpsc::channel(), term.clone());
        let text = move || Ok::<_, Error>(options.text(options.convert_parsed(&term)?.term())?.to_string());
        thread::spawn(move || sender.send(text()));
        loop {
            match receiver.recv_timeout(Duration::from_millis(20)) {
                Ok(text) => return Ok(writeln!(out, "{}", text?)?),
                Err(RecvTimeoutError::Timeout) if !interrupt::is_pending() => {}
                Err(_) => return Err(report::refuse(Diagnostic::error("interrupted", ""))),
            }
        }
    }

    /// Writes the normal form of `expression`, with its number and the definitions that equal it.
    pub fn print(&self, expression: &Expression, out: &mut dyn Write) -> Result<(), Abort> {
        let eval = self.eval(expression);
        // Trying for a number first is cheap, because most other terms fail at their head.
        let number = match eval.number() {
            // A long numeral says more as a number, and may be far too long to spell.
            Ok(number) if number > LONGEST_NUMERAL => return Ok(writeln!(out, "{number}")?),
            Err(error) if error.kind() != ErrorKind::Value || is_overflow(&error) => return Err(error.into()),
            result => result.ok(),
        };
        let text = eval.lambda()?;
        let mut names: Vec<String> = number.iter().map(u64::to_string).collect();
        match text.char_indices().nth(MOST_SHOWN) {
            Some((end, _)) => write!(out, "{} ...", &text[..end])?,
            None => {
                names.extend(self.names_of(&text).unwrap_or_default());
                write!(out, "{text}")?;
            }
        }
        Ok(writeln!(out, "{}{}", if names.is_empty() { "" } else { "  -- " }, names.join(", "))?)
    }

    /// Returns the names of the definitions that equal the normal form `text`.
    fn names_of(&self, text: &str) -> Result<Vec<String>, Error> {
        let result = Options::new().free(&self.args.reading.free).parse(text)?;
        let result = Eval::from(&result).max_steps(STEPS_PER_COMPARISON).interrupt(&INTERRUPT);
        let (mut names, mut work) = (Vec::<String>::new(), 0);
        // If the budget runs out, the names in the middle matter least. The oldest are the prelude's.
        let mut untried = names_by_age(&self.options).into_iter();
        for turn in 0.. {
            let next = if turn % 2 == 0 { untried.next_back() } else { untried.next() };
            let Some(name) = next.filter(|_| work <= MOST_NAMING_WORK) else { break };
            let Ok(value) = self.options.parse(name) else {
                work += WORK_OF_A_FAILURE;
                continue;
            };
            work += lambda_of(&value).exprs.len();
            match result.equals(&Eval::from(&value)) {
                Ok(is_equal) => names.extend(is_equal.then(|| name.into())),
                Err(_) => work += WORK_OF_A_FAILURE,
            }
        }
        names.sort_unstable();
        names.truncate(MOST_NAMES);
        Ok(names)
    }
}
