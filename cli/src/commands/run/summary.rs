//! The result of a run for a person.

use std::io::{self, Write};

use sinrcolor_sim::algorithms::{Algorithm, Constants, Run};

use super::Setting;
use crate::output::{grouped, line, some_of};

const VIOLATIONS_SHOWN: usize = 5;

pub(super) fn print(out: &mut dyn Write, setting: Setting<'_>, run: &Run) -> io::Result<()> {
    lines(setting, run)
        .into_iter()
        .try_for_each(|(heading, text)| line(out, heading, text))
}

/// The summary as headings and their texts.
pub(super) fn lines(setting: Setting<'_>, run: &Run) -> Vec<(&'static str, String)> {
    let outcome = &run.outcome;
    let mut lines = setting.loaded.summary().to_vec();
    lines.push(("algorithm", algorithm(setting)));
    lines.extend(given_coloring(setting).map(|text| ("given", text)));
    lines.push(("constants", constants(setting.plan.constants())));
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
    lines.push(result(setting, run));
    for violation in outcome.violations.iter().take(VIOLATIONS_SHOWN) {
        let ids: Vec<&str> = violation
            .nodes
            .iter()
            .map(|&node| setting.id(node))
            .collect();
        let (property, slot) = (violation.property, grouped(violation.slot));
        lines.push((
            "violation",
            format!(
                "{property} in slot {slot}: {} ({})",
                property.failure(),
                some_of(&ids)
            ),
        ));
    }
    if outcome.violations.len() > VIOLATIONS_SHOWN {
        lines.push(("", "and more: see --json".to_owned()));
    }
    lines.push(("verdict", verdict(setting, run)));
    lines
}

fn algorithm(setting: Setting<'_>) -> String {
    let options = setting.options;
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

fn given_coloring(setting: Setting<'_>) -> Option<String> {
    let colors = setting
        .plan
        .constants()
        .input_palette
        .filter(|_| setting.options.algorithm.is_reduction())?;
    Some(match setting.initial {
        Some(path) => format!(
            "the coloring in {}, with colors below {colors}",
            path.display()
        ),
        None => format!("a random valid coloring with 4Δ+1 = {colors} colors"),
    })
}

fn constants(constants: &Constants) -> String {
    let probabilities = [("p1", constants.p1), ("p2", constants.p2)];
    let counts = [
        ("κ0", constants.kappa0),
        ("κ1", constants.kappa1),
        ("κ2", constants.kappa2),
        ("phases", constants.phases.map(u64::from)),
        ("interval", constants.interval),
        ("k", constants.k.map(u64::from)),
        ("K", constants.two_hop_bound.map(u64::from)),
        ("gap", constants.gap.map(u64::from)),
        ("trial", constants.trial.map(u64::from)),
        ("budget", constants.budget),
    ];
    let probabilities = probabilities
        .into_iter()
        .filter_map(|(name, p)| Some(format!("{name} = {}", p?)));
    let counts = counts
        .into_iter()
        .filter_map(|(name, count)| Some(format!("{name} = {}", grouped(count?))));
    format!(
        "{} (--failure {})",
        probabilities.chain(counts).collect::<Vec<_>>().join(", "),
        constants.failure
    )
}

fn traffic(setting: Setting<'_>, run: &Run) -> String {
    let outcome = &run.outcome;
    let mut text = format!(
        "{} transmissions, {} receptions",
        grouped(outcome.transmissions),
        grouped(outcome.receptions)
    );
    if setting.plan.constants().interval.is_some() {
        text += &format!(", at most {} active in a region", outcome.max_active);
    }
    text
}

fn result(setting: Setting<'_>, run: &Run) -> (&'static str, String) {
    let graph = setting.loaded.network.graph();
    match setting.options.algorithm {
        Algorithm::LocalBroadcast => {
            let all = 2 * graph.link_count();
            (
                "delivered",
                format!(
                    "{} of {} directed links",
                    grouped(all - run.outcome.links_unheard),
                    grouped(all)
                ),
            )
        }
        Algorithm::Mis => (
            "leaders",
            grouped(run.colors().into_iter().flatten().count()),
        ),
        _ => {
            let palette = setting.plan.constants().palette.unwrap_or(0);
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
    }
}

fn verdict(setting: Setting<'_>, run: &Run) -> String {
    let outcome = &run.outcome;
    let mut failed: Vec<&str> = outcome
        .violations
        .iter()
        .map(|violation| violation.property.name())
        .collect();
    failed.sort_unstable();
    failed.dedup();
    if run.is_valid() {
        "valid".to_owned()
    } else if !failed.is_empty() {
        format!("INVALID: {} violated", failed.join(", "))
    } else if !run.finished {
        format!(
            "UNFINISHED: cut off at slot {}; raise --max-slots",
            grouped(setting.plan.max_slots())
        )
    } else if outcome.links_unheard > 0 {
        "INVALID: some links never delivered".to_owned()
    } else {
        "INVALID: some nodes have no color".to_owned()
    }
}
