//! Verdicts for scripts.

use serde::Serialize;
use sinrcolor_model::{CutOff, Verdict};
use sinrcolor_properties::Property;

use super::stored_model::StoredModel;
use super::suite::VACUOUS;
use super::{CheckResult, Checked};

#[derive(Serialize)]
struct Document<'a> {
    results: Vec<ModelResult<'a>>,
}

#[derive(Serialize)]
struct ModelResult<'a> {
    protocol: &'static str,
    topology: String,
    numberings: u64,
    model: StoredModel,
    assumptions: Vec<String>,
    engine: &'static str,
    states: u64,
    transitions: u64,
    cut_off: Option<&'static str>,
    /// Only with `times`, and null unless the search was complete.
    #[serde(skip_serializing_if = "Option::is_none")]
    slots_to_goal: Option<Option<Times>>,
    properties: Vec<PropertyResult<'a>>,
}

#[derive(Serialize)]
struct Times {
    least: Option<u64>,
    most: Option<u64>,
}

#[derive(Serialize)]
struct PropertyResult<'a> {
    name: &'static str,
    verdict: &'static str,
    vacuous: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<&'static str>,
    topology: Option<String>,
    steps: Option<usize>,
    nodes: Option<Vec<String>>,
    story: Option<&'a [String]>,
    explore: Option<String>,
}

impl Serialize for CheckResult {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let results = self
            .models
            .iter()
            .map(|one| model_result(one, self.is_timed))
            .collect();
        Document { results }.serialize(out)
    }
}

fn model_result(checked: &Checked, is_timed: bool) -> ModelResult<'_> {
    let (scenario, report) = (&checked.scenario, &checked.report);
    let mut stories = checked.stories.iter();
    let property_result = |(property, verdict): &(Property, Verdict)| {
        let found = match verdict {
            Verdict::Violated(found) => Some(found),
            _ => None,
        };
        PropertyResult {
            name: property.name(),
            verdict: verdict.name(),
            vacuous: report.vacuous.contains(property),
            expected: (checked.expected(*property))
                .map(|text| if text == VACUOUS { "holds" } else { text }),
            topology: found.map(|_| checked.scenario_of(*property).topology.to_string()),
            steps: found.map(|found| found.run.steps.len()),
            nodes: found.map(|found| found.nodes.iter().map(ToString::to_string).collect()),
            story: found
                .and_then(|_| stories.next())
                .map(|story| story.lines()),
            explore: found.map(|_| checked.explore_command(*property)),
        }
    };
    ModelResult {
        protocol: scenario.algorithm.name(),
        topology: scenario.topology.to_string(),
        numberings: checked.numberings,
        model: StoredModel::of(scenario),
        assumptions: checked.assumptions(),
        engine: report.engine.name(),
        slots_to_goal: is_timed.then(|| {
            (report.slots_to_goal).map(|slots| Times {
                least: slots.least,
                most: slots.most,
            })
        }),
        states: report.states,
        transitions: report.transitions,
        cut_off: report.cut_off.map(cut_off_name),
        properties: report.verdicts.iter().map(property_result).collect(),
    }
}

pub(super) fn cut_off_name(limit: CutOff) -> &'static str {
    match limit {
        CutOff::States => "max-states",
        CutOff::Time => "timeout",
        CutOff::Memory => "max-memory",
        CutOff::Interrupted => "interrupted",
        CutOff::Violation => "violation",
        _ => "collision",
    }
}
