//! What the records of a check and of a proof share.

use sinrcolor_model::{CutOff, Story, Verdict};
use sinrcolor_properties::Property;

use super::task::VACUOUS;
use crate::wording::{Diagnostic, Record, counted, list};

/// The lines of a record, as they stand under a model's title.
pub(crate) fn indented(record: &Record<'_>) -> Diagnostic {
    record.text("  ", 15)
}

/// The lines of a run, as they stand under a sentence about it.
pub(crate) fn run_text(lines: &[String]) -> String {
    lines.iter().map(|line| format!("  {line}\n")).collect()
}

pub(crate) fn in_words(verdict: &Verdict, is_vacuous: bool) -> String {
    match verdict {
        Verdict::Holds if is_vacuous => VACUOUS.to_owned(),
        Verdict::Violated(found) => {
            format!("violated in {}", counted(found.run.steps.len(), "step"))
        }
        _ => verdict.name().to_owned(),
    }
}

pub(crate) fn verdict_fields(
    property: Property,
    verdict: &Verdict,
    is_vacuous: bool,
) -> Record<'static> {
    Record::new()
        .with("name", property.name())
        .with("verdict", verdict.name())
        .with("vacuous", is_vacuous)
}

/// All are null unless the verdict is a violation.
pub(crate) fn counterexample_fields(verdict: &Verdict, story: Option<&Story>) -> Record<'static> {
    let found = match verdict {
        Verdict::Violated(found) => Some(found),
        _ => None,
    };
    let nodes = found.map(|found| found.nodes.iter().map(ToString::to_string));
    Record::new()
        .with("steps", found.map(|found| found.run.steps.len()))
        .with("nodes", nodes.map(list))
        .with("story", story.map(|story| list(story.lines().to_vec())))
}

pub(crate) fn cut_off_name(limit: CutOff) -> &'static str {
    match limit {
        CutOff::States => "max-states",
        CutOff::Time => "timeout",
        CutOff::Memory => "max-memory",
        CutOff::Interrupted => "interrupted",
        CutOff::Growth => "growth",
        CutOff::Violation => "violation",
        _ => "collision",
    }
}
