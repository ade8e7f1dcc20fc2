//! Verdicts for people.

use std::io::{self, Write};

use sinrcolor_model::{Counterexample, CutOff, Engine, Report, SlotsToGoal, Verdict};
use sinrcolor_properties::Property;

use super::Checked;
use crate::text::{counted, grouped};

/// What the verdicts of `all` rest on. A line that follows from the graph is given for the first.
fn write_assumptions(out: &mut dyn Write, all: &[&Checked]) -> io::Result<()> {
    let each: Vec<_> = all.iter().map(|one| one.assumptions()).collect();
    let labels = std::iter::once("assuming").chain(std::iter::repeat(""));
    labels.zip(&each[0]).try_for_each(|(label, line)| {
        let first = all[0].scenario.topology();
        match each.iter().all(|lines| lines.contains(line)) {
            true => writeln!(out, "  {label:16}{line}"),
            false => writeln!(
                out,
                "  {label:16}{line} (on {first}; it follows each graph)"
            ),
        }
    })
}

fn extent(report: &Report) -> String {
    let size = format!(
        "{} and {}",
        counted(report.states, "state"),
        counted(report.transitions, "transition")
    );
    let size = match report.engine {
        Engine::Stateright => format!("{size} of Stateright's actor model"),
        _ => size,
    };
    match report.cut_off {
        None => format!("all {size}"),
        Some(limit) => format!("only {size}: {limit}"),
    }
}

fn times(slots: SlotsToGoal) -> String {
    match (slots.least, slots.most) {
        (None, _) => "never reached".to_owned(),
        (Some(least), None) => format!("at least {}, with no upper bound", counted(least, "slot")),
        (Some(least), Some(most)) if least == most => counted(most, "slot"),
        (Some(least), Some(most)) => format!("{least} to {}", counted(most, "slot")),
    }
}

fn verdict_text(report: &Report, (property, verdict): &(Property, Verdict)) -> String {
    in_words(verdict, report.vacuous.contains(property))
}

pub(super) fn in_words(verdict: &Verdict, is_vacuous: bool) -> String {
    match verdict {
        Verdict::Holds if is_vacuous => "holds vacuously".to_owned(),
        Verdict::Violated(found) => format!(
            "violated in {}",
            counted(found.run.steps.len() as u64, "step")
        ),
        _ => verdict.name().to_owned(),
    }
}

pub(super) fn write_verdicts(out: &mut dyn Write, checked: &Checked) -> io::Result<()> {
    let (scenario, report) = (&checked.scenario, &checked.report);
    let graph = scenario.topology().graph();
    let (nodes, links) = (graph.node_count() as u64, graph.link_count() as u64);
    let size = format!("{}, {}", counted(nodes, "node"), counted(links, "link"));
    writeln!(
        out,
        "{} ({size}, Δ = {})",
        scenario.title(),
        graph.max_degree()
    )?;
    write_assumptions(out, &[checked])?;
    writeln!(out, "  {:16}{}", "searched", extent(report))?;
    for verdict in &report.verdicts {
        writeln!(out, "  {:15} {}", verdict.0, verdict_text(report, verdict))?;
    }
    if let Some(slots) = report.slots_to_goal {
        writeln!(out, "  {:16}{}", "wake-up to goal", times(slots))?;
    }
    if !report.vacuous.is_empty() {
        writeln!(
            out,
            "A vacuous verdict tests nothing: what the property is about never happens in this model."
        )?;
    }
    let is_open = |verdict: &(_, Verdict)| verdict.1 == Verdict::Inconclusive;
    if report.cut_off == Some(CutOff::Violation) && report.verdicts.iter().any(is_open) {
        writeln!(
            out,
            "To decide an inconclusive property, check it alone with --property."
        )?;
    }
    Ok(())
}

pub(super) fn write_story(out: &mut dyn Write, lines: &[String]) -> io::Result<()> {
    lines.iter().try_for_each(|line| writeln!(out, "  {line}"))
}

