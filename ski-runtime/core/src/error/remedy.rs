//! Words the fixes for an error. The library, the macros and the command line each spell an option
//! differently, so an error stores a `Remedy` and gets its words when it is shown.

use crate::notation::Notation;
use alloc::{format, string::String};

/// The way in which the user reached the code that failed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Interface {
    /// The user called a function of the library.
    Library,
    /// The user invoked a macro such as `ski!`.
    Macro,
    /// The user ran the `ski` command.
    CommandLine,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Remedy {
    DeclareFree(String),
    Prelude,
    /// Pass a text that has only definitions as a library.
    With,
    /// Pass a file as a library, instead of importing it from the text.
    Import,
    Notation(Notation),
    /// Name the other tool's notation that the text seems to be in.
    Foreign(Notation),
    Bind,
    /// Read the term from a file.
    File,
    /// Quote the term, so that the shell keeps its backslashes.
    Quote,
    /// Put both constants in one `ski_consts!`, so that one can use the other.
    Constants,
    /// Raise the output limit. The number is the size that would be enough, if that is known.
    RaiseOutput(Option<u64>),
    RaiseSteps,
    RaiseMemory,
    /// Reduce in normal order, instead of reducing arguments first.
    NormalOrder,
    /// Reduce the lambda term, instead of its combinators.
    AsLambda,
    /// Show the steps of the lambda term, instead of those of its combinators.
    BetaSteps,
}

impl Remedy {
    pub(super) fn words(&self, interface: Interface) -> Option<String> {
        let (advice, [library, in_macro, command_line]): (&str, [String; 3]) = match self {
            // In Rust, a name in capitals is far more likely a constant.
            Self::DeclareFree(name)
                if interface == Interface::Macro
                    && name.contains(char::is_uppercase)
                    && !name.contains(char::is_lowercase) =>
            {
                return Self::Constants.words(interface);
            }
            Self::DeclareFree(name) => {
                let is_plain = name.chars().all(|c| c.is_alphanumeric() || c == '_');
                let quoted = if is_plain { name.clone() } else { format!("\"{name}\"") };
                let flag = if is_plain || name.contains('\'') { quoted.clone() } else { format!("'{name}'") };
                (
                    "for a free variable, declare it with",
                    [
                        format!("Options::free([\"{name}\"])"),
                        format!("free = [{quoted}]"),
                        format!("--free {flag}"),
                    ],
                )
            }
            Self::Prelude => (
                "the prelude has this name: turn it on with",
                ["Options::with_prelude", "with = [prelude]", "--with prelude"].map(String::from),
            ),
            Self::With | Self::Import => (
                if let Self::With = self {
                    "to use the definitions in another term, pass the file to"
                } else {
                    "remove this line, and pass the other file to"
                },
                ["Options::with", "with = [...]", "--with"].map(String::from),
            ),
            Self::Notation(notation) | Self::Foreign(notation) => (
                if let Self::Foreign(_) = self {
                    "for the notation of another tool, name it, as with"
                } else {
                    "or name the notation, as with"
                },
                [
                    format!("Notation::{notation:?}"),
                    format!("notation = {notation}"),
                    format!("--notation {notation}"),
                ],
            ),
            Self::Bind => ("give it a function with", ["Program::bind", "", ""].map(String::from)),
            Self::File => {
                ("to read the term from a file, use", ["", "include_ski!", "--file"].map(String::from))
            }
            Self::Quote => {
                return (interface == Interface::CommandLine)
                    .then(|| "in a shell, put the term in single quotes".into());
            }
            Self::Constants => (
                "a term sees no Rust constant but those before it in the same",
                ["", "ski_consts!", ""].map(String::from),
            ),
            Self::RaiseOutput(size) => {
                let flag = size.map_or("--max-output".into(), |size| format!("--max-output {size}"));
                (RAISE, ["max_output".into(), String::new(), flag])
            }
            Self::RaiseSteps => (RAISE, ["max_steps", "", "--max-steps"].map(String::from)),
            Self::RaiseMemory => (RAISE, ["max_memory", "", "--max-memory"].map(String::from)),
            Self::NormalOrder => (FIND, ["Order::Normal", "", "--order normal"].map(String::from)),
            Self::AsLambda => (FIND, ["Eval::lambda", "", "--as lambda"].map(String::from)),
            Self::BetaSteps => (FIND, ["Eval::beta", "", "--beta"].map(String::from)),
        };
        let setting = match interface {
            Interface::Library => library,
            Interface::Macro => in_macro,
            Interface::CommandLine => command_line,
        };
        (!setting.is_empty()).then(|| format!("{advice} `{setting}`"))
    }
}

const RAISE: &str = "raise the limit with";
const FIND: &str = "if the lambda term has a normal form, you can find it by switching to";
