//! Verdicts for people.

use std::io::{self, Write};

use sinrcolor_model::{Channel, Clocks, CutOff, Inputs, Report, Story, Verdict, Waking};

use super::Checked;
use super::scenario::{Name, Scenario, two_hop_bound};
use crate::output::{counted, grouped};

/// What a verdict rests on. The sizes that follow from Δ are named only for a single graph.
pub(crate) fn assumptions(scenario: &Scenario, is_one_graph: bool) -> Vec<String> {
    let model = scenario.assumptions();
    let (kappa1, kappa2) = (scenario.kappa1, scenario.kappa2);
    let mut lines = vec![match model.channel {
        Channel::Reliable => "every node sends in every slot, and every message arrives".to_owned(),
        Channel::Bounded { slow, fast } => format!(
            "a message that is kept up arrives once in any {} at p1, and in any {} at p2",
            slots(slow),
            slots(fast)
        ),
        _ => "any message may be lost".to_owned(),
    }];
    let waking = match model.waking {
        Waking::Together => "all nodes wake in slot 0",
        _ => "nodes wake at any time",
    };
    let clocks = match model.clocks {
        Clocks::Aligned => "their slots are aligned",
        _ => "their slots start in any fixed order",
    };
    lines.push(format!("{waking}, and {clocks}"));
    lines.push(match (scenario.protocol, scenario.phases) {
        (Name::Rand4Delta, Some(phases)) => {
            format!("a slot is a whole phase, and there are {phases}")
        }
        (Name::Rand4Delta, None) => "a slot is a whole phase, and they go on for ever".to_owned(),
        (Name::ColorReduction, _) => format!("κ2 = {kappa2}"),
        (Name::Direct, _) => {
            let (gap, trial) = scenario.gap.zip(scenario.trial).unwrap_or((1, 1));
            format!("gap = {gap}, trial = {trial}")
        }
        _ => format!("κ1 = {kappa1}, κ2 = {kappa2}"),
    });
    if matches!(scenario.protocol, Name::Mw | Name::MwAsync) && is_one_graph {
        lines.push(format!(
            "K = {}, from the graph",
            two_hop_bound(scenario.topology.graph())
        ));
    }
    if let Some(interval) = scenario.interval {
        let version = if scenario.as_printed {
            "as printed"
        } else {
            "with our corrections"
        };
        lines.push(format!(
            "intervals of {}, k = {}, {version}",
            slots(interval),
            scenario.k
        ));
    }
    let palette = |colors| match is_one_graph {
        true => format!("{colors} colors"),
        false => "the input palette".to_owned(),
    };
    lines.extend(match model.inputs {
        Inputs::All(colors) => Some(format!("any valid input coloring from {}", palette(colors))),
        Inputs::UpToOrder(colors) => Some(format!(
            "any valid input coloring from {}, up to the order of its colors",
            palette(colors)
        )),
        _ => None,
    });
    if model.leaders_given {
        lines.push(
            "MIS(1) is skipped: each maximal independent set wakes as the leaders".to_owned(),
        );
        if model.waking == Waking::AnyTime {
            lines.push("no other node wakes before a leader next to it".to_owned());
        }
    }
    lines.extend(
        scenario
            .p1
            .zip(scenario.p2)
            .map(|(p1, p2)| format!("p1 = {p1}, p2 = {p2}")),
    );
    lines
}

fn slots(count: impl Into<u64>) -> String {
    counted(count.into(), "slot")
}

fn write_assumptions(
    out: &mut dyn Write,
    scenario: &Scenario,
    is_one_graph: bool,
) -> io::Result<()> {
    let labels = std::iter::once("assuming").chain(std::iter::repeat(""));
    labels
        .zip(assumptions(scenario, is_one_graph))
        .try_for_each(|(label, line)| writeln!(out, "  {label:16}{line}"))
}

fn extent(report: &Report) -> String {
    let size = format!(
        "{} and {}",
        counted(report.states, "state"),
        counted(report.transitions, "transition")
    );
    match report.cut_off {
        None => format!("all {size}"),
        Some(limit) => format!("only {size}: {limit}"),
    }
}

fn verdict_text(verdict: &Verdict) -> String {
    match verdict {
        Verdict::Violated(found) => format!(
            "violated in {}",
            counted(found.run.steps.len() as u64, "step")
        ),
        _ => verdict.name().to_owned(),
    }
}

pub(crate) fn write_verdicts(
    out: &mut dyn Write,
    scenario: &Scenario,
    report: &Report,
) -> io::Result<()> {
    let graph = scenario.topology.graph();
    let (nodes, links) = (graph.node_count() as u64, graph.link_count() as u64);
    let size = format!("{}, {}", counted(nodes, "node"), counted(links, "link"));
    writeln!(
        out,
        "{} ({size}, Δ = {})",
        scenario.title(),
        graph.max_degree()
    )?;
    write_assumptions(out, scenario, true)?;
    writeln!(out, "  {:16}{}", "searched", extent(report))?;
    for (property, verdict) in &report.verdicts {
        writeln!(out, "  {property:16}{}", verdict_text(verdict))?;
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

pub(crate) fn write_story(out: &mut dyn Write, story: &Story) -> io::Result<()> {
    story
        .lines()
        .iter()
        .try_for_each(|line| writeln!(out, "  {line}"))
}

/// Every counterexample of one model.
pub(super) fn write_stories(out: &mut dyn Write, checked: &Checked) -> io::Result<()> {
    for (found, story) in checked.report.counterexamples().zip(&checked.stories) {
        let mut all = checked.report.counterexamples();
        let alike = all
            .find(|other| other.run == found.run)
            .filter(|first| first.property != found.property);
        if let Some(first) = alike {
            writeln!(
                out,
                "\nThe run that violates {} is also the shortest for {}.",
                first.property, found.property
            )?;
            continue;
        }
        let title = checked.task.scenario.title();
        writeln!(
            out,
            "\nThe shortest run of {title} that violates {}:",
            found.property
        )?;
        write_story(out, story)?;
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
        .chunk_by(|a, b| verdict_text(&a.1) == verdict_text(&b.1));
    let part = |alike: &[(sinrcolor_properties::Property, Verdict)]| {
        let names: Vec<&str> = alike.iter().map(|verdict| verdict.0.name()).collect();
        format!("{}: {}", names.join(", "), verdict_text(&alike[0].1))
    };
    let limit = report.cut_off.filter(|&limit| limit != CutOff::Violation);
    let limit = limit.map(|limit| format!(" ({limit})")).unwrap_or_default();
    alike.map(part).collect::<Vec<_>>().join("; ") + &limit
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
        let note = match checked.expected {
            Some(expected) if !checked.is_as_expected() => format!("; EXPECTED: {expected}"),
            Some("violated") => ", as expected".to_owned(),
            _ => String::new(),
        };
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
    let scenario = &all[0].task.scenario;
    writeln!(
        out,
        "{} on {}",
        scenario.protocol,
        counted(all.len() as u64, "connected graph")
    )?;
    write_assumptions(out, scenario, false)?;
    write_table(out, all, |checked| {
        checked.task.scenario.topology.to_string()
    })?;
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
    write_table(out, all, |checked| checked.task.arguments.clone())?;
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
        "For a model's assumptions and counterexamples, put `sinrcolor check` before its line."
    )?;
    let mut surprises = all.iter().filter(|checked| !checked.is_as_expected());
    surprises.try_for_each(|checked| write_stories(out, checked))
}
