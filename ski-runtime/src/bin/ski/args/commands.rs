//! The commands and their flags. clap prints the doc comments of this file as `--help`.

use super::units::{self, ByteCount};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use ski_runtime::{Algorithm, Format, Notation, Options, Order};
use std::{ffi::OsString, fmt::Display, path::PathBuf};

const EXAMPLES: &str = r"Examples:
  ski cases.in
  ski convert '\x y. y x' --algorithm smallest
  ski eval '\m n f. m (n f)' --arg 6 --arg 7 --as number

The exit status is 0 on success, 1 for bad input, a limit or an I/O error, and 2 for bad usage.";

const JUDGE_EXAMPLES: &str = r"Examples:
  ski judge cases.in
  ski judge --strict < cases.in
  ski judge cases.in --algorithm turner --format minimal";

const CONVERT_EXAMPLES: &str = r"Examples:
  ski convert '\x y. x'
  ski convert '\x y. x' --explain
  ski convert '\n. succ (succ n)' --free succ --algorithm turner --format minimal
  ski convert '\x y z. z y x' --basis S,K,I,B,C --format minimal
  ski convert --file factorial.lam --algorithm smallest --stats";

const EVAL_EXAMPLES: &str = r"Examples:
  ski eval '(\x y. y x) a'
  ski eval '(\x y. y x) a' --beta
  ski eval 'S K K x' --trace --format minimal
  ski eval 'pow 2 10' --with prelude --as number
  ski eval --file factorial.lam --arg 5 --as number";

const CONVERT_FIRST: &str =
    "Convert to combinators with this algorithm first, instead of running the lambdas as written";

const EQUAL_EXAMPLES: &str = r"Examples:
  ski equal 'S K K' '\f x. f x'
  ski equal 'add 2 2' 4 --with prelude
  ski equal K 'K I' --explain

Prints true or false, both with exit status 0. The status is 1 if ski cannot decide, or the input is bad.";

const RUN_EXAMPLES: &str = "Examples:
  ski run reverse.lam --io lazyk --with prelude < cases.in
  ski convert --file reverse.lam --with prelude --algorithm smallest --format lazyk > reverse.lazy
  echo stressed | ski run reverse.lazy";

const COMPLETIONS_EXAMPLES: &str = "Examples:
  ski completions bash > ski.bash
  ski completions zsh > _ski";

/// Converts lambda terms to combinators, and runs them. With no command, runs `ski judge`.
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
    /// Answer cases of the contest problem "Combinators": echo each name and term, then add the result
    #[command(after_help = JUDGE_EXAMPLES)]
    Judge(JudgeArgs),
    /// Convert lambda terms to combinators
    #[command(after_help = CONVERT_EXAMPLES)]
    Convert(ConvertArgs),
    /// Reduce terms to their normal forms
    #[command(after_help = EVAL_EXAMPLES)]
    Eval(EvalArgs),
    /// Tell whether two terms are equal under beta and eta reduction
    #[command(after_help = EQUAL_EXAMPLES)]
    Equal(EqualArgs),
    /// Try terms and definitions interactively, with the prelude's definitions in scope
    Repl(ReplArgs),
    /// Run a program, such as Lazy K or binary lambda calculus (BLC), on standard input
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
    /// Files of cases, each a name line and a line with a term; with no file, or -, read standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Accept only the contest's grammar, and lines of at most 80 characters
    #[arg(long)]
    pub strict: bool,
    #[command(flatten)]
    pub conversion: ConversionArgs,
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
    #[command(flatten)]
    pub conversion: ConversionArgs,
    /// How to write the result
    #[arg(long, value_name = "F", default_value_t, value_parser = one_of(Format::ALL))]
    pub format: Format,
    /// Print the result's size in bytes, leaves and distinct subterms, instead of the result
    #[arg(long)]
    pub stats: bool,
    /// Show the conversion one rule at a time; not for the algorithms kiselyov and smallest
    #[arg(long, conflicts_with = "stats")]
    pub explain: bool,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
