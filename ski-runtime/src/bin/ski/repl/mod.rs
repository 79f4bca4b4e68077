//! `ski repl`. The lines come from the `editor`, or through it from a `pipe`.

mod editor;
mod pipe;

use crate::args;
use crate::input::{self, SourceText};
use crate::report::{self, Abort};
use crate::steps::Steps;
use editor::Editor;
use ski_core::options::for_commands::enter;
use ski_runtime::{Algorithm, Diagnostic, Error, ErrorKind, Eval, Expression, Format, Options, Order};
use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};

const HELP: &str = r"TERM                        reduce a term, such as (\x. x) y or add 2 3
NAME PARAMETERS = TERM      define a name
:convert [ALGORITHM] TERM   convert it to combinators
:beta TERM                  show each beta step
:trace TERM                 show each step of its combinators
:load FILE                  add a file's definitions
:help, :quit                Tab completes a name, and Ctrl-C stops a reduction";

#[derive(Clone, Copy)]
enum Directive {
    Convert,
    Beta,
    Trace,
    Load,
    Help,
    Quit,
}

const DIRECTIVES: [(&str, Directive); 6] = [
    (":convert", Directive::Convert),
    (":beta", Directive::Beta),
    (":trace", Directive::Trace),
    (":load", Directive::Load),
    (":help", Directive::Help),
    (":quit", Directive::Quit),
];

/// The most bytes of a result that are shown, and that are compared with the definitions.
const SHOWN: usize = 2000;

/// The largest numeral that fits in those.
const LONGEST_NUMERAL: u64 = ((SHOWN - r"\a b.".len()) / "a ()".len()) as u64;

/// The steps that one such comparison may take, and the most names that a result gets.
const COMPARING: u64 = 10_000;
const MOST_NAMES: usize = 6;

static INTERRUPT: AtomicBool = AtomicBool::new(false);

pub fn run(args: &args::ReplArgs, out: &mut dyn Write) -> Result<(), Abort> {
    let options = args.reading.scope.extend(Options::new().with_prelude(), &args.reading.free)?;
    let mut repl = Repl { options: options.lenient().format(Format::Minimal), args, lines: 0 };
    let mut editor = Editor::new()?;
    // Where no handler can be set, Ctrl-C ends the program as usual.
    if editor.is_interactive() {
        _ = ctrlc::set_handler(|| INTERRUPT.store(true, Ordering::Relaxed));
        report::note("Type a term or a definition, or :help. The prelude is on.");
    }
    while let Some(line) = editor.read(repl.options.names().chain(DIRECTIVES.map(|(name, _)| name)))? {
        INTERRUPT.store(false, Ordering::Relaxed);
        repl.lines += 1;
        let line = line.trim();
        let (word, rest) =
            line.split_once(char::is_whitespace).map_or((line, ""), |(word, rest)| (word, rest.trim()));
        // A command may be cut short, as in `:q`.
        let result = match DIRECTIVES.iter().find(|(name, _)| word.len() > 1 && name.starts_with(word)) {
            Some((_, Directive::Quit)) => break,
            Some(&(_, directive)) => repl.directive(directive, rest, out),
            None if word.starts_with(':') => Err(report::refuse(
                Diagnostic::error(&format!("unknown command `{word}`"), "").help("see `:help`"),
            )),
            None => repl.items(line, out),
        };
        out.flush()?;
        match result {
            Err(Abort::Failed(error)) => report::diagnostic(error.diagnostic("")),
            Err(Abort::Write(error)) => return Err(Abort::Write(error)),
            Ok(()) | Err(Abort::Reported) => {}
        }
    }
    Ok(())
}

struct Repl<'a> {
    options: Options,
    args: &'a args::ReplArgs,
    lines: usize,
}

impl Repl<'_> {
    fn origin(&self) -> String {
        format!("<line {}>", self.lines)
    }

    fn text(&self, source: &str) -> SourceText {
        SourceText::argument(self.origin(), source.as_ref())
    }

    fn eval<'e>(&self, expression: &'e Expression) -> Eval<'e> {
        self.args.limits.on(Eval::from(expression)).interrupt(&INTERRUPT)
    }

    fn directive(&mut self, directive: Directive, rest: &str, out: &mut dyn Write) -> Result<(), Abort> {
        let options = &self.options;
        match directive {
            Directive::Beta => self.text(rest).each_term(options, |term| {
                Steps::new(self.eval(term), self.args.limits.max_steps).beta(Order::Normal, out)
            }),
            Directive::Trace => self.text(rest).each_term(options, |term| {
                Steps::new(self.eval(term), self.args.limits.max_steps).trace(Format::Minimal, options, out)
            }),
            Directive::Convert => {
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
            Directive::Load if rest.is_empty() => {
                Err(report::refuse(Diagnostic::error("`:load` needs the name of a file", "")))
            }
            Directive::Load => {
                let mut loaded = input::with(options.clone(), rest.as_ref())?;
                input::check_libraries(&mut loaded)?;
                self.options = loaded;
                Ok(())
            }
            Directive::Help | Directive::Quit => Ok(writeln!(out, "{HELP}")?),
        }
    }

    /// Keeps the definitions of `line`, and reduces its terms.
    fn items(&mut self, line: &str, out: &mut dyn Write) -> Result<(), Abort> {
        let (text, origin) = (self.text(line), self.origin());
        let entered = enter(&mut self.options, &origin, line).map_err(|error| text.refuse(&error))?;
        text.warn(&entered.warnings);
        entered.terms.into_iter().try_for_each(|term| self.print(&text.reported(term)?, out))
    }

    fn print(&self, expression: &Expression, out: &mut dyn Write) -> Result<(), Abort> {
        let eval = self.eval(expression);
        // What is no numeral shows that at its head.
        let number = match eval.number() {
            // A long numeral says more as a number, and may be far too long to spell.
            Ok(number) if number > LONGEST_NUMERAL => return Ok(writeln!(out, "{number}")?),
            Err(error) if error.kind() != ErrorKind::Value => return Err(error.into()),
            result => result.ok(),
        };
        let text = eval.lambda()?;
        let mut names: Vec<String> = number.iter().map(u64::to_string).collect();
        match text.char_indices().nth(SHOWN) {
            Some((end, _)) => write!(out, "{} ...", &text[..end])?,
            None => {
                names.extend(self.names_of(&text).unwrap_or_default());
                write!(out, "{text}")?;
            }
        }
        Ok(writeln!(out, "{}{}", if names.is_empty() { "" } else { "  -- " }, names.join(", "))?)
    }

    /// The definitions that equal the normal form `text`.
    fn names_of(&self, text: &str) -> Result<Vec<String>, Error> {
        let result = Options::new().free(&self.args.reading.free).parse(text)?;
        let result = Eval::from(&result).max_steps(COMPARING);
        let is_equal = |name: &&str| {
            self.options.parse(name).is_ok_and(|value| result.equals(&Eval::from(&value)) == Ok(true))
        };
        Ok(self.options.names().filter(is_equal).take(MOST_NAMES).map(String::from).collect())
    }
}
