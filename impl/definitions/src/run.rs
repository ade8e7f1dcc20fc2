//! The result of running an algorithm.

use std::collections::BTreeSet;

use serde::Serialize;
use sinrcolor_engine::{Observer, Outcome, Setup, Transmission};
use sinrcolor_properties::LinkChange;
use sinrcolor_protocol::{Color, NodeId, Slots, Status};
use sinrcolor_radio::{Network, Time};

use crate::{MetricValues, StageEnd};

/// The result of a [`Plan`](super::Plan).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// What the simulator counted and saw.
    pub outcome: Outcome,
    /// Whether the run came to its own end, and was not cut off.
    pub finished: bool,
    /// Whether it must have a valid result. That is so of every run that finished, unless nodes
    /// move. Then the links must have stayed the same at the end for as long as the protocol takes.
    pub owes_a_result: bool,
    /// Whether it may end without a valid result, because a link has changed too recently. Its nodes
    /// must still have finished or, where they never do, have woken and had a color.
    pub is_excused: bool,
    /// The stages that were completed, in order.
    pub stages: Vec<Stage>,
    /// The nodes' times from their own last wake-up to their result, if all that are up have one
    /// and they stand still.
    pub latency: Option<Latency>,
    /// The definition's metrics, in its order.
    pub metrics: Vec<MetricValues>,
}

impl Run {
    /// Whether it finished with a valid result, and no invariant failed on the way.
    pub fn is_valid(&self) -> bool {
        self.finished && self.outcome.result_valid && self.outcome.violations.is_empty()
    }

    /// Whether it is valid, or is excused and has violated no property.
    pub fn has_passed(&self) -> bool {
        self.is_valid() || (self.is_excused && self.outcome.violations.is_empty())
    }

    /// Whether a property was violated, or it owes a valid result and has none.
    pub fn has_failed(&self) -> bool {
        !self.outcome.violations.is_empty() || (self.owes_a_result && !self.outcome.result_valid)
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

/// Notes when the last node completes each stage, on the way to the caller's observer.
pub(crate) struct StageClock<'a> {
    stages: Vec<StageProgress>,
    inner: &'a mut dyn Observer,
}

struct StageProgress {
    name: &'static str,
    end: StageEnd,
    /// By node, for a stage that each completes by itself.
    is_complete: Vec<bool>,
    last_completed: Slots,
}

impl<'a> StageClock<'a> {
    pub(crate) fn new(
        stages: &[(&'static str, StageEnd)],
        nodes: usize,
        inner: &'a mut dyn Observer,
    ) -> Self {
        let stage = |&(name, end): &(_, StageEnd)| StageProgress {
            name,
            end,
            is_complete: vec![false; nodes],
            last_completed: 0,
        };
        Self {
            stages: stages.iter().map(stage).collect(),
            inner,
        }
    }

    /// The stages that were completed, in a run of this many `slots`.
    pub(crate) fn completed(&self, slots: Slots, finished: bool, setup: &Setup) -> Vec<Stage> {
        let start = setup.wake_slots.as_ref().map_or(0, |slots| slots[0]);
        let completed = |stage: &StageProgress| {
            let ends = match stage.end {
                StageEnd::After(after) => {
                    Some(start.saturating_add(after)).filter(|&end| end <= slots)
                }
                StageEnd::AllNodes(_) => {
                    (!stage.is_complete.contains(&false)).then_some(stage.last_completed)
                }
                StageEnd::Finish => finished.then_some(slots),
            };
            ends.map(|ends| Stage {
                name: stage.name,
                ends,
            })
        };
        self.stages.iter().filter_map(completed).collect()
    }
}

pub(crate) fn latency(colored_at: &[Option<Slots>], setup: &Setup) -> Option<Latency> {
    let mut total = 0.0;
    let mut worst = 0;
    let mut nodes = 0;
    for (node, slot) in (0..).map(NodeId).zip(colored_at) {
        if let Some(woken) = setup.last_wake_slot(node) {
            let slots = (*slot)?.saturating_sub(woken);
            total += slots as f64;
            worst = worst.max(slots);
            nodes += 1;
        }
    }
    let mean = total / f64::from(nodes);
    (nodes > 0).then_some(Latency { mean, worst })
}

impl Observer for StageClock<'_> {
    fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {
        for stage in &mut self.stages {
            if matches!(stage.end, StageEnd::AllNodes(passes) if passes(status))
                && !std::mem::replace(&mut stage.is_complete[node.index()], true)
            {
                stage.last_completed = slot;
            }
        }
        self.inner.status(slot, node, status);
    }

    fn wants_sends(&self) -> bool {
        self.inner.wants_sends()
    }

    fn send(&mut self, transmission: &Transmission<'_>) {
        self.inner.send(transmission);
    }

    fn send_cut_short(&mut self, start: Time, from: NodeId) {
        self.inner.send_cut_short(start, from);
    }

    fn busy(&mut self, start: Time, node: NodeId) {
        self.inner.busy(start, node);
    }

    fn wake(&mut self, start: Time, node: NodeId) {
        (self.stages.iter_mut()).for_each(|stage| stage.is_complete[node.index()] = false);
        self.inner.wake(start, node);
    }

    fn crash(&mut self, start: Time, node: NodeId) {
        (self.stages.iter_mut()).for_each(|stage| stage.is_complete[node.index()] = true);
        self.inner.crash(start, node);
    }

    fn pick(&mut self, slot: Slots, node: NodeId, options: u32, index: u32) {
        self.inner.pick(slot, node, options, index);
    }

    fn moved(&mut self, slot: Slots, network: &Network, changes: &[LinkChange]) {
        self.inner.moved(slot, network, changes);
    }

    fn progress(&mut self, slot: Slots) {
        self.inner.progress(slot);
    }

    fn should_stop(&self) -> bool {
        self.inner.should_stop()
    }
}
