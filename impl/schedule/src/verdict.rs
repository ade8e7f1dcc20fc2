//! Judging a frame by the plain [`reference`] formula, and not by the estimates of the search.
//!
//! [`Bounds`] stand in for it at links that are neither close to a threshold nor listed.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Cell, Frame, Network, reference};

use crate::Requirement;
use crate::bounds::{Bounds, Tick};
use crate::progress::{Cancelled, Progress, Task, TryProgress, to_the_end};
use crate::requirement::{decibels, reliability};

/// How a frame fares with all of each slot's senders on the air.
///
/// Only senders on one channel interfere. A node has one radio, so in a slot it either sends or
/// listens on one channel, where it decodes one neighbor: the strongest.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Verdict {
    /// The nodes that have no slot.
    pub unscheduled: Vec<NodeId>,
    /// How many directed links fail.
    pub failing_links: u64,
    /// How many slots have a link that fails.
    pub failing_slots: u64,
    /// The links that fail, the worst first, up to [`MAX_FAILURES`](Self::MAX_FAILURES) of them.
    pub failures: Vec<Reception>,
    /// The link with the least margin, failing or not, if there is a link.
    pub worst: Option<Reception>,
    /// The 20 worst links, failing or not, the worst first: by reliability if they have one, and
    /// then by margin.
    pub weakest: Vec<Reception>,
    /// The margin of each link whose receiver listens. It may be off by 0.1 dB, but never across the
    /// margin that was asked for or [`FRAGILE_DB`](Self::FRAGILE_DB).
    pub margins_db: Vec<f32>,
    /// The reliability of each link, if they have one.
    pub reliabilities: Vec<f64>,
}

/// One directed link in its sender's slot.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reception {
    /// The sender.
    pub from: NodeId,
    /// The neighbor that should decode it.
    pub to: NodeId,
    /// The sender's slot.
    pub slot: u32,
    /// The SINR over β in dB, or `None` if the receiver cannot listen: it sends in that slot too,
    /// is needed on another channel, or decodes a stronger neighbor.
    pub margin_db: Option<f64>,
    /// The chance that it is decoded, under fading or over the samples of a trace. `None` with
    /// neither.
    pub reliability: Option<f64>,
    /// A neighbor that the receiver would have to hear in that slot too, on another channel.
    pub other_channel_sender: Option<NodeId>,
    /// With β below 1, a neighbor in the same cell that the receiver decodes in place of this one.
    pub stronger_sender: Option<NodeId>,
}

impl Verdict {
    /// The most failures that are listed. All are counted.
    pub const MAX_FAILURES: usize = 100_000;
    /// A link with less margin than this is called fragile.
    pub const FRAGILE_DB: f32 = 1.0;
    const WEAKEST: usize = 20;

    /// Counts every interferer at every link. A link holds if its SINR is `margin_db` above β.
    ///
    /// It runs on rayon's threads, whose number cannot change the result.
    ///
    /// # Panics
    ///
    /// If the frame and the network differ in their number of nodes.
    pub fn of(network: &Network, frame: &Frame, margin_db: f64, progress: Progress<'_>) -> Self {
        Self::under(
            network,
            frame,
            Requirement::with_margin(margin_db),
            progress,
        )
    }

    /// As [`of`](Self::of), for any requirement. With no fading and no samples, no link has a
    /// reliability, so none meets one.
    ///
    /// # Panics
    ///
    /// As [`of`](Self::of) does.
    pub fn under(
        network: &Network,
        frame: &Frame,
        requirement: Requirement,
        progress: Progress<'_>,
    ) -> Self {
        to_the_end(progress, |progress| {
            Self::try_under(network, frame, requirement, progress)
        })
    }

