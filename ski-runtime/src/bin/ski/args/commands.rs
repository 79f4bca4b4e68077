//! The commands and their flags.

use super::units::{self, ByteCount};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use ski_runtime::{Algorithm, Format, Notation, Options, Order};
use std::{ffi::OsString, fmt::Display, path::PathBuf};

const EXAMPLES: &str = r"Examples:
  ski cases.in
  ski convert '\x y. y x' --algorithm smallest
  ski eval '\m n f. m (n f)' --arg 6 --arg 7 --as number

Exit status: 0 done; 1 bad input, a limit or an I/O error; 2 bad usage.";

const JUDGE_EXAMPLES: &str = r"Examples:
  ski judge cases.in
  ski judge --strict < cases.in
  ski judge cases.in --algorithm turner --format minimal";

const CONVERT_EXAMPLES: &str = r"Examples:
  ski convert '\x y. x'
  ski convert '\x y. x' --explain
  ski convert '\n. succ (succ n)' --free succ --algorithm turner --format minimal
  ski convert --file factorial.lam --algorithm smallest --stats";

const EVAL_EXAMPLES: &str = r"Examples:
  ski eval '(\x y. y x) a'
  ski eval '(\x y. y x) a' --beta
  ski eval 'S K K x' --trace --format minimal
  ski eval 'pow 2 10' --with prelude --as number
  ski eval --file factorial.lam --arg 5 --as number";

const EQUAL_EXAMPLES: &str = r"Examples:
  ski equal 'S K K' '\f x. f x'
  ski equal 'add 2 2' 4 --with prelude

It prints true or false. The exit status is 1 only if it could not decide, or the input is bad.";

const RUN_EXAMPLES: &str = "Examples:
  ski run reverse.lam --io lazyk --with prelude < cases.in
  ski convert --file reverse.lam --with prelude --algorithm smallest --format lazyk > reverse.lazy
  echo stressed | ski run reverse.lazy";

const COMPLETIONS_EXAMPLES: &str = "Examples:
  ski completions bash > ski.bash
  ski completions zsh > _ski";

