//! What a report shows of a frame: its grid, its weakest links, and the spread of its figures.

use std::collections::{BTreeMap, BTreeSet};

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::Network;
use sinrcolor_schedule::{Cell, Frame, Reception, Verdict};

use crate::chart::{Axis, Chart, Kind, Series};
use crate::grid::{self, UsedCell};
use crate::record::{Record, list};
use crate::text::{counted, percent, some_of};
use crate::{palette, svg};

const MOST_BUSY_NODES: usize = 10;

/// For each node, the number of slots in which its radio is on.
pub(crate) fn slots_on(network: &Network, frame: &Frame) -> Vec<usize> {
    let graph = network.graph();
    let slot = |sender: NodeId| frame.slots()[sender.index()];
    let count = |node| BTreeSet::from_iter(graph.region(node).filter_map(slot)).len();
    graph.nodes().map(count).collect()
}

pub(crate) fn grid(network: &Network, frame: &Frame, verdict: &Verdict) -> Record<'static> {
    let failures = verdict.failures.iter();
    let failing = BTreeSet::from_iter(failures.filter_map(|link| frame.cell(link.from)));
    let used = |(cell, senders): (Cell, Vec<NodeId>)| {
        let ids = Vec::from_iter(senders.iter().map(|&node| network.deployment().id(node)));
        UsedCell {
            slot: cell.slot,
            channel: cell.channel,
            senders: ids.len(),
            title: format!("{}: {}", counted(ids.len(), "sender"), some_of(&ids)),
            is_failing: failing.contains(&cell),
        }
    };
    let cells = Vec::from_iter(frame.cells().into_iter().map(used));
    grid::grid(&cells, palette::fill)
}

/// The tables of the weakest links and of the busiest nodes.
pub(crate) fn tables(
    network: &Network,
    frame: &Frame,
    verdict: &Verdict,
    slots_on: &[usize],
) -> Record<'static> {
    let id = |node| network.deployment().id(node);
    let weak_link = |link: &Reception| {
        let margin = link.margin_db.map(|db| format!("{db:.2} dB"));
        Record::new()
            .with("from", id(link.from))
            .with("to", id(link.to))
            .with("slot", link.slot)
            .with("channel", frame.cell(link.from).and_then(|it| it.channel))
            .with("margin", margin.as_deref().unwrap_or("cannot listen"))
            .with("reliability", link.reliability.map(percent))
            .with("is_failing", verdict.failures.contains(link))
    };
    let duty_cycle = |slots: f64| format!("{:.1}%", 100.0 * slots / frame.length().max(1) as f64);
    let busy_node = |(node, &slots): (NodeId, &usize)| {
        Record::new()
            .with("id", id(node))
            .with("slots", slots)
            .with("duty_cycle", duty_cycle(slots as f64))
    };
    let mut busiest = Vec::from_iter(network.graph().nodes().zip(slots_on));
    busiest.sort_by_key(|&(_, slots)| std::cmp::Reverse(slots));
    busiest.truncate(MOST_BUSY_NODES);
    let mean_slots = slots_on.iter().sum::<usize>() as f64 / slots_on.len() as f64;
    Record::new()
        .with("weakest", list(verdict.weakest.iter().map(weak_link)))
        .with("busiest", list(busiest.into_iter().map(busy_node)))
        .with("mean_duty_cycle", duty_cycle(mean_slots))
}

pub(crate) fn charts(frame: &Frame, verdict: &Verdict, slots_on: &[usize]) -> Vec<Chart> {
    let per_slot = 100.0 / frame.length().max(1) as f64;
    let duties = slots_on.iter().map(|&slots| slots as f64 * per_slot);
    let margins = verdict.margins_db.iter().map(|&db| db.into());
    let reliabilities = verdict.reliabilities.iter().map(|share| 100.0 * share);
    let charts = [
        histogram("Reliability (%)", "Links", reliabilities, None, 100.0),
        histogram("Margin over β (dB)", "Links", margins, None, f64::MAX),
        histogram("Duty cycle (%)", "Nodes", duties, Some(per_slot), 100.0),
    ];
    charts.into_iter().flatten().collect()
}

/// `None` without values. If they come in `step`s, so do the bins. The last bin ends at `most`, if it gets that far.
pub(crate) fn histogram(
    x: &str,
    y: &str,
    values: impl Iterator<Item = f64> + Clone,
    step: Option<f64>,
    most: f64,
) -> Option<Chart> {
    let values = values.filter(|value| value.is_finite());
    let low = values.clone().reduce(f64::min)?;
    let high = values.clone().reduce(f64::max)?;
    let width = svg::round_down(((high - low) / 15.0).max(0.01));
    let width = step.map_or(width, |step| (width / step).ceil() * step);
    let bin = |value: f64| (value.min(most - width / 2.0) / width + 1e-9).floor() as i64;
    let mut counts: BTreeMap<i64, f64> = (bin(low)..=bin(high) + 1).map(|at| (at, 0.0)).collect();
    values.for_each(|value| *counts.entry(bin(value)).or_default() += 1.0);
    let bins = [(bin(low), 0.0)].into_iter().chain(counts);
    let series = Series::exact("", bins.map(|(bin, count)| (bin as f64 * width, count)));
    Some(Chart::of_counts(
        Axis::new(x, Kind::Linear),
        y,
        vec![series],
    ))
}
