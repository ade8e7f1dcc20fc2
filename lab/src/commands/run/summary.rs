//! A run in sentences, for the text and the report.

use std::collections::BTreeSet;

use sinrcolor_properties::{Property, Violation};
use sinrcolor_protocol::{Goal, Role};
use sinrcolor_sim::algorithms::{Run, Stage};

use super::motion;
use super::setting::Setting;
use crate::options::dbm;
use crate::protocols::model_options::describe_values;
use crate::wording::{Diagnostic, Flag, Record, counted, diagnostic, grouped, some_of};

const VIOLATIONS_SHOWN: usize = 5;

/// Adds the lines on what is run.
pub(crate) fn describe_setting(record: &mut Record<'_>, setting: &Setting, faults: Option<String>) {
    record.line("algorithm", algorithm(setting));
    record.paragraph("given", given_coloring(setting));
    record.paragraph("faults", faults);
    if let Some(moves) = &setting.moves {
        motion::describe_moves(record, setting, moves);
    }
    let sense = setting
        .radio_use
        .carrier_sense
        .then(|| dbm(setting.loaded.network.sense_w()));
    record.paragraph(
        "sensing",
        sense.map(|sense| format!("the channel is busy from {sense}")),
    );
    record.line("constants", constants(setting));
}

/// Adds the lines on what was run, and how it went.
pub(crate) fn describe(record: &mut Record<'_>, setting: &Setting, run: &Run) {
    let outcome = &run.outcome;
    let down = counted(outcome.crashed.len(), "node");
    let faults = planned_faults(setting).map(|faults| format!("{faults}; {down} down at the end"));
    describe_setting(record, setting, faults);
    if run.stages.len() > 1 {
        let stage = |stage: &Stage| format!("{} until slot {}", stage.name, grouped(stage.ends));
        record.line(
            "stages",
            Diagnostic::join(run.stages.iter().map(stage), ", "),
        );
    }
    let mut slots = grouped(outcome.slots);
    if let Some(slot) = outcome.slots_to_valid {
        slots += &format!(", valid from slot {}", grouped(slot));
    }
    record.line("slots", slots);
    if let Some(latency) = run.latency
        && !setting.options.algorithm.needs_common_start()
    {
        let [mean, worst] = [latency.mean.round() as u64, latency.worst].map(grouped);
        let text = format!("{mean} slots from wake-up to result on average, {worst} at worst");
        record.line("per node", text);
    }
    let [sent, received] = [outcome.transmissions, outcome.receptions].map(grouped);
    let mut traffic = format!("{sent} transmissions, {received} receptions");
    if setting.constants.interval.is_some() && setting.options.algorithm.foreign().is_none() {
        traffic += &format!(", at most {} active in a region", outcome.max_active);
    }
    record.line("traffic", traffic);
    describe_result(record, setting, run);
    if let Some(moves) = &setting.moves {
        motion::describe_result(record, setting, moves, run);
    }
}

/// Adds the violations and the verdict.
pub(crate) fn conclude(record: &mut Record<'_>, setting: &Setting, run: &Run) {
    let violations = &run.outcome.violations;
    for violation in violations.iter().take(VIOLATIONS_SHOWN) {
        record.line("violation", describe_violation(setting, violation));
    }
    if violations.len() > VIOLATIONS_SHOWN {
        record.line("", format_args!("and more: see {}", Flag::named("json")));
    }
    record.conclude(run.has_passed(), verdict(setting, run));
}

pub(crate) fn describe_violation(setting: &Setting, violation: &Violation) -> String {
    let property = violation.property;
    let slot = grouped(violation.slot);
    let mut text = format!("{property} in slot {slot}: {}", property.failure());
    if !violation.nodes.is_empty() {
        text += &format!(" ({})", some_of(&setting.loaded.ids(&violation.nodes)));
    }
    text
}

/// The names of the properties that were violated, in order.
pub(crate) fn violated(run: &Run) -> Vec<&'static str> {
    let violations = run.outcome.violations.iter();
    let names = BTreeSet::from_iter(violations.map(|violation| violation.property.name()));
    Vec::from_iter(names)
}

/// A row of a report's table of properties.
pub(crate) fn watched(property: Property, setting: &Setting, run: &Run) -> Record<'static> {
    let violations = &run.outcome.violations;
    let first = violations.iter().position(|it| it.property == property);
    let changes = setting
        .moves
        .as_ref()
        .and_then(|moves| moves.changing_slots);
    let watched_until = changes.filter(|_| !property.outlasts_link_changes());
    let outcome = match (first, property.is_goal()) {
        (Some(first), false) => &format!("✗ violated in slot {}", violations[first].slot),
        (None, false) => match watched_until {
            Some([slot, _]) => &format!("not watched after the first link change, in slot {slot}"),
            None => "✓ not violated",
        },
        (Some(_), true) => "✗ not reached",
        (None, true) if run.owes_a_result || run.is_valid() => "✓ reached",
        (None, true) if run.finished => "open: the protocol has not had its time",
        (None, true) => "open: the run was cut off",
    };
    Record::new()
        .with("name", property.name())
        .with("meaning", property.failure())
        .with("outcome", outcome)
        .with("violation", first)
}

