//! `sinrcolor replay`.

use std::path::PathBuf;

use sinrcolor_lab::text::counted;
use sinrcolor_lab::{Conclusion, Lab, Result};
use sinrcolor_properties::Property;

use crate::output;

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

pub(crate) fn run(lab: &Lab, args: Args) -> Result<Conclusion> {
    let result = lab.replay(&args.file)?;
    output::print(args.json, &result, |out| {
        let (property, steps) = (result.property, counted(result.steps, "step"));
        writeln!(out, "{} on {}, {steps}", result.protocol, result.topology)?;
        (result.story.iter()).try_for_each(|line| writeln!(out, "  {line}"))?;
        let compared = counted(result.states_compared, "node state");
        if property == Property::Contract.name() {
            let verb = if result.recurs {
                "recurs"
            } else {
                "does not recur"
            };
            return writeln!(out, "The breach of the contract {verb} in the model.");
        }
        writeln!(out, "The simulator and the model agree on all {compared}.")?;
        match (result.slot, result.recurs, result.cut_off) {
            (Some(slot), ..) => writeln!(out, "The violation of {property} recurs in slot {slot}."),
            (_, true, _) => writeln!(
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
    Ok(result.conclusion())
}
