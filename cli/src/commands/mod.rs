//! The subcommands. Most are the library's, and get their flags from its keys.

mod completions;
mod examples;
mod explore;
mod generate;
mod replay;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::{ArgMatches, CommandFactory, FromArgMatches};
use sinrcolor_lab::{
    CheckOptions, Command, CommandResult, Conclusion, Lab, LinksOptions, ProbabilityOptions,
    ProveOptions, Registry, Result, RunOptions, ScheduleOptions, SweepOptions, VerifyOptions,
};

use crate::progress::Terminal;
use crate::{flags, output, signals};

/// Distributed Δ+1 coloring under SINR interference: simulate it, model-check it, schedule with it.
#[derive(clap::Parser)]
#[command(version, after_help = examples::PROGRAM)]
enum Subcommand {
    /// Run a distributed protocol on a network, under SINR interference
    #[command(after_help = examples::RUN)]
    Run(Format),
    Generate(generate::Args),
    /// Print the directed links as CSV: src,dst,rssi with the mean power in dBm
    #[command(after_help = examples::LINKS)]
    Links(Format),
    /// Check anyone's coloring, or TDMA frame, and name the conflicts
    ///
    /// A coloring is valid when every node has a color, no two neighbors share one, and it names no
    /// unknown node. Whether it fits in Δ+1 colors is reported beside that.
    #[command(after_help = examples::VERIFY)]
    Verify(Format),
    /// Make a TDMA frame that is feasible under SINR
    ///
    /// Each node gets one slot, in which every neighbor decodes it with all of that slot's senders on
    /// the air. Every frame is checked against every interferer before it is called feasible.
    #[command(after_help = examples::SCHEDULE)]
    Schedule(Format),
    /// Explore every run of a protocol on a small graph
    ///
    /// Tries every wake-up time, loss and random pick on the code that the simulator runs. A property
    /// holds only if every state was visited, and a violation comes with the shortest run to it. With
    /// no protocol, runs the standard suite and succeeds if every verdict is the expected one.
    #[command(after_help = examples::CHECK)]
    Check(Format),
    /// Prove a protocol's invariants for every network up to a degree, of any size
    ///
    /// Runs the real node code as one node and as one link, among neighbors that may say at any time
    /// whatever a node can say. What holds there holds in every network. What fails there is looked
    /// for on real graphs: it is violated if one shows it, and otherwise inconclusive.
    #[command(after_help = examples::PROVE)]
    Prove(Format),
    Explore(explore::Args),
    Replay(replay::Args),
    /// Exact failure probabilities of Rand4DeltaColoring on a small graph
    ///
    /// Gives the chance of an invalid coloring after each phase, when each directed link loses a
    /// phase's message independently. It also gives the worst case, in which each sender's phase fails
    /// independently and an adversary picks who misses it. The limit is 7 nodes.
    #[command(after_help = examples::PROBABILITY)]
    Probability(Format),
    /// Run an experiment on every core, and write its results, tables and plots
    #[command(after_help = examples::SWEEP)]
    Sweep(Format),
    Completions(completions::Args),
}

#[derive(clap::Args)]
struct Format {
    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(registry: Registry) -> Result<Conclusion> {
    let mut typed = std::env::args_os();
    let path = PathBuf::from(typed.next().unwrap_or_default());
    let name = path
        .file_stem()
        .and_then(|name| name.to_str())
        .unwrap_or("sinrcolor");
    let stop = Arc::new(AtomicBool::new(false));
    let lab = &Lab::new(registry)?
        .with_program(name)
        .with_arguments(
            typed
                .map(|word| word.to_string_lossy().into_owned())
                .collect(),
        )
        .with_monitor(Arc::new(Terminal::default()))
        .with_stop(stop.clone());
    let program = program(lab, name)?;
    let all = program.clone().get_matches();
    let command = Subcommand::from_arg_matches(&all).unwrap_or_else(|error| error.exit());
    let matches = all.subcommand().map_or(&all, |(_, matches)| matches);

    let reports_when_stopped = matches!(command, Subcommand::Check(_) | Subcommand::Prove(_));
    signals::handle(reports_when_stopped.then_some(stop))
        .map_err(|cause| output::refused("handle signals", cause))?;
    match command {
        Subcommand::Run(format) => execute::<RunOptions>(lab, matches, format),
        Subcommand::Links(format) => execute::<LinksOptions>(lab, matches, format),
        Subcommand::Verify(format) => execute::<VerifyOptions>(lab, matches, format),
        Subcommand::Schedule(format) => execute::<ScheduleOptions>(lab, matches, format),
        Subcommand::Check(format) => execute::<CheckOptions>(lab, matches, format),
        Subcommand::Prove(format) => execute::<ProveOptions>(lab, matches, format),
        Subcommand::Probability(format) => execute::<ProbabilityOptions>(lab, matches, format),
        Subcommand::Sweep(format) => execute::<SweepOptions>(lab, matches, format),
        Subcommand::Generate(args) => generate::run(args),
        Subcommand::Explore(args) => explore::run(lab, args, matches),
        Subcommand::Replay(args) => replay::run(lab, args),
        Subcommand::Completions(args) => completions::run(args, program),
    }
}

fn execute<C: Command>(lab: &Lab, matches: &ArgMatches, format: Format) -> Result<Conclusion> {
    let result = flags::read(matches, &C::keys(lab))?.execute(lab)?;
    if format.json {
        result.caveat().into_iter().for_each(output::note);
    }
    // Each is tried even if the other fails, so that no work is lost.
    let printed = output::print(format.json, &result, |out| result.write_text(out));
    result.write_files(lab).and(printed)?;
    Ok(result.conclusion())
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
    let mut program = renamed(Subcommand::command())
        .name(name.to_owned())
        .mut_subcommands(renamed);
    program = flags::add(program, "run", &RunOptions::keys(lab))?;
    program = flags::add(program, "links", &LinksOptions::keys(lab))?;
    program = flags::add(program, "verify", &VerifyOptions::keys(lab))?;
    program = flags::add(program, "schedule", &ScheduleOptions::keys(lab))?;
    program = flags::add(program, "check", &CheckOptions::keys(lab))?;
    program = flags::add(program, "prove", &ProveOptions::keys(lab))?;
    program = flags::add(program, "probability", &ProbabilityOptions::keys(lab))?;
    program = flags::add(program, "sweep", &SweepOptions::keys(lab))?;
    flags::add(program, "explore", &explore::keys(lab))
}
