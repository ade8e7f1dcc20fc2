//! Each group's estimates as a table, for the terminal and the report alike.

use std::io::{self, Write};

use serde::Serialize;

use super::experiment::Experiment;
use super::row::FAILURE_RATE;
use super::statistics::Estimate;
use super::summary::Summary;
use crate::text::grouped;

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

#[derive(Serialize)]
pub(super) struct Table {
    /// The group's name, if there are several.
    name: Option<String>,
    /// The values that all its rows share.
    shared: String,
    /// How many of the first columns hold a key's values.
    key_columns: usize,
    headings: Vec<&'static str>,
    rows: Vec<Vec<Cell>>,
}

#[derive(Default, Serialize)]
struct Cell {
    text: String,
    /// The confidence interval.
    detail: String,
    is_alarming: bool,
}

pub(super) fn tables(experiment: &Experiment, summaries: &[Summary]) -> Vec<Table> {
    let table = |(at, group): (usize, &super::experiment::Group)| {
        let members: Vec<_> = experiment
            .settings
            .iter()
            .zip(summaries)
            .filter(|(setting, _)| setting.group == at)
            .collect();
        let varied = experiment.varied(group);
        let fixed: Vec<&str> = experiment
            .keys()
            .filter(|key| group.values.contains_key(*key) && !varied.contains(key))
            .collect();
        // With a common start, the worst node's time is about the time until valid.
        let has_late_nodes =
            group.values.contains_key("wake_window") || group.values.contains_key("file");
        let measures = MEASURES
            .iter()
            .filter(|(name, _)| has_late_nodes || *name != "wake_to_color_worst");
        let rows = members.iter().map(|(setting, summary)| {
            let values = varied.iter().map(|key| Cell {
                text: setting.value(key).to_owned(),
                ..Cell::default()
            });
            let means = measures
                .clone()
                .map(|(name, _)| mean(summary.estimates.get(name), summary.runs));
            values.chain([failures(summary)]).chain(means).collect()
        });
        Table {
            name: (experiment.groups.len() > 1).then(|| group.name.clone()),
            shared: members[0].0.label(&fixed),
            key_columns: varied.len(),
            headings: varied
                .iter()
                .copied()
                .chain(["failed"])
                .chain(measures.clone().map(|&(_, heading)| heading))
                .collect(),
            rows: rows.collect(),
        }
    };
    experiment.groups.iter().enumerate().map(table).collect()
}

fn failures(summary: &Summary) -> Cell {
    let percent = |share: f64| rounded(100.0 * share, decimals(100.0 * share).saturating_sub(1));
    let interval = summary
        .estimates
        .get(FAILURE_RATE.name)
        .and_then(|rate| rate.interval);
    let mut detail = interval.map_or(String::new(), |(low, high)| {
        format!("({}–{}%)", percent(low), percent(high))
    });
    if summary.unfinished > 0 {
        detail += &format!(", {} unfinished", grouped(summary.unfinished));
    }
    Cell {
        text: format!("{}/{}", summary.failures, summary.runs),
        detail,
        is_alarming: summary.failures > 0,
    }
}

fn mean(estimate: Option<&Estimate>, runs: usize) -> Cell {
    let Some(estimate) = estimate else {
        return Cell {
            text: "–".to_owned(),
            ..Cell::default()
        };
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
    pub(super) fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let caption: Vec<&str> = self
            .name
            .iter()
            .chain([&self.shared])
            .map(String::as_str)
            .filter(|text| !text.is_empty())
            .collect();
        if !caption.is_empty() {
            writeln!(out, "{}", caption.join(": "))?;
        }
        let mut lines = vec![
            self.headings
                .iter()
                .map(|&heading| heading.to_owned())
                .collect::<Vec<_>>(),
        ];
        let joined = |cell: &Cell| {
            format!("{} {}", cell.text, cell.detail)
                .trim_end()
                .to_owned()
        };
        lines.extend(self.rows.iter().map(|row| row.iter().map(joined).collect()));
        let widths: Vec<usize> = (0..self.headings.len())
            .map(|column| {
                lines
                    .iter()
                    .map(|line| line[column].chars().count())
                    .max()
                    .unwrap_or(0)
                    .min(WIDEST_COLUMN)
            })
            .collect();
        for line in &lines {
            let padded: String = line
                .iter()
                .zip(&widths)
                .map(|(text, &width)| format!("  {text:width$}"))
                .collect();
            writeln!(out, "{}", padded.trim_end())?;
        }
        writeln!(out)
    }
}
