//! The result of a run for a person.

use sinrcolor_formats::Flag;
use sinrcolor_protocol::{Goal, Role};
use sinrcolor_sim::algorithms::Run;

use super::Setting;
use crate::text::{counted, describe_values, grouped, some_of};

const VIOLATIONS_SHOWN: usize = 5;

/// The summary as headings and their texts.
pub(super) fn lines(setting: &Setting, run: &Run) -> Vec<(&'static str, String)> {
    let outcome = &run.outcome;
    let mut lines = setting.loaded.summary();
    lines.push(("algorithm", algorithm(setting)));
    lines.extend(given_coloring(setting).map(|text| ("given", text)));
    lines.extend(faults(setting, run).map(|text| ("faults", text)));
    lines.push(("constants", constants(setting)));
    if run.stages.len() > 1 {
        let stages: Vec<String> = run
            .stages
            .iter()
            .map(|stage| format!("{} until slot {}", stage.name, grouped(stage.ends)))
            .collect();
        lines.push(("stages", stages.join(", ")));
    }
    let valid_from = outcome
        .slots_to_valid
        .map(|slot| format!(", valid from slot {}", grouped(slot)));
    lines.push((
        "slots",
        grouped(outcome.slots) + &valid_from.unwrap_or_default(),
    ));
    if let Some(latency) = run
        .latency
        .filter(|_| !setting.options.algorithm.needs_common_start())
    {
        let (mean, worst) = (grouped(latency.mean.round() as u64), grouped(latency.worst));
        lines.push((
            "per node",
            format!("{mean} slots from wake-up to result on average, {worst} at worst"),
        ));
    }
    lines.push(("traffic", traffic(setting, run)));
    lines.extend(result(setting, run));
    for violation in outcome.violations.iter().take(VIOLATIONS_SHOWN) {
        let ids: Vec<&str> = violation
            .nodes
            .iter()
            .map(|&node| setting.id(node))
            .collect();
        let (property, slot) = (violation.property, grouped(violation.slot));
        let whose = (!ids.is_empty()).then(|| format!(" ({})", some_of(&ids)));
        let (failure, whose) = (property.failure(), whose.unwrap_or_default());
        lines.push((
            "violation",
            format!("{property} in slot {slot}: {failure}{whose}"),
        ));
    }
    if outcome.violations.len() > VIOLATIONS_SHOWN {
        lines.push(("", format!("and more: see {}", Flag::named("json"))));
    }
    lines.push(("verdict", verdict(setting, run)));
    lines
}

fn algorithm(setting: &Setting) -> String {
    let options = &setting.options;
    let start = match (
        options.wake_window,
        setting.loaded.network.deployment().wake_slots(),
    ) {
        (Some(window @ 1..), _) => format!("wake-ups within {} slots", grouped(window)),
        (None, Some(_)) => "wake-ups from the file".to_owned(),
        _ => "common start".to_owned(),
    };
    let letter = if options.as_printed {
        " as printed"
    } else {
        ""
    };
    format!(
        "{}{letter}, {} clocks, {start}, seed {}",
        options.algorithm, options.clock, options.seed
    )
}

fn faults(setting: &Setting, run: &Run) -> Option<String> {
    let options = &setting.options;
    let planned = match options.crash {
        Some(share) => format!(
            "a share of {share} crashes within {}{}",
            counted(options.crash_window.unwrap_or(0), "slot"),
            (options.reboot_after).map_or(String::new(), |slots| {
                format!(" and reboots {} later", counted(slots, "slot"))
            })
        ),
        None => {
            (setting.loaded.network.deployment().faults()).map(|_| "from the file".to_owned())?
        }
    };
    let down = counted(run.outcome.crashed.len(), "node");
    Some(format!("{planned}; {down} down at the end"))
}

fn given_coloring(setting: &Setting) -> Option<String> {
    let colors = setting
        .constants
        .input_palette
        .filter(|_| setting.options.algorithm.is_reduction())?;
    Some(match &setting.initial {
        Some(path) => format!(
            "the coloring in {}, with colors below {colors}",
            path.display()
        ),
        None => format!("a random valid coloring with 4Δ+1 = {colors} colors"),
    })
}

fn constants(setting: &Setting) -> String {
    let parameters = setting.options.algorithm.parameters().iter();
    let values = describe_values(
        parameters.filter(|one| one.name != "as_printed"),
        &setting.values,
    );
    let failure = Flag::suggest("failure", setting.constants.failure);
    format!("{values} ({failure})").trim_start().to_owned()
}

fn traffic(setting: &Setting, run: &Run) -> String {
    let outcome = &run.outcome;
    let mut text = format!(
        "{} transmissions, {} receptions",
        grouped(outcome.transmissions),
        grouped(outcome.receptions)
    );
    if setting.constants.interval.is_some() {
        text += &format!(", at most {} active in a region", outcome.max_active);
    }
    text
}

/// A goal of the protocol's own shows in the violations and the verdict.
fn result(setting: &Setting, run: &Run) -> Option<(&'static str, String)> {
    let (graph, palette) = (setting.loaded.network.graph(), setting.promise.palette);
    Some(match setting.promise.goal {
        Goal::Broadcast => {
            let is_up = |node| run.outcome.crashed.binary_search(&node).is_err();
            let all = 2 * graph.links().filter(|&(a, b)| is_up(a) && is_up(b)).count();
            let delivered = grouped(all - run.outcome.links_unheard);
            (
                "delivered",
                format!("{delivered} of {} directed links", grouped(all)),
            )
        }
        Goal::IndependentSet => {
            let statuses = run.outcome.statuses.iter().flatten();
            (
                "leaders",
                grouped(
                    statuses
                        .filter(|status| status.role == Role::Leader)
                        .count(),
                ),
            )
        }
        Goal::Coloring if setting.constants.palette.is_none() => {
            let [used, enough] = [run.colors_used(), graph.max_degree() as usize + 1].map(grouped);
            ("colors", format!("{used} used, where Δ+1 = {enough}"))
        }
        Goal::Coloring => {
            let name = if palette == graph.max_degree() + 1 {
                "Δ+1 = "
            } else {
                ""
            };
            (
                "colors",
                format!(
                    "{} used, of {name}{}",
                    grouped(run.colors_used()),
                    grouped(palette)
                ),
            )
        }
        _ => return None,
    })
}

fn verdict(setting: &Setting, run: &Run) -> String {
    let outcome = &run.outcome;
    let mut failed: Vec<&str> = outcome
        .violations
        .iter()
        .map(|violation| violation.property.name())
        .collect();
    failed.sort_unstable();
    failed.dedup();
    if run.is_valid() && !outcome.crashed.is_empty() {
        "valid, among the nodes that are up".to_owned()
    } else if run.is_valid() {
        "valid".to_owned()
    } else if !failed.is_empty() {
        format!("INVALID: {} violated", failed.join(", "))
    } else if !run.finished {
        format!(
            "UNFINISHED: cut off at slot {}; {}raise {}",
            grouped(setting.max_slots),
            match outcome.crashed.is_empty() {
                true => "",
                false => "nodes may be waiting for one that is down, or else ",
            },
            Flag::named("max_slots")
        )
    } else if outcome.links_unheard > 0 {
        "INVALID: some links never delivered".to_owned()
    } else if setting.promise.goal != Goal::Coloring {
        "INVALID: the goal was not reached".to_owned()
    } else {
        "INVALID: some nodes have no color, or that of a neighbor".to_owned()
    }
}
