//! The result of a run, for `--report` and `--plot`.

use sinrcolor_sim::algorithms::Run;

use super::{Setting, summary};
use crate::report::{Content, History, Pictures, Subject, Watched};

pub(super) fn write(
    pictures: &Pictures,
    setting: Setting<'_>,
    run: &Run,
    mut history: History,
) -> anyhow::Result<()> {
    let outcome = &run.outcome;
    history.finish(outcome.slots, &outcome.statuses);
    let watched = setting.plan.properties().iter().map(|&property| Watched {
        name: property.name(),
        meaning: property.failure(),
        first_violation: (outcome.violations.iter())
            .find(|violation| violation.property == property)
            .map(|violation| violation.slot),
    });
    let content = Content {
        title: format!("{} on {}", setting.options.algorithm, setting.loaded.origin),
        lines: summary::lines(setting, run),
        is_good: run.is_valid(),
        watched: watched.collect(),
        subject: Subject::Run {
            history: &history,
            end: outcome.slots,
        },
    };
    pictures.write(&setting.loaded.network, &content)
}
