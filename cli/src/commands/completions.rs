//! `sinrcolor completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::Cli;
use crate::exit::Exit;
use crate::output;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(sinrcolor completions bash)
  sinrcolor completions fish > ~/.config/fish/completions/sinrcolor.fish")]
pub(crate) struct Args {
    /// The shell
    shell: Shell,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "sinrcolor", &mut script);
    output::print_with(|out| out.write_all(&script))?;
    Ok(Exit::Success)
}
