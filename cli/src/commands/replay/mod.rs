//! `sinrcolor replay`.

pub(super) mod driver;

use std::path::PathBuf;

use anyhow::ensure;
use serde::Serialize;
use sinrcolor_model::Options;
use sinrcolor_properties::Property;
use sinrcolor_protocol::Slots;

use super::check::saved::Saved;
use super::check::text::write_story;
use crate::exit::Exit;
use crate::output::{self, counted};

/// Run a saved counterexample through the simulator's driver
///
/// The file's wake-ups, losses and picks stand in for the radio and for chance. Every node's state
/// in every slot is compared with the model's. Exits 1 when the violation recurs, and 0 when the
/// run no longer ends in it.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A counterexample from `check --save`
    file: PathBuf,

    /// Print one JSON document
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  sinrcolor check mis --topology clique:2 --channel lossy --save two-leaders.json
  sinrcolor replay two-leaders.json";

#[derive(Serialize)]
struct Document<'a> {
    protocol: String,
    topology: String,
    property: &'static str,
    steps: usize,
    states_compared: u64,
    recurs: bool,
    /// Where the simulator's watch saw it.
    slot: Option<Slots>,
    nodes: Vec<String>,
    story: &'a [String],
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let saved = Saved::read(&args.file)?;
    let (model, run, property) = (saved.model.model(), saved.run(), saved.property);
    let report = saved.judge(&args.file, &Options::default())?;
    let found = report.counterexamples().next();
    let replayed = model.replay(&run, property)?;
    let seen = replayed.violation.filter(|_| found.is_some());
    // No single run shows `can-finish` failing: that is the model's word on the state reached.
    ensure!(
        found.is_none() || seen.is_some() || property == Property::CanFinish,
        "the model sees a violation of {property} that the simulator does not; please report this"
    );
    let story = found.map(|found| model.story(found)).transpose()?;

    if args.json {
        output::print_json(&Document {
            protocol: saved.model.protocol.to_string(),
            topology: saved.model.topology.to_string(),
            property: property.name(),
            steps: run.steps.len(),
            states_compared: replayed.states_compared,
            recurs: found.is_some(),
            slot: seen.as_ref().map(|seen| seen.slot),
            nodes: seen
                .iter()
                .flat_map(|seen| &seen.nodes)
                .map(ToString::to_string)
                .collect(),
            story: story.as_ref().map_or(&[], |story| story.lines()),
        })?;
    } else {
        output::print_with(|out| {
            writeln!(
                out,
                "{}, {}",
                saved.model.title(),
                counted(run.steps.len(), "step")
            )?;
            story.iter().try_for_each(|story| write_story(out, story))?;
            let compared = counted(replayed.states_compared, "node state");
            writeln!(out, "The simulator and the model agree on all {compared}.")?;
            match (&seen, found, report.cut_off) {
                (Some(seen), ..) => writeln!(
                    out,
                    "The violation of {property} recurs in slot {}.",
                    seen.slot
                ),
                (_, Some(_), _) => writeln!(
                    out,
                    "The violation of {property} recurs: no run from there reaches the goal."
                ),
                (.., Some(limit)) => writeln!(
                    out,
                    "Whether the goal is out of reach is inconclusive: {limit}."
                ),
                _ => writeln!(out, "The run does not end in a violation of {property}."),
            }
        })?;
    }
    Ok(match (found, report.cut_off) {
        (Some(_), _) => Exit::Failure,
        (None, Some(_)) => Exit::CutOff,
        (None, None) => Exit::Success,
    })
}
