//! The result of a run, for its report and its plot.

use sinrcolor_properties::Property;
use sinrcolor_protocol::Goal;

use super::RunResult;
use crate::report::{Content, History, Subject, Watched};
use crate::{Lab, Result};

pub(super) fn write(lab: &Lab, result: &RunResult, history: &History) -> Result<()> {
    let RunResult { setting, run, .. } = result;
    let watched = |&property: &Property| {
        let first =
            (run.outcome.violations.iter()).find(|violation| violation.property == property);
        Watched {
            name: property.name(),
            meaning: property.failure(),
            is_violated: first.is_some(),
            outcome: match (first, property.is_goal()) {
                (Some(first), false) => format!("✗ violated in slot {}", first.slot),
                (None, false) => "✓ not violated".to_owned(),
                (Some(_), true) => "✗ not reached".to_owned(),
                (None, true) if run.finished => "✓ reached".to_owned(),
                (None, true) => "open: the run was cut off".to_owned(),
            },
        }
    };
    let content = Content {
        title: format!("{} on {}", setting.options.algorithm, setting.loaded.origin),
        lines: result.summary(),
        is_good: run.is_valid(),
        watched: setting.properties.iter().map(watched).collect(),
        subject: subject(result, history),
    };
    result
        .pictures
        .write(lab, &setting.loaded.network, &content)
}

/// The map at the end, for which no history need have been kept.
pub(super) fn plot(result: &RunResult) -> String {
    let outcome = &result.run.outcome;
    let mut history = History::new(outcome.statuses.len());
    (outcome.crashed.iter()).for_each(|&node| history.crash(0, node));
    history.finish(outcome.slots, &outcome.statuses);
    subject(result, &history).plot(&result.setting.loaded.network)
}

fn subject<'a>(result: &RunResult, history: &'a History) -> Subject<'a> {
    Subject::Run {
        history,
        end: result.run.outcome.slots,
        has_conflicts: result.setting.promise.goal != Goal::Custom,
    }
}
