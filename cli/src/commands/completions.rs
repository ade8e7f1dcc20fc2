//! `sinrcolor completions`.

use clap::{Arg, ArgMatches, value_parser};
use clap_complete::Shell;
use sinrcolor_lab::{Conclusion, Result};

use crate::flags::given;
use crate::output;

pub(super) const HELP: &str = "\
Print a completion script for a shell
---
Examples:
  source <(sinrcolor completions bash)
  sinrcolor completions fish > ~/.config/fish/completions/sinrcolor.fish";

pub(super) fn flags() -> Vec<Arg> {
    let shell = Arg::new("shell").value_name("SHELL").help("The shell");
    vec![shell.required(true).value_parser(value_parser!(Shell))]
}

pub(super) fn run(matches: &ArgMatches, mut program: clap::Command) -> Result<Conclusion> {
    let shell: Shell = given(matches, "shell");
    // This moves them to the end, so that the script stays the same when the help is reordered.
    for name in "run links verify schedule check prove probability sweep explore".split(' ') {
        program = program.mut_subcommand(name, |command| command);
    }
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    let name = program.get_name().to_owned();
    clap_complete::generate(shell, &mut program, name, &mut script);
    output::print(|out| out.write_all(&script))?;
    Ok(Conclusion::Success)
}
