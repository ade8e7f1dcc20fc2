//! Each group's estimates as a table, for the terminal and the report alike.

use std::io::{self, Write};

use serde::Serialize;
use sinrcolor_report::text::{counted, grouped};

use crate::experiment::Experiment;
use crate::group::Group;
use crate::row::FAILURE_RATE;
use crate::statistics::Estimate;
use crate::summary::Summary;

/// A longer cell is printed whole, and pushes its own row aside.
const WIDEST_COLUMN: usize = 60;

const MEASURES: [(&str, &str); 6] = [
    ("max_degree", "Δ"),
    ("colors_used", "colors"),
    ("slots_to_valid", "slots to valid"),
    ("slots", "slots"),
    ("wake_to_color_worst", "worst node"),
    ("transmissions", "transmissions"),
];
/// For a group whose nodes move.
const MEASURES_IN_MOTION: [(&str, &str); 6] = [
    ("max_degree_in_run", "highest Δ"),
    ("colors_used", "colors"),
    ("conflict_share", "share in conflict"),
    ("conflict_slots_mean", "slots of a conflict"),
    ("recolorings", "recolorings"),
    ("transmissions", "transmissions"),
];

#[derive(Serialize)]
pub(crate) struct Table {
    /// The group's name, if there are several.
    name: Option<String>,
    /// The values that all its rows share.
    shared: String,
    /// How many of the first columns hold a key's values.
    key_columns: usize,
    headings: Vec<&'static str>,
    rows: Vec<Vec<Cell>>,
    /// For each row with runs that could not start, why the first could not.
    errors: Vec<String>,
}

#[derive(Default, Serialize)]
struct Cell {
    text: String,
    /// The confidence interval.
    detail: String,
    is_alarming: bool,
}

/// One for each group.
pub(crate) fn tables(experiment: &Experiment, summaries: &[Summary<'_>]) -> Vec<Table> {
    let table = |(group, members): (&Group, &[Summary<'_>])| {
        let varied = experiment.varied(group);
        let fixed = experiment.keys_with(group, |count| count == 1);
        // With a common start, the worst node's time is about the time until valid.
        let has_late_nodes =
            group.values.contains_key("wake_window") || group.values.contains_key("file");
        let moves = |summary: &Summary<'_>| summary.mean("max_degree_in_run").is_some();
        let mut measures = match members.iter().any(moves) {
            true => MEASURES_IN_MOTION.to_vec(),
            false => MEASURES.to_vec(),
        };
        measures.retain(|&(name, _)| has_late_nodes || name != "wake_to_color_worst");
        let row = |summary: &Summary<'_>| {
            let values = varied.iter().map(|key| plain(summary.setting.value(key)));
            let estimates = measures.iter().map(|(name, _)| summary.estimates.get(name));
            let means = estimates.map(|estimate| mean(estimate, summary.runs));
            values.chain([failures(summary)]).chain(means).collect()
        };
        let error = |summary: &Summary<'_>| {
            let cause = summary.errors.first()?;
            let runs = counted(summary.errors.len(), "run");
            Some(match summary.setting.label(&varied).as_str() {
                "" => format!("{runs} could not start: {cause}"),
                label => format!("With {label}, {runs} could not start: {cause}"),
            })
        };
        let mut headings = [&varied[..], &["failed"]].concat();
        headings.extend(measures.iter().map(|&(_, heading)| heading));
        Table {
            name: (experiment.groups.len() > 1).then(|| group.name.clone()),
            shared: members[0].setting.label(&fixed),
            key_columns: varied.len(),
            headings,
            rows: members.iter().map(row).collect(),
            errors: members.iter().filter_map(error).collect(),
        }
    };
    let by_group = summaries.chunk_by(|a, b| a.setting.group == b.setting.group);
    experiment.groups.iter().zip(by_group).map(table).collect()
}

fn plain(text: &str) -> Cell {
    Cell {
        text: text.to_owned(),
        ..Cell::default()
    }
}

fn failures(summary: &Summary<'_>) -> Cell {
    let percent = |share: f64| rounded(100.0 * share, decimals(100.0 * share).saturating_sub(1));
    let rate = summary.estimates.get(FAILURE_RATE);
    let interval = rate.and_then(|rate| rate.interval);
    let mut detail = interval.map_or(String::new(), |(low, high)| {
        format!("({}–{}%)", percent(low), percent(high))
    });
    if summary.unfinished > 0 {
        detail += &format!(", {} unfinished", grouped(summary.unfinished));
    }
    if !summary.errors.is_empty() {
        detail += &format!(", {} could not start", grouped(summary.errors.len()));
    }
    Cell {
        text: format!("{}/{}", summary.failures, summary.runs),
        detail,
        is_alarming: summary.failures > 0,
    }
}

fn mean(estimate: Option<&Estimate>, runs: usize) -> Cell {
    let Some(estimate) = estimate else {
        return plain("–");
    };
    let is_whole = estimate.min == estimate.max && estimate.mean.fract() == 0.0;
    let decimals = if is_whole { 0 } else { decimals(estimate.mean) };
    let margin = estimate.interval.filter(|_| estimate.min < estimate.max);
    let margin = margin.map(|(_, high)| format!("± {}", rounded(high - estimate.mean, decimals)));
    let count = (estimate.count < runs).then(|| format!("(n = {})", estimate.count));
    let detail: Vec<String> = margin.into_iter().chain(count).collect();
    Cell {
        text: rounded(estimate.mean, decimals),
        detail: detail.join(" "),
        is_alarming: false,
    }
}

/// As many as give three significant digits.
fn decimals(number: f64) -> usize {
    if number > 0.0 {
        (2.0 - number.log10().floor()).clamp(0.0, 8.0) as usize
    } else {
        0
    }
}

fn rounded(number: f64, decimals: usize) -> String {
    if decimals == 0 {
        grouped(number.round() as u64)
    } else {
        format!("{number:.decimals$}")
    }
}

impl Table {
    pub(crate) fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut caption = [self.name.as_deref().unwrap_or(""), &self.shared].to_vec();
        caption.retain(|text| !text.is_empty());
        if !caption.is_empty() {
            writeln!(out, "{}", caption.join(": "))?;
        }
        let joined =
            |Cell { text, detail, .. }: &Cell| format!("{text} {detail}").trim_end().to_owned();
        let headings = Vec::from_iter(self.headings.iter().map(ToString::to_string));
        let mut lines = vec![headings];
        lines.extend(self.rows.iter().map(|row| row.iter().map(joined).collect()));
        let width_of = |column: usize| {
            let widths = lines.iter().map(|line| line[column].chars().count());
            widths.max().unwrap_or(0).min(WIDEST_COLUMN)
        };
        let widths = Vec::from_iter((0..self.headings.len()).map(width_of));
        for line in &lines {
            let pad = |(text, &width): (&String, &usize)| format!("  {text:width$}");
            let padded: String = line.iter().zip(&widths).map(pad).collect();
            writeln!(out, "{}", padded.trim_end())?;
        }
        writeln!(out)
    }
}
