//! The `ski` command: arguments and wiring.

mod args;
mod convert;
mod eval;
mod input;
mod judge;
mod judge_command;
mod progress;
mod report;
mod run;
mod units;

use args::{Cli, Command};
use clap::CommandFactory;
use report::Stop;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    let command = Cli::command_or_exit();
    let mut out = BufWriter::with_capacity(32 << 10, stdout());
    let mut status = 0;
    let result = match command {
        Command::Judge(args) => judge_command::run(&args, &mut out),
        Command::Convert(args) => convert::run(&args, &mut out),
        Command::Eval(args) => eval::run(&args, &mut out),
        Command::Run(args) => run::run(&args, &mut out).map(|own| status = own),
        Command::Completions { shell } => {
            // The generator panics on a failed write, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ski", &mut script);
            out.write_all(&script).map_err(Stop::Write)
        }
    };
    report::exit(out.flush().map_err(Stop::Write).and(result).map(|()| status))
}

/// Standard output without its line buffer, which would search every result for a newline.
fn stdout() -> Box<dyn Write + Send> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return Box::new(std::fs::File::from(descriptor));
    }
    Box::new(io::stdout())
}
