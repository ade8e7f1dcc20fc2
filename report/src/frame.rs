//! What a report shows of a frame: its grid, its weakest links, and the spread of its figures.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use sinrcolor_sim::Network;
use sinrcolor_sim::schedule::{Frame, Reception, Verdict};

use super::chart::{Axis, Chart, Kind, Point, Series, Style};
use super::{palette, svg};
use crate::schedule::cells::cells_of;
use crate::text::{counted, percent, some_of};

/// A larger grid stalls a browser.
const MOST_CELLS: usize = 20_000;
const MOST_BUSY_NODES: usize = 10;

#[derive(Serialize)]
pub(super) struct FrameView<'a> {
    /// The grid's rows. A frame without channels has one, with no number.
    channels: Vec<Option<u32>>,
    /// Its columns: the slots that are used.
    slots: Vec<Column>,
    is_grid_cut: bool,
    weakest: Vec<WeakLink<'a>>,
    busiest: Vec<BusyNode<'a>>,
    mean_duty_cycle: String,
    /// For each node, the slots in which its radio is on.
    #[serde(skip)]
    pub(super) slots_on: Vec<usize>,
}

#[derive(Serialize)]
struct Column {
    slot: u32,
    fill: String,
    cells: Vec<GridCell>,
}

#[derive(Default, Serialize)]
struct GridCell {
    senders: usize,
    title: String,
    is_failing: bool,
}

#[derive(Serialize)]
struct WeakLink<'a> {
    from: &'a str,
    to: &'a str,
    slot: u32,
    channel: Option<u32>,
    margin: String,
    reliability: Option<String>,
    is_failing: bool,
}

#[derive(Serialize)]
struct BusyNode<'a> {
    id: &'a str,
    slots: usize,
    duty_cycle: String,
}

impl<'a> FrameView<'a> {
    pub(super) fn new(network: &'a Network, frame: &Frame, verdict: &Verdict) -> Self {
        let (graph, id) = (network.graph(), |node| network.deployment().id(node));
        let (cells, failures) = (frame.cells(), verdict.failures.iter());
        let failing: BTreeSet<_> = failures.filter_map(|link| frame.cell(link.from)).collect();
        let channels = Vec::from_iter(BTreeSet::from_iter(cells.iter().map(|it| it.0.channel)));
        let by_slot = cells.chunk_by(|a, b| a.0.slot == b.0.slot);
        let shown = MOST_CELLS / channels.len().max(1);
        let slots = by_slot.clone().take(shown).map(|cells| {
            let cell = |channel: &Option<u32>| {
                let (cell, senders) = cells.iter().find(|it| it.0.channel == *channel)?;
                let ids: Vec<&str> = senders.iter().map(|&node| id(node)).collect();
                Some(GridCell {
                    senders: senders.len(),
                    title: format!("{}: {}", counted(ids.len(), "sender"), some_of(&ids)),
                    is_failing: failing.contains(cell),
                })
            };
            Column {
                slot: cells[0].0.slot,
                fill: palette::fill(cells[0].0.slot),
                cells: (channels.iter().map(|it| cell(it).unwrap_or_default())).collect(),
            }
        });
        let weak_link = |link: &Reception| WeakLink {
            from: id(link.from),
            to: id(link.to),
            slot: link.slot,
            channel: frame.cell(link.from).and_then(|cell| cell.channel),
            margin: (link.margin_db).map_or("cannot listen".to_owned(), |db| format!("{db:.2} dB")),
            reliability: link.reliability.map(percent),
            is_failing: verdict.failures.contains(link),
        };

        let on = |node| (cells_of(network, frame, node).chunk_by(|a, b| a.slot == b.slot)).count();
        let slots_on: Vec<usize> = graph.nodes().map(on).collect();
        let duty_cycle =
            |slots: f64| format!("{:.1}%", 100.0 * slots / frame.length().max(1) as f64);
        let mut nodes = Vec::from_iter(graph.nodes().zip(slots_on.iter().copied()));
        nodes.sort_by_key(|&(_, slots)| std::cmp::Reverse(slots));
        let busy_node = |(node, slots)| BusyNode {
            id: id(node),
            slots,
            duty_cycle: duty_cycle(slots as f64),
        };
        Self {
            slots: slots.collect(),
            is_grid_cut: by_slot.count() > shown,
            channels,
            weakest: verdict.weakest.iter().map(weak_link).collect(),
            busiest: (nodes.into_iter().take(MOST_BUSY_NODES).map(busy_node)).collect(),
            mean_duty_cycle: duty_cycle(
                slots_on.iter().sum::<usize>() as f64 / slots_on.len() as f64,
            ),
            slots_on,
        }
    }

    pub(super) fn charts(&self, frame: &Frame, verdict: &Verdict) -> Vec<Chart> {
        let per_slot = 100.0 / frame.length().max(1) as f64;
        let duty_cycles = self.slots_on.iter().map(|&slots| slots as f64 * per_slot);
        let margins = verdict.margins_db.iter().map(|&db| db.into());
        let reliabilities = verdict.reliabilities.iter().map(|share| 100.0 * share);
        let charts = [
            histogram("Reliability (%)", "Links", reliabilities, None, 100.0),
            histogram("Margin over β (dB)", "Links", margins, None, f64::MAX),
            histogram(
                "Duty cycle (%)",
                "Nodes",
                duty_cycles,
                Some(per_slot),
                100.0,
            ),
        ];
        charts.into_iter().flatten().collect()
    }
}

/// `None` without values. If they come in `step`s, so do the bins. The last bin ends at `most`, if it gets that far.
fn histogram(
    x: &str,
    y: &str,
    values: impl Iterator<Item = f64> + Clone,
    step: Option<f64>,
    most: f64,
) -> Option<Chart> {
    let values = values.filter(|value| value.is_finite());
    let (low, high) = (
        values.clone().reduce(f64::min)?,
        values.clone().reduce(f64::max)?,
    );
    let width = svg::round_down(((high - low) / 15.0).max(0.01));
    let width = step.map_or(width, |step| (width / step).ceil() * step);
    let bin = |value: f64| (value.min(most - width / 2.0) / width + 1e-9).floor() as i64;
    let mut counts: BTreeMap<i64, f64> = (bin(low)..=bin(high) + 1).map(|at| (at, 0.0)).collect();
    values.for_each(|value| *counts.entry(bin(value)).or_default() += 1.0);
    let point = |(bin, count): (i64, f64)| Point {
        x: bin as f64 * width,
        y: count,
        interval: None,
    };
    Some(Chart {
        title: None,
        x: Axis::new(x, Kind::Linear),
        y: Axis::new(y, Kind::Count),
        style: Style::Steps,
        series: vec![Series {
            name: String::new(),
            points: [(bin(low), 0.0)]
                .into_iter()
                .chain(counts)
                .map(point)
                .collect(),
        }],
    })
}
