//! `ski completions`

use crate::args::Cli;
use crate::report::Abort;
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use std::io::Write;

pub fn run(shell: Shell, out: &mut dyn Write) -> Result<(), Abort> {
    let mut cli = Cli::command();
    if shell == Shell::Zsh {
        // The judge's optional files would take the subcommand's place, and shift every word after it.
        let flags = cli.get_arguments().filter(|argument| !argument.is_positional()).cloned();
        cli = Command::new("ski")
            .version(env!("CARGO_PKG_VERSION"))
            .args(flags)
            .subcommands(cli.get_subcommands().cloned());
    }
    // The generator panics on a failed write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut cli, "ski", &mut script);
    let script =
        String::from_utf8_lossy(&script).replace("\":: :_ski_commands\"", "\":: :{_ski_commands; _files}\"");
    Ok(out.write_all(script.as_bytes())?)
}
