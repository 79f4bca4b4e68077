//! The flags of the REPL's commands.
//!
//! In a term, `--` starts a comment. So a command takes `--word` for a flag, and only `-- text` for a
//! comment.

use crate::args::{ConversionArgs, OrderName, units};
use clap::ValueEnum;
use ski_core::syntax::{flag_comments, is_blank, starts_with_flag};
use ski_runtime::{Algorithm, Order};

/// The values of the flags of any command.
#[derive(Clone, Default)]
pub struct Flags {
    pub conversion: ConversionArgs,
    pub is_explained: bool,
    pub order: Order,
    pub has_eta: bool,
    pub max_steps: Option<u64>,
}

/// Reads the flags of one command. Each error is a message for the user.
pub struct FlagReader {
    command: &'static str,
    pub flags: Flags,
}

impl FlagReader {
    pub fn new(command: &'static str) -> Self {
        Self { command, flags: Flags::default() }
    }

    /// Reads the flags that start `text`, and returns the text after them.
    pub fn leading<'a>(&mut self, mut text: &'a str) -> Result<&'a str, String> {
        while starts_with_flag(text.trim_start()) {
            text = self.one(text)?;
        }
        Ok(text.trim())
    }

    /// Reads the flags that end a line. Only a comment may follow them.
    pub fn trailing(&mut self, line: &str) -> Result<(), String> {
        let rest = self.leading(line)?;
        if is_blank(rest) { Ok(()) } else { Err(format!("`{rest}` follows the flags")) }
    }

    /// Reads the flags before `text` and at the end of each of its lines, and returns the term that is left.
    pub fn around_term(&mut self, text: &str) -> Result<String, String> {
        let (text, mut term, mut done) = (self.leading(text)?, String::new(), 0);
        for span in flag_comments(text) {
            self.trailing(&text[span.clone()])?;
            term += &text[done..span.start];
            done = span.end;
        }
        Ok((term + &text[done..]).trim_end().into())
    }

    /// Reads `word` as a flag with no dashes, as in `:beta value eta TERM`. Returns `false` if it is none.
    pub fn bare(&mut self, word: &str) -> bool {
        match order(word) {
            Ok(order) => self.flags.order = order,
            Err(_) if word == "eta" => self.flags.has_eta = true,
            Err(_) => return false,
        }
        true
    }

    /// Reads the flag that starts `text`, with its value, and returns the text after it.
    fn one<'a>(&mut self, text: &'a str) -> Result<&'a str, String> {
        let (word, mut rest) = first_word(text);
        let (flag, attached) = word.split_once('=').map_or((word, None), |(flag, value)| (flag, Some(value)));
        let mut value = || {
            let (value, after) = attached.map_or(first_value(rest), |value| (value, rest));
            rest = after;
            value
        };
        match (self.command, flag) {
            (":convert" | ":explain", "--algorithm") => {
                self.flags.conversion.algorithm = Some(algorithm(value())?)
            }
            (":convert" | ":explain", "--basis") => self.flags.conversion.basis.push(value().into()),
            (":convert" | ":explain", "--no-eta") if attached.is_none() => {
                self.flags.conversion.no_eta = true
            }
            (":convert", "--explain") if attached.is_none() => self.flags.is_explained = true,
            (":beta", "--order") => self.flags.order = order(value())?,
            (":beta", "--eta") if attached.is_some() => return Err("`--eta` takes no value".into()),
            (":beta", "--eta") => self.flags.has_eta = true,
            (":beta" | ":trace", "--max-steps") => self.flags.max_steps = Some(units::count(value())?),
            // A trace is always in normal order, so asking for that order does no harm.
            (":trace", "--order") if value() == "normal" => {}
            (":trace", "--order") => return Err("a trace is always in normal order; use `:beta`".into()),
            (command, _) => return Err(format!("`{command}` has no flag `{flag}`")),
        }
        Ok(rest)
    }
}

fn algorithm(name: &str) -> Result<Algorithm, String> {
    let names = || Algorithm::ALL.iter().map(|known| format!("`{known}`")).collect::<Vec<_>>().join(", ");
    name.parse().map_err(|_| format!("`--algorithm` is one of {}", names()))
}

fn order(name: &str) -> Result<Order, &'static str> {
    let order = OrderName::from_str(name, false);
    order.map(Order::from).map_err(|_| "`--order` is `normal`, `applicative`, `name` or `value`")
}

/// Like `first_word`, but a value in quotes may have spaces, as in `--basis "P x y f = f x y"`.
fn first_value(text: &str) -> (&str, &str) {
    let quoted = |quote| text.strip_prefix(quote)?.split_once(quote);
    quoted('"').or_else(|| quoted('\'')).unwrap_or(first_word(text))
}

/// Splits `text` into its first word and the rest, both trimmed.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim();
    text.split_once(char::is_whitespace).map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}
