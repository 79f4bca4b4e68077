//! The `ski` command.
//!
//! `args` parses the command line, and each subcommand runs in the module of the same name. The subcommands
//! read their source through `input`, and write to standard error through `report` and `progress`. `steps`
//! prints a reduction step by step, for both `eval` and `repl`.

mod args;
mod completions;
mod conversion;
mod convert;
mod equal;
mod eval;
mod input;
mod judge;
mod progress;
mod repl;
mod report;
mod run;
mod steps;

use args::{Command, usage};
use report::Abort;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let command = usage::command_or_exit();
    let mut out = BufWriter::with_capacity(32 << 10, stdout());
    let mut status = 0;
    let result = match command {
        Command::Judge(args) => judge::run(&args, &mut out),
        Command::Convert(args) => convert::run(&args, &mut out),
        Command::Eval(args) => eval::run(&args, &mut out),
        Command::Run(args) => run::run(&args, &mut out).map(|of_program| status = of_program),
        Command::Equal(args) => equal::run(&args, &mut out),
        Command::Repl(args) => repl::run(&args, &mut out),
        Command::Completions { shell } => completions::run(shell, &mut out),
    };
    report::exit(out.flush().map_err(Abort::Write).and(result).map(|()| status))
}

/// Returns standard output. On Unix this bypasses the line buffer of `io::stdout`, which would search every
/// result for a newline.
fn stdout() -> Box<dyn Write + Send> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return Box::new(std::fs::File::from(descriptor));
    }
    Box::new(io::stdout())
}