    /// As [`under`](Self::under), unless `progress` cancels it.
    pub fn try_under(
        network: &Network,
        frame: &Frame,
        requirement: Requirement,
        progress: TryProgress<'_>,
    ) -> Result<Self, Cancelled> {
        let nodes = network.graph().node_count();
        let cells = frame.cells();
        assert_eq!(frame.slots().len(), nodes, "a slot for each node");
        // Under fading the links are ranked by their reliability, which has no bounds.
        let has_bounds = network.radio().fading().is_none() && requirement.reliability.is_none();
        let done = AtomicUsize::new(0);
        let all = nodes << u32::from(has_bounds);
        let tick = || {
            let senders = done.fetch_add(1, Ordering::Relaxed);
            progress(Task::Checking, senders as f64 / all as f64)
        };
        let mut bounds = Bounds::none();
        if has_bounds {
            let fragile = [Self::fragile_below(network)];
            let needed = requirement.needed_sinr(network);
            bounds = Bounds::of(network, &cells, &tick)?;
            bounds = bounds.leaving(&fragile, needed, Self::WEAKEST, Self::MAX_FAILURES);
        }
        Self::within(network, frame, &cells, requirement, &bounds, &tick)
    }

    pub(crate) fn fragile_below(network: &Network) -> f64 {
        Requirement::with_margin(Self::FRAGILE_DB.into()).needed_sinr(network)
    }

    pub(crate) fn within(
        network: &Network,
        frame: &Frame,
        cells: &[(Cell, Vec<NodeId>)],
        requirement: Requirement,
        bounds: &Bounds,
        tick: Tick<'_>,
    ) -> Result<Self, Cancelled> {
        let graph = network.graph();
        let slots = frame.slots();
        let of_slot = |cells: &[(Cell, Vec<NodeId>)]| {
            let of_sender = |from: NodeId, cell: Cell, senders: &[NodeId]| {
                tick()?;
                Ok(Self::of_sender(
                    network,
                    frame,
                    requirement,
                    bounds,
                    from,
                    cell,
                    senders,
                ))
            };
            let verdicts = cells.par_iter().flat_map(|(cell, senders)| {
                (senders.par_iter()).map(|&from| of_sender(from, *cell, senders))
            });
            let mut verdict = verdicts.try_reduce(Self::default, |a, b| Ok(a.and(b)))?;
            verdict.failing_slots = verdict.failing_links.min(1);
            Ok(verdict)
        };
        let by_slot = cells.par_chunk_by(|a, b| a.0.slot == b.0.slot);
        let mut verdict = by_slot
            .map(of_slot)
            .try_reduce(Self::default, |a, b| Ok(a.and(b)))?;
        keep_worst(&mut verdict.failures, Self::MAX_FAILURES);
        keep_worst(&mut verdict.weakest, Self::WEAKEST);
        verdict.unscheduled =
            (graph.nodes().filter(|node| slots[node.index()].is_none())).collect();
        Ok(verdict)
    }

    /// Whether every node has a slot, and every neighbor decodes it there.
    pub fn is_feasible(&self) -> bool {
        self.unscheduled.is_empty() && self.failing_links == 0
    }

