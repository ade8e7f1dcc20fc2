//! The subcommands. Most are the library's, and get their flags from its keys.

mod completions;
mod explore;
mod generate;
mod help;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::{Arg, ArgMatches};
use sinrcolor_lab::{
    CheckOptions, CollectOptions, Command, CommandResult, Conclusion, Lab, LinksOptions,
    ProbabilityOptions, ProveOptions, Registry, ReplayOptions, Result, RunOptions, ScheduleOptions,
    SweepOptions, VerifyOptions, write_json,
};

use crate::progress::Terminal;
use crate::{flags, output, signals};

type Execute = fn(&Lab, &ArgMatches) -> Result<Conclusion>;

/// A name, its help, its flags, and what it does.
type Subcommand = (&'static str, &'static str, Vec<Arg>, Execute);

/// With the flags and the choices that the protocols of `lab` bring. `completions` follows them.
fn subcommands(lab: &Lab) -> Result<[Subcommand; 12]> {
    Ok([
        of_library::<RunOptions>(lab, "run", help::RUN)?,
        ("generate", generate::HELP, generate::flags(), generate::run),
        of_library::<LinksOptions>(lab, "links", help::LINKS)?,
        of_library::<VerifyOptions>(lab, "verify", help::VERIFY)?,
        of_library::<ScheduleOptions>(lab, "schedule", help::SCHEDULE)?,
        of_library::<CollectOptions>(lab, "collect", help::COLLECT)?,
        of_library::<CheckOptions>(lab, "check", help::CHECK)?,
        of_library::<ProveOptions>(lab, "prove", help::PROVE)?,
        ("explore", explore::HELP, explore::flags(lab)?, explore::run),
        of_library::<ReplayOptions>(lab, "replay", help::REPLAY)?,
        of_library::<ProbabilityOptions>(lab, "probability", help::PROBABILITY)?,
        of_library::<SweepOptions>(lab, "sweep", help::SWEEP)?,
    ])
}

fn of_library<C: Command>(lab: &Lab, name: &'static str, help: &'static str) -> Result<Subcommand> {
    let flags = flags::with_keys(name, vec![flags::json()], &C::keys(lab))?;
    Ok((name, help, flags, execute::<C>))
}

/// `words` are the program's name and its arguments.
pub(crate) fn run(registry: Registry, words: &[OsString]) -> Result<Conclusion> {
    let mut typed = words.iter().cloned();
    let path = PathBuf::from(typed.next().unwrap_or_default());
    let name = path.file_stem().and_then(|name| name.to_str());
    let name = name.unwrap_or("sinrcolor");
    let arguments = typed.map(|word| word.to_string_lossy().into_owned());
    let stop = Arc::new(AtomicBool::new(false));
    let lab = &Lab::new(registry)?
        .with_program(name)
        .with_arguments(arguments.collect())
        .with_monitor(Arc::new(Terminal::default()))
        .with_stop(stop.clone());
    let subcommands = subcommands(lab)?;
    let define = |(own, text, flags, _): &Subcommand| help::command(own, text, name).args(flags);
    let completions = help::command("completions", completions::HELP, name);
    let program = help::command(name, help::PROGRAM, name)
        .version(env!("CARGO_PKG_VERSION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(subcommands.iter().map(define))
        .subcommand(completions.args(completions::flags()));
    let all = program.clone().get_matches_from(words);
    let (chosen, matches) = all.subcommand().expect("a subcommand is required");

    let reports_when_stopped = match chosen {
        "probability" => matches.contains_id("protocol"),
        _ => matches!(chosen, "check" | "prove"),
    };
    signals::handle(reports_when_stopped.then_some(stop))
        .map_err(|cause| output::refused("handle signals", cause))?;
    match subcommands.iter().find(|(name, ..)| *name == chosen) {
        Some((.., execute)) => execute(lab, matches),
        None => completions::run(matches, program),
    }
}

fn execute<C: Command>(lab: &Lab, matches: &ArgMatches) -> Result<Conclusion> {
    let result = flags::read(matches, &C::keys(lab))?.execute(lab)?;
    let is_json = matches.get_flag("json");
    if is_json {
        result.caveat().into_iter().for_each(output::note);
    }
    // Each is tried even if the other fails, so that no work is lost.
    let printed = output::print(|out| match is_json {
        true => write_json(out, &result),
        false => result.write_text(out),
    });
    result.write_files(lab).and(printed)?;
    Ok(result.conclusion())
}
