//! `sinrcolor replay`.

use std::path::PathBuf;

use clap::{Arg, ArgMatches, value_parser};
use sinrcolor_lab::text::counted;
use sinrcolor_lab::{Conclusion, Lab, Result};
use sinrcolor_properties::Property;

use crate::{flags, output};

pub(super) const HELP: &str = "\
Run a saved counterexample through the simulator's driver

The file's wake-ups, losses and picks stand in for the radio and for chance. On a deployment \
with --channel sinr the radio itself decides who hears. Every node's state in every slot is compared with the model's. Exits 1 when the violation recurs, and 0 when the \
run no longer ends in it.
---
Examples:
  sinrcolor check mis --topology clique:2 --channel lossy --save two-leaders.json
  sinrcolor replay two-leaders.json";

pub(super) fn flags() -> Vec<Arg> {
    let file = Arg::new("file")
        .value_name("FILE")
        .help("A counterexample from `check --save`")
        .required(true)
        .value_parser(value_parser!(PathBuf));
    vec![file, flags::json()]
}

pub(super) fn run(lab: &Lab, matches: &ArgMatches) -> Result<Conclusion> {
    let result = lab.replay(&flags::given::<PathBuf>(matches, "file"))?;
    output::print(matches.get_flag("json"), &result, |out| {
        let property = result.property;
        let steps = counted(result.steps, "step");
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
        if result.has_radio {
            writeln!(out, "The deployment's radio decided who hears.")?;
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