fn algorithm(setting: &Setting) -> String {
    let options = &setting.options;
    let wake_slots = setting.loaded.network.deployment().wake_slots();
    let start = match (options.wake_window, wake_slots) {
        (Some(window @ 1..), _) => &format!("wake-ups within {} slots", grouped(window)),
        (None, Some(_)) => "wake-ups from the file",
        _ => "common start",
    };
    let variant = match options.as_printed {
        true => " as printed",
        false => "",
    };
    format!(
        "{}{variant}, {} clocks, {start}, seed {}",
        options.algorithm, options.clock, options.seed
    )
}

pub(crate) fn planned_faults(setting: &Setting) -> Option<String> {
    let options = &setting.options;
    let Some(share) = options.crash else {
        let in_file = setting.loaded.network.deployment().faults();
        return in_file.map(|_| "from the file".to_owned());
    };
    let window = counted(options.crash_window.unwrap_or(0), "slot");
    let mut planned = format!("a share of {share} crashes within {window}");
    if let Some(slots) = options.reboot_after {
        planned += &format!(" and reboots {} later", counted(slots, "slot"));
    }
    Some(planned)
}

fn given_coloring(setting: &Setting) -> Option<String> {
    let is_reduction = setting.options.algorithm.is_reduction();
    let colors = setting.constants.input_palette.filter(|_| is_reduction)?;
    Some(match setting.initial.as_ref().map(|path| path.display()) {
        Some(path) => format!("the coloring in {path}, with colors below {colors}"),
        None => format!("a random valid coloring with 4Δ+1 = {colors} colors"),
    })
}

fn constants(setting: &Setting) -> Diagnostic {
    let parameters = setting.options.algorithm.parameters().iter();
    let shown = parameters.filter(|one| one.name != "as_printed");
    let values = describe_values(shown, &setting.values);
    if setting.options.algorithm.foreign().is_some() {
        // A class derives nothing from the chance of failure.
        return if values.is_empty() {
            "none".into()
        } else {
            values.into()
        };
    }
    let gap = if values.is_empty() { "" } else { " " };
    diagnostic!("{values}{gap}({})", failure_flag(setting))
}

pub(crate) fn failure_flag(setting: &Setting) -> Flag {
    match setting.constants.failure {
        small @ ..1e-4 => Flag::suggest("failure", format!("{small:e}")),
        failure => Flag::suggest("failure", failure),
    }
}

/// A goal of the protocol's own shows in the violations and the verdict.
fn describe_result(record: &mut Record<'_>, setting: &Setting, run: &Run) {
    match setting.promise.goal {
        Goal::Broadcast => {
            let network = setting.last_network(run);
            let graph = network.graph();
            let is_up = |node| run.outcome.crashed.binary_search(&node).is_err();
            let all = 2 * graph.links().filter(|&(a, b)| is_up(a) && is_up(b)).count();
            let [delivered, all] = [all - run.outcome.links_unheard, all].map(grouped);
            record.line("delivered", format!("{delivered} of {all} directed links"));
        }
        Goal::IndependentSet => {
            let statuses = run.outcome.statuses.iter().flatten();
            let leaders = statuses.filter(|status| status.role == Role::Leader);
            record.line("leaders", grouped(leaders.count()));
        }
        Goal::Coloring => {
            let used = grouped(run.colors_used());
            let max_degree = match &setting.moves {
                Some(moves) => moves.max_degree,
                None => setting.loaded.network.graph().max_degree(),
            };
            let [enough, palette] = [max_degree + 1, setting.promise.palette].map(grouped);
            let text = match setting.constants.palette {
                None => format!("{used} used, where Δ+1 = {enough}"),
                Some(_) if palette == enough => format!("{used} used, of Δ+1 = {palette}"),
                Some(_) => format!("{used} used, of {palette}"),
            };
            record.line("colors", text);
        }
        _ => {}
    }
}

fn verdict(setting: &Setting, run: &Run) -> Diagnostic {
    let outcome = &run.outcome;
    let when = setting.moves.as_ref().map_or("", |_| " at the end");
    if run.is_valid() && !outcome.crashed.is_empty() {
        diagnostic!("valid{when}, among the nodes that are up")
    } else if run.is_valid() {
        diagnostic!("valid{when}")
    } else if !outcome.violations.is_empty() {
        diagnostic!("INVALID: {} violated", violated(run).join(", "))
    } else if !run.finished {
        let slot = grouped(setting.max_slots);
        let other_cause = match outcome.crashed.is_empty() {
            true => "",
            false => "nodes may be waiting for one that is down, or else ",
        };
        let limit = Flag::named("max_slots");
        diagnostic!("UNFINISHED: cut off at slot {slot}; {other_cause}raise {limit}")
    } else if let Some(moves) = setting.moves.as_ref().filter(|_| !run.owes_a_result) {
        motion::verdict_without_a_result(moves, run)
    } else if outcome.links_unheard > 0 {
        "INVALID: some links never delivered".into()
    } else if setting.promise.goal != Goal::Coloring {
        "INVALID: the goal was not reached".into()
    } else {
        "INVALID: some nodes have no color, or that of a neighbor".into()
    }
}