#[command(mut_arg("algorithm", |flag| flag.help(CONVERT_FIRST)))]
pub struct EvalArgs {
    #[command(flatten)]
    pub source: SourceArgs,
    /// Apply each term to this argument; may be repeated
    #[arg(long = "arg", value_name = "EXPR")]
    pub args: Vec<OsString>,
    /// How to print the result [default: lambda]
    #[arg(long = "as", value_name = "KIND")]
    pub kind: Option<ResultKind>,
    #[command(flatten)]
    pub conversion: ConversionArgs,
    /// Show each beta reduction step, keeping your variable names
    #[arg(long, conflicts_with = "trace")]
    pub beta: bool,
    /// The order in which --beta reduces [default: normal]
    #[arg(long, requires = "beta")]
    pub order: Option<OrderName>,
    /// Also reduce \x. f x to f; with --beta, show those eta steps too
    #[arg(long, conflicts_with = "trace")]
    pub eta: bool,
    /// How to write combinators, for --as term and --trace [default: full]
    #[arg(long, value_name = "F", value_parser = one_of(Format::ALL))]
    pub format: Option<Format>,
    /// Show each combinator reduction step with its rule; implies --as term
    #[arg(long)]
    pub trace: bool,
    /// Print the steps, garbage collections and peak heap size on standard error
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
    /// Call by name: reduce only at the head, and never under a lambda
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
    /// The first term, in single quotes
    #[arg(value_name = "A")]
    pub left: OsString,
    /// The second term, in single quotes
    #[arg(value_name = "B")]
    pub right: OsString,
    /// Read the terms from the files A and B
    #[arg(long)]
    pub file: bool,
    /// After false, show two parts that differ
    #[arg(long)]
    pub explain: bool,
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
    /// The program; the extension .lazy, .bcl, .blc, .blc8 or .Blc chooses its notation
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// How input and output are encoded [default: lazyk for Lazy K, bits for blc, bytes for blc8]
    #[arg(long)]
    io: Option<Io>,
    #[command(flatten)]
    pub scope: ScopeArgs,
    /// Print the steps, garbage collections and peak heap size on standard error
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
    /// Each byte is a Church numeral, and 256 marks the end
    Lazyk,
    /// Read the low bit of each byte, and write each bit as the character 0 or 1
    Bits,
    /// Each byte is a list of eight bits
    Bytes,
}

impl RunArgs {
    /// Returns the `--io` flag, or else the default for the program's notation, if it has a default.
    pub fn chosen_io(&self) -> Option<Io> {
        let io_of = |notation: Notation| match notation.for_file(&self.file.to_string_lossy()) {
            Notation::Lazyk => Some(Io::Lazyk),
            Notation::Blc => Some(Io::Bits),
            Notation::Blc8 => Some(Io::Bytes),
            _ => None,
        };
        // If `--notation` implies no encoding, the file's extension may still imply one.
        self.io.or(io_of(self.scope.notation)).or(io_of(Notation::Auto))
    }

    pub fn io(&self) -> Io {
        self.chosen_io().expect("the usage has been checked")
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ResultKind {
    /// As a lambda term, in beta normal form
    Lambda,
    /// As combinators, in normal form
    Term,
    /// As a decimal number; the result must be a Church numeral
    Number,
    /// As true for \a b. a, or false for \a b. b
    Bool,
    /// As a list such as [1, [2, 3]]; an element that is no number or list is a lambda term
    List,
    /// As text; the result must be a list of character codes
    String,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct SourceArgs {
    /// A lambda term, in single quotes; with no term, or -, read standard input
    #[arg(value_name = "EXPR")]
    pub expression: Option<OsString>,
    /// Read the term from a file, or from standard input for -
    #[arg(long, value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
}

#[derive(Args, Clone, Default)]
pub struct ConversionArgs {
    /// How to turn lambdas into combinators [default: plain; with --basis, rules chosen for few reductions]
    #[arg(long, value_name = "A", value_parser = one_of(Algorithm::ALL))]
    pub algorithm: Option<Algorithm>,
    /// Convert to only these: combinators such as S,K,I, bulk, Y, numerals, equations or a .lam file of equations
    #[arg(long, value_name = "LIST", value_hint = ValueHint::FilePath)]
    pub basis: Vec<String>,
    /// Leave out the eta rule, which converts \x. f x to f
    #[arg(long)]
    pub no_eta: bool,
}

#[derive(Args)]
pub struct ScopeArgs {
    /// Use the definitions in this file, or the built-in definitions for `prelude`; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub with: Vec<PathBuf>,
    /// The notation that the source is written in
    #[arg(long, value_name = "N", default_value_t, value_parser = one_of(Notation::ALL))]
    pub notation: Notation,
}

#[derive(Args)]
pub struct ReadingArgs {
    #[command(flatten)]
    pub scope: ScopeArgs,
    /// Declare a name as a free variable, or several, as in add,sub; may be repeated
    #[arg(long, value_name = "NAME", value_parser = free_name, value_delimiter = ',')]
    pub free: Vec<String>,
}

#[derive(Args)]
pub struct OutputArgs {
    /// Fail if a result is longer than this, such as 4096, 64KiB or 2GB [default: 1GiB, or 8MiB for a list or string]
    #[arg(long, value_name = "SIZE")]
    max_output: Option<ByteCount>,
}

impl OutputArgs {
    pub fn limit(&self) -> u64 {
        self.limit_or(Options::DEFAULT_OUTPUT)
    }

    pub fn limit_or(&self, default: u64) -> u64 {
        self.max_output.map_or(default, |bytes| bytes.0)
    }
}

#[derive(Args)]
pub struct LimitArgs {
    /// Stop after this many reductions [default: 1000000000, or 1000 if each is shown on a terminal]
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

/// Returns a parser that accepts each of `choices` by its `Display` name, and lists those names in `--help`.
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
