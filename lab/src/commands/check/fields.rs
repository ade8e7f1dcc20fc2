//! The record of one checked model.

use sinrcolor_model::{Engine, Report, SlotsToGoal, Verdict};

use super::stored_model::StoredModel;
use super::task::VACUOUS;
use super::verdicts::{counterexample_fields, cut_off_name, in_words, verdict_fields};
use crate::Checked;
use crate::wording::{Record, Value, counted, list};

/// With `is_timed` it has `slots_to_goal`, which is null unless the search was complete.
pub(crate) fn record(checked: &Checked, is_timed: bool) -> Record<'static> {
    let scenario = &checked.scenario;
    let report = &checked.report;
    let bounds = |slots: SlotsToGoal| {
        Record::new()
            .with("least", slots.least)
            .with("most", slots.most)
    };
    let slots_to_goal = report.slots_to_goal.map(bounds);
    let mut record = Record::new()
        .with("protocol", scenario.algorithm.name())
        .with("topology", scenario.topology.to_string())
        .with("numberings", checked.numberings)
        .with("model", Value::of(&StoredModel::of(scenario)))
        .with("assumptions", list(checked.assumptions()))
        .with("engine", report.engine.name())
        .with("states", report.states)
        .with("transitions", report.transitions)
        .with("cut_off", report.cut_off.map(cut_off_name))
        .with_some("slots_to_goal", is_timed.then_some(slots_to_goal));
    record.paragraph("assuming", checked.assumptions());
    record.line("searched", extent(report));

    let mut stories = checked.stories.iter();
    let mut properties = Vec::new();
    for &(property, ref verdict) in &report.verdicts {
        let is_vacuous = report.vacuous.contains(&property);
        record.line(property.name(), in_words(verdict, is_vacuous));
        let is_violated = matches!(verdict, Verdict::Violated(_));
        let expected =
            (checked.expected(property)).map(|it| if it == VACUOUS { "holds" } else { it });
        let topology = is_violated.then(|| checked.scenario_of(property).topology.to_string());
        let story = is_violated.then(|| stories.next()).flatten();
        let explore = is_violated.then(|| checked.explore_command(property));
        let fields = verdict_fields(property, verdict, is_vacuous)
            .with_some("expected", expected)
            .with("topology", topology)
            .and(counterexample_fields(verdict, story))
            .with("explore", explore);
        properties.push(fields);
    }
    record.paragraph("wake-up to goal", report.slots_to_goal.map(times));
    let caveats = Some(checked.caveats()).filter(|lines| !lines.is_empty());
    let caveats = caveats.map(|lines| list(lines.into_iter().map(Value::Words)));
    record
        .with("properties", list(properties))
        .with_some("caveats", caveats)
}

fn extent(report: &Report) -> String {
    let states = counted(report.states, "state");
    let mut size = format!("{states} and {}", counted(report.transitions, "transition"));
    if report.engine == Engine::Stateright {
        size += " of Stateright's actor model";
    }
    match report.cut_off {
        None => format!("all {size}"),
        Some(limit) => format!("only {size}: {limit}"),
    }
}

pub(crate) fn times(slots: SlotsToGoal) -> String {
    match (slots.least, slots.most) {
        (None, _) => "never reached".to_owned(),
        (Some(least), None) => format!("at least {}, with no upper bound", counted(least, "slot")),
        (Some(least), Some(most)) if least == most => counted(most, "slot"),
        (Some(least), Some(most)) => format!("{least} to {}", counted(most, "slot")),
    }
}