    fn of_sender(
        network: &Network,
        frame: &Frame,
        requirement: Requirement,
        bounds: &Bounds,
        from: NodeId,
        cell: Cell,
        senders: &[NodeId],
    ) -> Self {
        let beta = network.radio().beta();
        let needed = requirement.needed_sinr(network);
        let mut verdict = Self::default();
        let in_slot = |node| frame.cell(node).filter(|other| other.slot == cell.slot);
        for (nth, &to) in network.graph().neighbors(from).iter().enumerate() {
            let sends = in_slot(to).is_some();
            let other_channel_sender = match sends || cell.channel.is_none() {
                true => None,
                false => (network.graph().neighbors(to).iter().copied())
                    .find(|&node| in_slot(node).is_some_and(|other| other != cell)),
            };
            // From β = 1 on, the SINR already fails all but the strongest.
            let stronger_sender = (beta < 1.0 && !sends && other_channel_sender.is_none())
                .then(|| strongest_neighbor(network, to, |node| in_slot(node).is_some()))
                .flatten()
                .filter(|&strongest| strongest != from);
            let listens = !sends && other_channel_sender.or(stronger_sender).is_none();
            let plain = || reference::sinr(network, from, to, senders);
            let sinr = listens.then(|| bounds.estimate(from, nth).unwrap_or_else(plain));
            let reception = Reception {
                from,
                to,
                slot: cell.slot,
                margin_db: sinr.map(|sinr| decibels(sinr / beta)),
                reliability: match listens {
                    true => reliability(network, from, to, senders),
                    false => reliability(network, from, to, &[]).map(|_| 0.0),
                },
                other_channel_sender,
                stronger_sender,
            };
            if !(sinr.is_some_and(|sinr| sinr >= needed)
                && requirement.is_reliable(|| reception.reliability))
            {
                verdict.failing_links += 1;
                verdict.failures.push(reception);
            }
            verdict.worst = worse(verdict.worst, Some(reception));
            verdict.weakest.push(reception);
            (verdict.margins_db).extend(reception.margin_db.map(|db| db as f32));
            verdict.reliabilities.extend(reception.reliability);
        }
        verdict
    }

    fn and(mut self, other: Self) -> Self {
        self.failing_links += other.failing_links;
        self.failing_slots += other.failing_slots;
        self.worst = worse(self.worst, other.worst);
        self.margins_db.extend(other.margins_db);
        self.reliabilities.extend(other.reliabilities);
        self.weakest.extend(other.weakest);
        if self.weakest.len() > 8 * Self::WEAKEST {
            keep_worst(&mut self.weakest, Self::WEAKEST);
        }
        self.failures.extend(other.failures);
        if self.failures.len() > 4 * Self::MAX_FAILURES {
            keep_worst(&mut self.failures, Self::MAX_FAILURES);
        }
        self
    }
}

/// The neighbor of `to` that it receives best among those that send, the first among equals.
pub(crate) fn strongest_neighbor(
    network: &Network,
    to: NodeId,
    sends: impl Fn(NodeId) -> bool,
) -> Option<NodeId> {
    let power = |from: NodeId| network.received_power(from, to);
    let neighbors = network.graph().neighbors(to).iter().copied();
    (neighbors.filter(|&node| sends(node))).min_by(|&a, &b| power(b).total_cmp(&power(a)))
}

fn keep_worst(links: &mut Vec<Reception>, count: usize) {
    let reliability = |link: &Reception| link.reliability.unwrap_or(0.0);
    links.sort_by(|a, b| (reliability(a).total_cmp(&reliability(b))).then_with(|| a.by_margin(b)));
    links.truncate(count);
}

impl Reception {
    /// The `count` strongest of the cell's other `senders` at the receiver, with their powers in
    /// watts. Those that it does not receive at all are left out, and so is the receiver itself.
    pub fn strongest_interferers(
        &self,
        network: &Network,
        senders: &[NodeId],
        count: usize,
    ) -> Vec<(NodeId, f64)> {
        let mut strongest: Vec<(NodeId, f64)> = Vec::new();
        for &other in senders
            .iter()
            .filter(|&&id| id != self.from && id != self.to)
        {
            let power_w = network.received_power(other, self.to);
            let place = strongest.partition_point(|&(_, stronger)| stronger >= power_w);
            if power_w > 0.0 && place < count {
                strongest.insert(place, (other, power_w));
                strongest.truncate(count);
            }
        }
        strongest
    }

    fn by_margin(&self, other: &Self) -> std::cmp::Ordering {
        let margin = |link: &Self| link.margin_db.unwrap_or(f64::NEG_INFINITY);
        (margin(self).total_cmp(&margin(other)))
            .then((self.from, self.to).cmp(&(other.from, other.to)))
    }
}

fn worse(a: Option<Reception>, b: Option<Reception>) -> Option<Reception> {
    a.into_iter().chain(b).min_by(Reception::by_margin)
}
