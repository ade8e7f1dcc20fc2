//! The text around the records of a check: titles, counterexamples, and tables of several models.

use std::io::{self, Write};

use sinrcolor_model::{Counterexample, CutOff, Report, Story, Verdict};
use sinrcolor_properties::Property;

use super::fields::{record, times};
use super::verdicts::{in_words, indented, run_text};
use crate::Checked;
use crate::wording::{Diagnostic, Flag, Record, counted, diagnostic, grouped};

pub(crate) fn verdicts(checked: &Checked) -> Diagnostic {
    let report = &checked.report;
    let graph = checked.scenario.topology.graph();
    let mut text = diagnostic!(
        "{} ({}, {}, Δ = {})\n",
        checked.scenario.title(),
        counted(graph.node_count(), "node"),
        counted(graph.link_count(), "link"),
        graph.max_degree()
    );
    text += indented(&record(checked, false));
    if !report.vacuous.is_empty() {
        text += "A vacuous verdict tests nothing: what the property is about never happens in this model.\n";
    }
    for caveat in checked.caveats() {
        text += format_args!("{caveat}\n");
    }
    let is_open = |verdict: &(_, Verdict)| verdict.1 == Verdict::Inconclusive;
    if report.cut_off == Some(CutOff::Violation) && report.verdicts.iter().any(is_open) {
        let flag = Flag::named("property");
        text += format_args!("To decide an inconclusive property, check it alone with {flag}.\n");
    }
    text
}

/// Every counterexample of one model.
pub(crate) fn stories(checked: &Checked) -> String {
    let graph_of = |found: &Counterexample| checked.scenario_of(found.property).topology();
    let story = |(found, story): (&Counterexample, &Story)| {
        let property = found.property;
        let mut all = checked.report.counterexamples();
        let alike = all.find(|other| other.run == found.run && graph_of(other) == graph_of(found));
        match alike.map(|first| first.property) {
            Some(first) if first != property => {
                format!("\nThe run that violates {first} is also the shortest for {property}.\n")
            }
            _ => format!(
                "\nThe shortest run of {} that violates {property}:\n{}To step through it:\n  {}\n",
                checked.scenario_of(property).title(),
                run_text(story.lines()),
                checked.explore_command(property)
            ),
        }
    };
    let found = checked.report.counterexamples();
    found.zip(&checked.stories).map(story).collect()
}

/// The verdicts that are alike, together: "palette, stable: holds".
fn summary(report: &Report) -> String {
    let words = |(property, verdict): &(Property, Verdict)| {
        in_words(verdict, report.vacuous.contains(property))
    };
    let part = |alike: &[(Property, Verdict)]| {
        let names: Vec<&str> = alike.iter().map(|verdict| verdict.0.name()).collect();
        format!("{}: {}", names.join(", "), words(&alike[0]))
    };
    let alike = report.verdicts.chunk_by(|a, b| words(a) == words(b));
    let limit = report.cut_off.filter(|&limit| limit != CutOff::Violation);
    let limit = limit.map(|limit| format!(" ({limit})")).unwrap_or_default();
    let times = (report.slots_to_goal).map(|slots| format!("wake-up to goal: {}", times(slots)));
    alike.map(part).chain(times).collect::<Vec<_>>().join("; ") + &limit
}

fn table(all: &[Checked], name: fn(&Checked) -> Diagnostic) -> Diagnostic {
    let length = |checked| name(checked).to_string().len();
    let width = all.iter().map(length).max().unwrap_or(0);
    let mut text = diagnostic!("{:width$}  {:>11}  verdicts\n", "", "states");
    for checked in all {
        let expectation = |&(property, _): &(Property, Verdict)| {
            let expected = checked.expected(property)?;
            Some(format!("; EXPECTED: {expected} ({property})"))
        };
        let mut note: String = checked.surprises().filter_map(expectation).collect();
        let is_expected = |found: &Counterexample| checked.expected(found.property).is_some();
        if note.is_empty() && checked.report.counterexamples().any(is_expected) {
            note += ", as expected";
        }
        let padding = " ".repeat(width - length(checked));
        let states = grouped(checked.report.states);
        let verdicts = summary(&checked.report);
        text += name(checked);
        text += format_args!("{padding}  {states:>11}  {verdicts}{note}\n");
    }
    text
}

/// What the verdicts of `all` rest on. A line that follows from the graph is given for the first.
fn assumptions(all: &[Checked]) -> Diagnostic {
    let each = Vec::from_iter(all.iter().map(Checked::assumptions));
    let first = all[0].scenario.topology();
    let line = |line: &String| match each.iter().all(|lines| lines.contains(line)) {
        true => line.clone(),
        false => format!("{line} (on {first}; it follows each graph)"),
    };
    let mut record = Record::new();
    record.paragraph("assuming", each[0].iter().map(line));
    indented(&record)
}

pub(crate) fn write_graphs(out: &mut dyn Write, all: &[Checked]) -> io::Result<()> {
    let count = all.len();
    let graphs = counted(count, "connected graph");
    let mut text = diagnostic!("{} on {graphs}", all[0].scenario.algorithm);
    let numberings: u64 = all.iter().map(|checked| checked.numberings).sum();
    if numberings > count as u64 {
        let numberings = counted(numberings, "numbering");
        text += format_args!(", under {numberings} of their nodes");
    }
    text += format_args!("\n{}", assumptions(all));
    text += table(all, |checked| Diagnostic::new(&checked.scenario.topology));
    let holding = all.iter().filter(|checked| checked.report.holds()).count();
    let states: u64 = all.iter().map(|checked| checked.report.states).sum();
    let states = counted(states, "state");
    text += format_args!("Every property holds on {holding} of the {count} graphs, in {states}.\n");
    if let Some(first_violated) = all.iter().find(|checked| !checked.stories.is_empty()) {
        for caveat in first_violated.caveats() {
            text += format_args!("{caveat}\n");
        }
        text += stories(first_violated);
    } else if let Some(growth) = all.iter().find_map(|one| one.caveats().pop()) {
        text += format_args!("{growth}\n");
    }
    write!(out, "{text}")
}

pub(crate) fn write_suite(out: &mut dyn Write, all: &[Checked]) -> io::Result<()> {
    let mut text = table(all, |checked| checked.source.arguments(&checked.scenario));
    let surprises = all.iter().filter(|checked| !checked.is_as_expected());
    let count = all.len();
    let as_expected = count - surprises.clone().count();
    text += format_args!("{as_expected} of {count} models have the expected verdicts.\n");
    text += "For a model's assumptions and counterexamples, run `check` with its line.\n";
    write!(out, "{text}{}", String::from_iter(surprises.map(stories)))
}
