//! `ski completions`: prints a completion script for a shell.

use crate::args::Cli;
use crate::report::Abort;
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use std::io::Write;

pub fn run(shell: Shell, out: &mut dyn Write) -> Result<(), Abort> {
    let mut cli = Cli::command();
    if shell == Shell::Zsh {
        // Leave out the judge's `FILE` argument. zsh would match the subcommand against it, and then be off
        // by one for every later word.
        let flags = cli.get_arguments().filter(|argument| !argument.is_positional()).cloned();
        cli = Command::new("ski")
            .version(env!("CARGO_PKG_VERSION"))
            .args(flags)
            .subcommands(cli.get_subcommands().cloned());
    }
    // The generator panics if a write fails, so it writes to a buffer and not to `out`.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut cli, "ski", &mut script);
    // Let zsh still offer files, as well as commands, for the first word.
    let script =
        String::from_utf8_lossy(&script).replace("\":: :_ski_commands\"", "\":: :{_ski_commands; _files}\"");
    Ok(out.write_all(script.as_bytes())?)
}