/// Every counterexample of one model.
pub(super) fn write_stories(out: &mut dyn Write, checked: &Checked) -> io::Result<()> {
    for (found, story) in checked.report.counterexamples().zip(&checked.stories) {
        let scenario = checked.scenario_of(found.property);
        let graph_of = |one: &Counterexample| checked.scenario_of(one.property).topology();
        let mut all = checked.report.counterexamples();
        let alike = all
            .find(|other| other.run == found.run && graph_of(other) == graph_of(found))
            .filter(|first| first.property != found.property);
        if let Some(first) = alike {
            writeln!(
                out,
                "\nThe run that violates {} is also the shortest for {}.",
                first.property, found.property
            )?;
            continue;
        }
        let title = scenario.title();
        writeln!(
            out,
            "\nThe shortest run of {title} that violates {}:",
            found.property
        )?;
        write_story(out, story.lines())?;
        writeln!(
            out,
            "To step through it:\n  {}",
            checked.explore_command(found.property)
        )?;
    }
    Ok(())
}

/// The verdicts that are alike, together: "palette, stable: holds".
fn summary(report: &Report) -> String {
    let alike = report
        .verdicts
        .chunk_by(|a, b| verdict_text(report, a) == verdict_text(report, b));
    let part = |alike: &[(Property, Verdict)]| {
        let names: Vec<&str> = alike.iter().map(|verdict| verdict.0.name()).collect();
        format!("{}: {}", names.join(", "), verdict_text(report, &alike[0]))
    };
    let limit = report.cut_off.filter(|&limit| limit != CutOff::Violation);
    let limit = limit.map(|limit| format!(" ({limit})")).unwrap_or_default();
    let times = (report.slots_to_goal).map(|slots| format!("wake-up to goal: {}", times(slots)));
    alike.map(part).chain(times).collect::<Vec<_>>().join("; ") + &limit
}

fn write_table(
    out: &mut dyn Write,
    all: &[Checked],
    name: impl Fn(&Checked) -> String,
) -> io::Result<()> {
    let width = all
        .iter()
        .map(|checked| name(checked).len())
        .max()
        .unwrap_or(0);
    writeln!(out, "{:width$}  {:>11}  verdicts", "", "states")?;
    for checked in all {
        let expectation = |&(property, _): &(Property, Verdict)| {
            Some(format!(
                "; EXPECTED: {} ({property})",
                checked.expected(property)?
            ))
        };
        let mut note: String = checked.surprises().filter_map(expectation).collect();
        let is_expected = |found: &Counterexample| checked.expected(found.property).is_some();
        if note.is_empty() && checked.report.counterexamples().any(is_expected) {
            note += ", as expected";
        }
        let (states, verdicts) = (grouped(checked.report.states), summary(&checked.report));
        writeln!(
            out,
            "{:width$}  {states:>11}  {verdicts}{note}",
            name(checked)
        )?;
    }
    Ok(())
}

pub(super) fn write_graphs(out: &mut dyn Write, all: &[Checked]) -> io::Result<()> {
    let scenario = &all[0].scenario;
    let graphs = counted(all.len() as u64, "connected graph");
    let numberings: u64 = all.iter().map(|checked| checked.numberings).sum();
    let numbered = (numberings > all.len() as u64).then(|| {
        format!(
            ", under {} of their nodes",
            counted(numberings, "numbering")
        )
    });
    let numbered = numbered.unwrap_or_default();
    writeln!(out, "{} on {graphs}{numbered}", scenario.algorithm())?;
    write_assumptions(out, &Vec::from_iter(all))?;
    write_table(out, all, |checked| checked.scenario.topology().to_string())?;
    let holding = all.iter().filter(|checked| checked.report.holds()).count();
    let states = counted(
        all.iter().map(|checked| checked.report.states).sum::<u64>(),
        "state",
    );
    writeln!(
        out,
        "Every property holds on {holding} of the {} graphs, in {states}.",
        all.len()
    )?;
    let first_violated = all.iter().find(|checked| !checked.stories.is_empty());
    first_violated.map_or(Ok(()), |checked| write_stories(out, checked))
}

pub(super) fn write_suite(out: &mut dyn Write, all: &[Checked]) -> io::Result<()> {
    write_table(out, all, |checked| checked.arguments.clone())?;
    let as_expected = all
        .iter()
        .filter(|checked| checked.is_as_expected())
        .count();
    writeln!(
        out,
        "{as_expected} of {} models have the expected verdicts.",
        all.len()
    )?;
    writeln!(
        out,
        "For a model's assumptions and counterexamples, run `check` with its line."
    )?;
    let mut surprises = all.iter().filter(|checked| !checked.is_as_expected());
    surprises.try_for_each(|checked| write_stories(out, checked))
}
