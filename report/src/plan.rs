//! What a report shows of a collection plan: its tree, its grid, and its batteries.

use std::collections::BTreeSet;

use serde::Serialize;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;
use sinrcolor_schedule::collection::{Judgement, Plan, PlannedCell};

use crate::chart::Chart;
use crate::frame::histogram;
use crate::grid::{self, UsedCell};
use crate::record::{Record, list};
use crate::subject::Measure;
use crate::svg;
use crate::text::{some_of, to_digits};

const MOST_BATTERIES: usize = 10;

/// `assets/plan.js` describes each field.
#[derive(Serialize)]
pub(crate) struct PlanData<'a> {
    parents: Vec<Option<u32>>,
    cells: Vec<[u32; 4]>,
    ways: Vec<&'a [u32]>,
}

impl<'a> PlanData<'a> {
    pub(crate) fn new(plan: &Plan, judgement: &'a Judgement) -> Self {
        let cell = |cell: &PlannedCell| [cell.slot, cell.channel, cell.from.0, cell.to.0];
        let nodes = || judgement.nodes.iter();
        Self {
            parents: nodes().map(|node| Some(node.parent?.0)).collect(),
            cells: plan.cells().iter().map(cell).collect(),
            ways: nodes().map(|node| &node.way[..]).collect(),
        }
    }
}

pub(crate) fn grid(network: &Network, plan: &Plan, judgement: &Judgement) -> Record<'static> {
    let id = |node| network.deployment().id(node);
    let failing = BTreeSet::from_iter(judgement.failures.iter().map(|failure| failure.cell));
    let used = |cells: &[PlannedCell]| {
        let links = cells
            .iter()
            .map(|it| format!("{} → {}", id(it.from), id(it.to)));
        UsedCell {
            slot: cells[0].slot,
            channel: Some(cells[0].channel),
            senders: cells.len(),
            title: some_of(&Vec::from_iter(links)),
            is_failing: cells.iter().any(|cell| failing.contains(cell)),
        }
    };
    let shared = (plan.cells()).chunk_by(|a, b| (a.slot, a.channel) == (b.slot, b.channel));
    grid::grid(&Vec::from_iter(shared.map(used)), |_| {
        "var(--wash)".to_owned()
    })
}

/// A table of the nodes that run out first. The `measures` start with the battery life, the current
/// and the duty cycle.
pub(crate) fn batteries(network: &Network, measures: &[Measure<'_>]) -> Record<'static> {
    let columns = &measures[..3];
    let lives = (0..).map(NodeId).zip(columns[0].values);
    let mut lives = Vec::from_iter(lives.filter_map(|(node, &days)| Some((node, days?))));
    lives.sort_by(|a, b| a.1.total_cmp(&b.1));
    let row = |&(node, _): &(NodeId, f64)| {
        let value =
            |it: &Measure<'_>| svg::number(to_digits(it.values[node.index()].unwrap_or(0.0), 3));
        Record::new()
            .with("id", network.deployment().id(node))
            .with("values", list(columns.iter().map(value)))
    };
    Record::new()
        .with("captions", list(columns.iter().map(|it| it.caption)))
        .with("nodes", list(lives.iter().take(MOST_BATTERIES).map(row)))
}

/// Of the current and the delay, which are the second and the fourth of the `measures`.
pub(crate) fn charts(measures: &[Measure<'_>]) -> Vec<Chart> {
    let chart = |it: &Measure<'_>| {
        let values = it.values.iter().flatten().copied();
        histogram(it.caption, "Nodes", values, None, f64::MAX)
    };
    [&measures[1], &measures[3]]
        .into_iter()
        .filter_map(chart)
        .collect()
}