/// Lambda calculus to combinators. With no command, runs the judge.
#[derive(Parser)]
#[command(name = "ski", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub judge: JudgeArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Answer cases: each name line and expression line is repeated, and the result added
    #[command(after_help = JUDGE_EXAMPLES)]
    Judge(JudgeArgs),
    /// Convert each term of an expression or a file
    #[command(after_help = CONVERT_EXAMPLES)]
    Convert(ConvertArgs),
    /// Reduce each term of an expression or a file to its normal form
    #[command(after_help = EVAL_EXAMPLES)]
    Eval(EvalArgs),
    /// Tell whether two terms are equal by beta and eta
    #[command(after_help = EQUAL_EXAMPLES)]
    Equal(EqualArgs),
    /// Try terms and definitions a line at a time, with the prelude on
    Repl(ReplArgs),
    /// Run a Lazy K or BLC program on standard input
    #[command(after_help = RUN_EXAMPLES)]
    Run(RunArgs),
    /// Print a completion script for a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct JudgeArgs {
    /// Files of cases; with none, or -, standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Admit only the contest's grammar, and lines of at most 80 characters
    #[arg(long)]
    pub strict: bool,
    /// How to turn lambdas into combinators
    #[arg(long, value_name = "A", default_value_t, value_parser = one_of(Algorithm::ALL))]
    pub algorithm: Algorithm,
    /// How to write each result
    #[arg(long, value_name = "F", default_value_t, value_parser = one_of(Format::ALL.iter().filter(|&&f| f != Format::Dot)))]
    pub format: Format,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct ConvertArgs {
    #[command(flatten)]
    pub source: SourceArgs,
    /// How to turn lambdas into combinators
    #[arg(long, value_name = "A", default_value_t, value_parser = one_of(Algorithm::ALL))]
    pub algorithm: Algorithm,
    /// How to write the result
    #[arg(long, value_name = "F", default_value_t, value_parser = one_of(Format::ALL))]
    pub format: Format,
    /// Count the result's bytes, leaves and distinct subterms instead of writing it
    #[arg(long)]
    pub stats: bool,
    /// Show the derivation under plain, curry or turner, one rule a line
    #[arg(long, conflicts_with = "stats")]
    pub explain: bool,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct EvalArgs {
    #[command(flatten)]
    pub source: SourceArgs,
    /// Apply the expression to this one; may be repeated
    #[arg(long = "arg", value_name = "EXPR")]
    pub args: Vec<OsString>,
    /// What to read the result as [default: lambda]
    #[arg(long = "as", value_name = "KIND")]
    pub kind: Option<ResultKind>,
    /// Run what this algorithm gives, not the lambdas as written
    #[arg(long, value_name = "A", value_parser = one_of(Algorithm::ALL))]
    pub algorithm: Option<Algorithm>,
    /// Show each beta step, in the names as written
    #[arg(long, conflicts_with = "trace")]
    pub beta: bool,
    /// Which redex --beta takes first [default: normal]
    #[arg(long, requires = "beta")]
    pub order: Option<OrderName>,
    /// Give the beta-eta normal form; with --beta, show the eta steps too
    #[arg(long, conflicts_with = "trace")]
    pub eta: bool,
    /// How to write combinators, for --as term and --trace [default: full]
    #[arg(long, value_name = "F", value_parser = one_of(Format::ALL))]
    pub format: Option<Format>,
    /// Show each step of the combinators, and its rule; implies --as term
    #[arg(long)]
    pub trace: bool,
    /// Add the steps, collections and peak heap on standard error
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub limits: LimitArgs,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum OrderName {
    /// The leftmost outermost redex
    Normal,
    /// The leftmost innermost redex: arguments before calls
    Applicative,
    /// Call by name: only the head, and never under a lambda
    Name,
    /// Call by value: arguments before calls, and never under a lambda
    Value,
}

impl From<OrderName> for Order {
    fn from(name: OrderName) -> Self {
        match name {
            OrderName::Normal => Self::Normal,
            OrderName::Applicative => Self::Applicative,
            OrderName::Name => Self::Name,
            OrderName::Value => Self::Value,
        }
    }
}

#[derive(Args)]
pub struct EqualArgs {
    /// A term, in single quotes
    #[arg(value_name = "A")]
    pub left: OsString,
    /// Another
    #[arg(value_name = "B")]
    pub right: OsString,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Args)]
pub struct ReplArgs {
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(Args)]
pub struct RunArgs {
    /// The program; the ending .lazy, .bcl, .blc, .blc8 or .Blc tells its notation
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// How input and output are lists [default: lazyk, bits and bytes for the notations lazyk, blc and blc8]
    #[arg(long)]
    io: Option<Io>,
    #[command(flatten)]
    pub scope: ScopeArgs,
    /// Add the steps, collections and peak heap on standard error
    #[arg(long)]
    pub stats: bool,
    /// Stop after this many reductions [default: no limit]
    #[arg(long, value_name = "N", value_parser = units::count)]
    pub max_steps: Option<u64>,
    /// Stop when the run needs more memory than this
    #[arg(long, value_name = "SIZE", default_value_t = ByteCount(ski_runtime::Eval::DEFAULT_MEMORY))]
    pub max_memory: ByteCount,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Io {
    /// Bytes as Church numerals, with 256 for the end
    Lazyk,
    /// The low bit of each byte in, and the characters 0 and 1 out
    Bits,
    /// Bytes as lists of eight bits
    Bytes,
}

impl RunArgs {
    pub fn chosen_io(&self) -> Option<Io> {
        let io_of = |notation: Notation| match notation.for_file(&self.file.to_string_lossy()) {
            Notation::Lazyk => Some(Io::Lazyk),
            Notation::Blc => Some(Io::Bits),
            Notation::Blc8 => Some(Io::Bytes),
            _ => None,
        };
        // Where the named notation has no way of its own, the ending may still tell.
        self.io.or(io_of(self.scope.notation)).or(io_of(Notation::Auto))
    }

    pub fn io(&self) -> Io {
        self.chosen_io().expect("the usage has been checked")
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ResultKind {
    /// The beta normal form
    Lambda,
    /// The combinator normal form
    Term,
    /// A Church numeral, in decimal
    Number,
    /// true for \a b. a, false for \a b. b
    Bool,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct SourceArgs {
    /// A lambda expression, in single quotes; with none, or -, standard input
    #[arg(value_name = "EXPR")]
    pub expression: Option<OsString>,
    /// Read the expression from a file, or from standard input for -
    #[arg(long, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
}

#[derive(Args)]
pub struct ScopeArgs {
    /// Put a file's definitions in scope, or the built-in ones for `prelude`; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub with: Vec<PathBuf>,
    /// How the source is written
    #[arg(long, value_name = "N", default_value_t, value_parser = one_of(Notation::ALL))]
    pub notation: Notation,
}

#[derive(Args)]
pub struct ReadingArgs {
    #[command(flatten)]
    pub scope: ScopeArgs,
    /// Declare a name as a free variable; may be repeated
    #[arg(long, value_name = "NAME", value_parser = free_name)]
    pub free: Vec<String>,
}

#[derive(Args)]
pub struct OutputArgs {
    /// Refuse a result longer than this, such as 4096, 64KiB or 2GB
    #[arg(long, value_name = "SIZE", default_value_t = ByteCount(Options::DEFAULT_OUTPUT))]
    pub max_output: ByteCount,
}

#[derive(Args)]
pub struct LimitArgs {
    /// Stop after this many reductions [default: 1000000000, or 1000 that are shown at a terminal]
    #[arg(long, value_name = "N", value_parser = units::count)]
    pub max_steps: Option<u64>,
    /// Stop when the run needs more memory than this
    #[arg(long, value_name = "SIZE", default_value_t = ByteCount(ski_runtime::Eval::DEFAULT_MEMORY))]
    max_memory: ByteCount,
}

impl LimitArgs {
    pub fn on<'a>(&self, eval: ski_runtime::Eval<'a>) -> ski_runtime::Eval<'a> {
        eval.max_steps(self.max_steps.unwrap_or(ski_runtime::Eval::DEFAULT_STEPS))
            .max_memory(self.max_memory.0)
    }
}

fn one_of<T>(choices: impl IntoIterator<Item = &'static T>) -> impl TypedValueParser<Value = T>
where
    T: Copy + Display + Send + Sync + 'static,
{
    let choices: Vec<T> = choices.into_iter().copied().collect();
    PossibleValuesParser::new(choices.iter().map(T::to_string)).map(move |name| {
        *choices.iter().find(|choice| choice.to_string() == name).expect("clap has checked it")
    })
}

fn free_name(name: &str) -> Result<String, ski_runtime::Error> {
    Options::new().free([name]).check().map(|()| name.into())
}
