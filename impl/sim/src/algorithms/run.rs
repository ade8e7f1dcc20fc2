//! The result of running a built-in algorithm.

use std::collections::BTreeSet;

use serde::Serialize;
use sinrcolor_protocol::{Color, NodeId, Role, Slots, Status};

use super::{Algorithm, Constants};
use crate::{Observer, Outcome, Transmission};

/// The result of a [`Plan`](super::Plan).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// What the simulator counted and saw.
    pub outcome: Outcome,
    /// Whether the algorithm came to its own end, and was not cut off.
    pub finished: bool,
    /// The stages that were completed, in order.
    pub stages: Vec<Stage>,
    /// The nodes' times from their own wake-up to their result, if all have one.
    pub latency: Option<Latency>,
}

impl Run {
    /// Whether it finished with a valid result, and no invariant failed on the way.
    pub fn is_valid(&self) -> bool {
        self.finished && self.outcome.result_valid && self.outcome.violations.is_empty()
    }

    /// Each node's color, in input order.
    pub fn colors(&self) -> Vec<Option<Color>> {
        self.outcome
            .statuses
            .iter()
            .map(|status| status.and_then(|status| status.color))
            .collect()
    }

    /// The number of different colors.
    pub fn colors_used(&self) -> usize {
        self.colors()
            .into_iter()
            .flatten()
            .collect::<BTreeSet<Color>>()
            .len()
    }
}

/// A part of an algorithm. In the asynchronous ones, stages overlap from node to node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Stage {
    /// The paper's name for it.
    pub name: &'static str,
    /// The slot at which the last node completed it.
    pub ends: Slots,
}

/// The slots from a node's own wake-up to its result, which is what the paper's theorems bound.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Latency {
    /// The mean over the nodes.
    pub mean: f64,
    /// The largest.
    pub worst: Slots,
}

/// Notes when the last node passes each stage, on the way to the caller's observer.
pub(super) struct Milestones<'a> {
    algorithm: Algorithm,
    mw_colored: Milestone,
    elected: Milestone,
    inner: &'a mut dyn Observer,
}

struct Milestone {
    passed: Vec<bool>,
    waiting_for: usize,
    last_passed: Slots,
}

impl Milestone {
    fn new(nodes: usize) -> Self {
        Self {
            passed: vec![false; nodes],
            waiting_for: nodes,
            last_passed: 0,
        }
    }

    fn pass(&mut self, node: NodeId, slot: Slots) {
        if !std::mem::replace(&mut self.passed[node.index()], true) {
            self.waiting_for -= 1;
            self.last_passed = slot;
        }
    }

    fn reached(&self) -> Option<Slots> {
        (self.waiting_for == 0).then_some(self.last_passed)
    }
}

impl<'a> Milestones<'a> {
    pub(super) fn new(algorithm: Algorithm, nodes: usize, inner: &'a mut dyn Observer) -> Self {
        Self {
            algorithm,
            mw_colored: Milestone::new(nodes),
            elected: Milestone::new(nodes),
            inner,
        }
    }

    pub(super) fn into_run(
        self,
        outcome: Outcome,
        budget_spent: bool,
        constants: &Constants,
        wake_slots: Option<&[Slots]>,
    ) -> Run {
        let finished = outcome.all_finished || budget_spent;
        let end = finished.then_some(outcome.slots);
        let start = wake_slots.map_or(0, |slots| slots[0]);
        let hand_over = (constants.phases.zip(constants.kappa0))
            .map(|(phases, kappa0)| kappa0.saturating_mul(phases.into()).saturating_add(start))
            .filter(|&slot| slot <= outcome.slots);
        let (elected, mw_colored) = (self.elected.reached(), self.mw_colored.reached());
        let stages: &[(&str, Option<Slots>)] = match self.algorithm {
            Algorithm::RandColoring => {
                &[("Rand4DeltaColoring", hand_over), ("ColorReduction", end)]
            }
            Algorithm::Rand4Delta => &[("Rand4DeltaColoring", end)],
            Algorithm::ColorReduction => &[("ColorReduction", end)],
            Algorithm::LocalBroadcast => &[("local broadcast", end)],
            Algorithm::Mis => &[("MIS(1)", end)],
            Algorithm::AsyncReduction => &[("MIS(1)", elected), ("Level2", end)],
            Algorithm::Mw => &[("Compete(0)", elected), ("MW-coloring", end)],
            Algorithm::MwAsync => &[
                ("MW-coloring", mw_colored),
                ("MIS(1)", elected),
                ("Level2", end),
            ],
            Algorithm::Direct => &[("Direct", end)],
        };
        let stages = stages
            .iter()
            .filter_map(|&(name, ends)| Some(Stage { name, ends: ends? }))
            .collect();
        let has_results = finished && self.algorithm != Algorithm::LocalBroadcast;
        let latency = has_results
            .then(|| latency(&outcome.colored_at, wake_slots))
            .flatten();
        Run {
            outcome,
            finished,
            stages,
            latency,
        }
    }
}

fn latency(colored_at: &[Option<Slots>], wake_slots: Option<&[Slots]>) -> Option<Latency> {
    let (mut total, mut worst) = (0.0, 0);
    for (node, slot) in colored_at.iter().enumerate() {
        let slots = (*slot)?.saturating_sub(wake_slots.map_or(0, |wake_slots| wake_slots[node]));
        total += slots as f64;
        worst = worst.max(slots);
    }
    Some(Latency {
        mean: total / colored_at.len() as f64,
        worst,
    })
}

impl Observer for Milestones<'_> {
    fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {
        if status.input_color.is_some() {
            self.mw_colored.pass(node, slot);
        }
        if matches!(status.role, Role::Leader | Role::Follower) {
            self.elected.pass(node, slot);
        }
        self.inner.status(slot, node, status);
    }

    fn wants_sends(&self) -> bool {
        self.inner.wants_sends()
    }

    fn send(&mut self, transmission: &Transmission<'_>) {
        self.inner.send(transmission);
    }

    fn send_cut_short(&mut self, start: crate::Time, from: NodeId) {
        self.inner.send_cut_short(start, from);
    }

    fn wake(&mut self, start: crate::Time, node: NodeId) {
        self.inner.wake(start, node);
    }

    fn pick(&mut self, slot: Slots, node: NodeId, options: u32, index: u32) {
        self.inner.pick(slot, node, options, index);
    }

    fn progress(&mut self, slot: Slots) {
        self.inner.progress(slot);
    }

    fn should_stop(&self) -> bool {
        self.inner.should_stop()
    }
}
