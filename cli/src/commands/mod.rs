//! The subcommands. Each has its own flags in an `Args`, and a `run`.

mod check;
mod completions;
mod explore;
mod generate;
mod links;
mod probability;
mod prove;
mod replay;
mod run;
mod schedule;
mod sweep;
mod verify;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::builder::PossibleValue;
use clap::{CommandFactory, FromArgMatches};
use sinrcolor_lab::{
    CheckOptions, Conclusion, GraphOptions, Lab, NetworkOptions, ProveOptions, Registry, Result,
    RunOptions,
};

use crate::progress::Terminal;
use crate::{flags, output, signals};

/// Distributed Δ+1 coloring under SINR interference: simulate it, model-check it, schedule with it.
#[derive(clap::Parser)]
#[command(version, after_help = EXAMPLES)]
enum Command {
    Run(run::Args),
    Generate(generate::Args),
    Links(links::Args),
    Verify(verify::Args),
    Schedule(schedule::Args),
    Check(check::Args),
    Prove(prove::Args),
    Explore(explore::Args),
    Replay(replay::Args),
    Probability(probability::Args),
    Sweep(sweep::Args),
    Completions(completions::Args),
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor run --random 1000                    color a random network
  sinrcolor run nodes.csv --range 8 --out colors.csv
  sinrcolor schedule nodes.csv --range 8         a TDMA frame that is feasible under SINR
  sinrcolor check mis --topology path:3          explore every run on a small graph
  sinrcolor prove mis --max-degree 3             prove it for networks of any size

Exit codes: 0 valid or holds, 1 invalid or violated, 2 bad arguments or input,
3 unfinished or inconclusive.";

pub(crate) fn run(registry: Registry) -> Result<Conclusion> {
    let path = PathBuf::from(std::env::args_os().next().unwrap_or_default());
    let name = path
        .file_stem()
        .and_then(|name| name.to_str())
        .unwrap_or("sinrcolor");
    let lab = Lab::new(registry)?.with_program(name);
    let lab = &lab.with_monitor(Arc::new(Terminal::default()));
    let program = program(lab, name)?;
    let all = program.clone().get_matches();
    let command = Command::from_arg_matches(&all).unwrap_or_else(|error| error.exit());
    let matches = all.subcommand().map_or(&all, |(_, matches)| matches);

    let stop = Arc::new(AtomicBool::new(false));
    let reports_when_stopped = matches!(command, Command::Check(_) | Command::Prove(_));
    signals::handle(reports_when_stopped.then(|| stop.clone()))
        .map_err(|cause| output::refused("handle signals", cause))?;
    match command {
        Command::Run(args) => run::run(lab, args, matches),
        Command::Generate(args) => generate::run(args),
        Command::Links(args) => links::run(lab, args, matches),
        Command::Verify(args) => verify::run(lab, args, matches),
        Command::Schedule(args) => schedule::run(lab, args, matches),
        Command::Check(args) => check::run(lab, args, matches, stop),
        Command::Prove(args) => prove::run(lab, args, matches, stop),
        Command::Explore(args) => explore::run(lab, args, matches),
        Command::Replay(args) => replay::run(lab, args),
        Command::Probability(args) => probability::run(lab, args, matches),
        Command::Sweep(args) => sweep::run(lab, args),
        Command::Completions(args) => completions::run(args, program),
    }
}

/// Every command, with the flags and the choices that the protocols of `lab` bring.
fn program(lab: &Lab, name: &str) -> Result<clap::Command> {
    let renamed = |command: clap::Command| {
        let examples = command
            .get_after_help()
            .map(ToString::to_string)
            .unwrap_or_default();
        command.after_help(examples.replace("sinrcolor ", &format!("{name} ")))
    };
    let mut program = renamed(Command::command())
        .name(name.to_owned())
        .mut_subcommands(renamed);
    program = flags::add(program, "run", &RunOptions::keys(lab))?;
    program = flags::add(program, "probability", &GraphOptions::keys())?;
    for command in ["links", "verify", "schedule"] {
        program = flags::add(program, command, &NetworkOptions::keys())?;
    }
    let protocols = lab.registry().algorithms();
    let protocols: Vec<_> = protocols
        .map(|one| PossibleValue::new(one.name()).help(one.about()))
        .collect();
    for command in ["check", "explore"] {
        program = flags::add(program, command, &CheckOptions::keys(lab))?;
    }
    program = flags::add(program, "prove", &ProveOptions::keys(lab))?;
    for command in ["check", "explore", "prove"] {
        program = program.mut_subcommand(command, |command| {
            command.mut_arg("protocol", |name| name.value_parser(protocols.clone()))
        });
    }
    Ok(program)
}
