//! `ski repl`

mod editor;

use crate::args;
use crate::eval::{print_beta, print_trace};
use crate::input::{self, Text};
use crate::report::{self, Stop};
use editor::Editor;
use ski_runtime::{Algorithm, Diagnostic, Error, ErrorKind, Eval, Expression, Format, Options, Order, Stats};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

const HELP: &str = r"TERM                        reduce a term, such as (\x. x) y or add 2 3
NAME PARAMETERS = TERM      define a name
:convert [ALGORITHM] TERM   convert it to combinators
:beta TERM                  show each beta step
:trace TERM                 show each step of its combinators
:load FILE                  add a file's definitions
:help, :quit                Tab completes a name, and Ctrl-C stops a reduction";

const COMMANDS: [&str; 6] = [":convert", ":beta", ":trace", ":load", ":help", ":quit"];

/// The most bytes of a result that are shown, and that are compared with the definitions.
const SHOWN: usize = 2000;

/// The steps that one such comparison may take, and the most names that a result gets.
const COMPARING: u64 = 10_000;
const MOST_NAMES: usize = 6;

static INTERRUPT: AtomicBool = AtomicBool::new(false);

pub fn run(args: &args::Repl, out: &mut dyn Write) -> Result<(), Stop> {
    let options = args.reading.scope.extend(Options::new().with_prelude(), &args.reading.free)?;
    let mut repl = Repl { options: options.lenient().format(Format::Minimal), args, lines: 0 };
    let mut editor = Editor::new()?;
    // Where no handler can be set, Ctrl-C ends the program as usual.
    if editor.is_interactive() {
        _ = ctrlc::set_handler(|| INTERRUPT.store(true, Ordering::Relaxed));
        report::note("Type a term or a definition, or :help. The prelude is on.");
    }
    while let Some(line) = editor.read(repl.options.names().chain(COMMANDS))? {
        INTERRUPT.store(false, Ordering::Relaxed);
        repl.lines += 1;
        let line = line.trim();
        let (word, rest) =
            line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()));
        // A command may be cut short, as in `:q`.
        let result = match COMMANDS.into_iter().find(|command| word.len() > 1 && command.starts_with(word)) {
            Some(":quit") => break,
            Some(command) => repl.command(command, rest, out),
            None if word.starts_with(':') => Err(report::refuse(
                Diagnostic::error(&format!("unknown command `{word}`"), "").help("see `:help`"),
            )),
            None => repl.items(line, out),
        };
        out.flush()?;
        match result {
            Err(Stop::Failed(error)) => report::diagnostic(error.diagnostic("")),
            Err(Stop::Write(error)) => return Err(Stop::Write(error)),
            Ok(()) | Err(Stop::Reported) => {}
        }
    }
    Ok(())
}

struct Repl<'a> {
    options: Options,
    args: &'a args::Repl,
    lines: usize,
}

impl Repl<'_> {
    fn origin(&self) -> String {
        format!("<line {}>", self.lines)
    }

    fn text(&self, source: &str) -> Text {
        Text::argument(self.origin(), source.as_ref())
    }

    fn eval<'e>(&self, expression: &'e Expression) -> Eval<'e> {
        self.args.limits.on(Eval::from(expression)).interrupt(&INTERRUPT)
    }

    fn command(&mut self, command: &str, rest: &str, out: &mut dyn Write) -> Result<(), Stop> {
        let (options, stats) = (&self.options, &mut Stats::default());
        match command {
            ":beta" => self
                .text(rest)
                .each_term(options, |term| print_beta(&self.eval(term), Order::Normal, stats, out)),
            ":trace" => self.text(rest).each_term(options, |term| {
                print_trace(&self.eval(term), Format::Minimal, options, stats, out)
            }),
            ":convert" => {
                let named = rest
                    .split_once(char::is_whitespace)
                    .and_then(|(name, term)| Some((name.parse().ok()?, term)));
                let (algorithm, source) = named.unwrap_or((Algorithm::default(), rest));
                // More would only flood the terminal.
                let options = options.clone().algorithm(algorithm).max_output(1 << 20);
                self.text(source).each_term(&options, |term| {
                    Ok(writeln!(out, "{}", options.text(options.convert_parsed(term)?.term())?)?)
                })
            }
            ":load" if rest.is_empty() => {
                Err(report::refuse(Diagnostic::error("`:load` needs the name of a file", "")))
            }
            ":load" => {
                let loaded = input::with(options.clone(), rest.as_ref())?;
                loaded.check()?;
                self.options = loaded;
                Ok(())
            }
            _ => Ok(writeln!(out, "{HELP}")?),
        }
    }

    /// Keeps the definitions of `line`, and reduces its terms.
    fn items(&mut self, line: &str, out: &mut dyn Write) -> Result<(), Stop> {
        let parsed = self.options.parse_all(line).map(drop);
        // An empty library is fine, where an empty term is not.
        let with_line = self.options.clone().with(&self.origin(), line);
        let result = match &parsed {
            // With a term after them, the definitions give their warnings.
            Err(error) if error.kind() == ErrorKind::TermCount => {
                self.text(&format!("{line}\nK")).each_term(&self.options, |_| Ok(()))
            }
            Err(error) if error.span() == Some(0..0) && with_line.check().is_ok() => Ok(()),
            Err(_) => return self.text(line).each_term(&self.options, |_| Ok(())),
            Ok(()) => self.text(line).each_term(&self.options, |term| self.print(term, out)),
        };
        if line.contains('=') {
            self.options = with_line;
        }
        result
    }

    fn print(&self, expression: &Expression, out: &mut dyn Write) -> Result<(), Stop> {
        let eval = self.eval(expression);
        let text = match eval.clone().max_output(SHOWN as u64).lambda() {
            // A long numeral says more as a number, and may be far too long to spell.
            Err(error) if error.kind() == ErrorKind::OutputLimit => match eval.number() {
                Ok(number) => return Ok(writeln!(out, "{number}")?),
                Err(error) if error.kind() == ErrorKind::Interrupted => return Err(error.into()),
                Err(_) => eval.lambda()?,
            },
            short => short?,
        };
        let shown =
            text.char_indices().nth(SHOWN).map_or(text.clone(), |(end, _)| format!("{} ...", &text[..end]));
        let names = self.names_of(&text).unwrap_or_default();
        Ok(writeln!(out, "{shown}{}{}", if names.is_empty() { "" } else { "  -- " }, names.join(", "))?)
    }

    /// The number of the normal form `text`, and the definitions that equal it.
    fn names_of(&self, text: &str) -> Result<Vec<String>, Error> {
        let result = Options::new().free(&self.args.reading.free).parse(text)?;
        let mut names: Vec<String> = Eval::from(&result).number().iter().map(u64::to_string).collect();
        let result = Eval::from(&result).max_steps(COMPARING);
        let is_equal = |name: &&str| {
            self.options.parse(name).is_ok_and(|value| result.equals(&Eval::from(&value)) == Ok(true))
        };
        names.extend(
            self.options
                .names()
                .filter(|_| text.len() <= SHOWN)
                .filter(is_equal)
                .take(MOST_NAMES)
                .map(String::from),
        );
        Ok(names)
    }
}
