//! The distributed method: the nodes color a larger graph, and a node's color is its slot.
//!
//! They run [`Direct`](sinrcolor_protocol::Direct) at a raised power, at which the range is the *reuse distance*, and prefer
//! low colors. Nodes that then share a slot are more than that distance apart. Whether it is enough
//! depends on the network, so it is found by trial: each attempt is a whole run of the protocol,
//! and its frame is judged as it comes.
//!
//! The trials start at the distance of the farthest two nodes that cannot share a slot. They move
//! in growing steps, and then bisect until a failing distance is close to one that works.

use serde::Serialize;
use sinrcolor_definitions::{Algorithm, Options, Plan, PlanError};
use sinrcolor_protocol::{NodeId, Slots};
use sinrcolor_radio::geometry::{BoundingBox, distance};
use sinrcolor_radio::{Frame, Network};

use crate::progress::{Progress, SlotProgress, Task, TryProgress, to_the_end};
use crate::{Planner, Schedule, ScheduleError};

/// The second distance differs from the first by this share.
const FIRST_STEP: f64 = 0.04;
/// Each step is this many times the last, so that few attempts reach any distance.
const STEP_GROWTH: f64 = 1.5;
/// The search ends when a distance that works is within this factor of one that does not.
const PRECISION: f64 = 1.07;
/// The nodes send this many times less often than is fastest. Each pick then knows more of the
/// earlier ones, and fewer colors are skipped.
const GAP_FACTOR: u32 = 4;

/// The distributed method's result.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distributed {
    /// The shortest feasible frame of any attempt, or else the last attempt's.
    pub schedule: Schedule,
    /// Every run of the protocol, in order.
    pub attempts: Vec<Attempt>,
    /// The place in `attempts` of the one that made `schedule`.
    pub chosen: usize,
    /// What stopped the search before any frame was feasible, if a limit did.
    pub cut_off: Option<ScheduleError>,
}

/// One run of the protocol.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Attempt {
    /// The range during the run, in meters.
    pub reuse_distance_m: f64,
    /// The power that gives this range, in watts.
    pub power_w: f64,
    /// How long the run took. The nodes knew that in advance.
    pub slots: Slots,
    /// Whether no two nodes within the reuse distance ended with one color.
    pub coloring_valid: bool,
    /// The length of its frame.
    pub frame: u64,
    /// Whether that frame is feasible at the network's own power.
    pub feasible: bool,
    /// How many directed links fail in it.
    pub failing_links: u64,
}

impl Distributed {
    /// The slots of all attempts together.
    pub fn slots_spent(&self) -> Slots {
        self.attempts.iter().map(|attempt| attempt.slots).sum()
    }

    fn record(&mut self, (attempt, schedule): (Attempt, Schedule)) {
        let best = &self.attempts[self.chosen];
        if !best.feasible || (attempt.feasible && attempt.frame < best.frame) {
            self.chosen = self.attempts.len();
            self.schedule = schedule;
        }
        self.attempts.push(attempt);
    }
}

impl Planner<'_> {
    /// Has the nodes color themselves at several reuse distances, to find a short one that works.
    ///
    /// The simulator uses up to `threads` threads, or all cores for 0. That changes no result.
    pub fn distributed(
        &self,
        seed: u64,
        threads: usize,
        progress: Progress<'_>,
    ) -> Result<Distributed, ScheduleError> {
        to_the_end(progress, |progress| {
            Ok(self.try_distributed(seed, threads, progress))
        })
    }

    /// As [`distributed`](Self::distributed), unless `progress` cancels it.
    pub fn try_distributed(
        &self,
        seed: u64,
        threads: usize,
        progress: TryProgress<'_>,
    ) -> Result<Distributed, ScheduleError> {
        if self.channels > 1 {
            return Err(ScheduleError::NeedsOneChannel);
        }
        let positions = self.network.deployment().positions();
        let positions = positions.ok_or(ScheduleError::NeedsPositions)?;
        let attempt = |reuse_m| self.attempt(reuse_m, seed, threads, progress);

        // At any shorter distance, two nodes that can never share a slot might take one color.
        let radio = self.network.radio();
        let stretch = |factor: f64| libm::pow(factor, -1.0 / radio.alpha());
        let apart_m = |(a, b): (NodeId, NodeId)| {
            let length_m = distance(positions[a.index()], positions[b.index()]);
            let factor = (self.network.link_factor(a, b)).min(self.network.link_factor(b, a));
            match self.network.follows_distance() {
                true => length_m,
                false => length_m * (stretch(factor) * (1.0 + 1e-9)),
            }
        };
        let range_m = radio.range_m();
        let mut reuse_m = self.rivals.links().map(apart_m).fold(range_m, f64::max);
        // At this distance all nodes are neighbors.
        let bounds = BoundingBox::around(positions.iter().copied());
        let least_factor = self.network.least_link_factor();
        let span_m = distance(bounds.low, bounds.high) * stretch(least_factor);

        let (first, schedule) = attempt(reuse_m)?;
        let mut result = Distributed {
            schedule,
            attempts: vec![first],
            chosen: 0,
            cut_off: None,
        };

        let mut fails_m = None;
        let mut works_m = None;
        let mut step = FIRST_STEP;
        loop {
            match result.attempts.last().is_some_and(|last| last.feasible) {
                true => works_m = Some(reuse_m),
                false => fails_m = Some(reuse_m),
            }
            reuse_m = match (fails_m, works_m) {
                (Some(fails), None) if fails < span_m => span_m.min(fails * (1.0 + step)),
                (None, Some(works)) if works > range_m => range_m.max(works / (1.0 + step)),
                (Some(fails), Some(works)) if works > fails * PRECISION => (fails * works).sqrt(),
                _ => return Ok(result),
            };
            step *= STEP_GROWTH;
            match attempt(reuse_m) {
                Ok(made) => result.record(made),
                Err(cancelled @ ScheduleError::Cancelled(_)) => return Err(cancelled),
                Err(limit) => {
                    result.cut_off = works_m.is_none().then_some(limit);
                    return Ok(result);
                }
            }
        }
    }

    fn attempt(
        &self,
        reuse_m: f64,
        seed: u64,
        threads: usize,
        progress: TryProgress<'_>,
    ) -> Result<(Attempt, Schedule), ScheduleError> {
        let out_of_reach = |cause: &dyn std::error::Error| ScheduleError::DistanceOutOfReach {
            reuse_distance_m: reuse_m,
            cause: cause.to_string(),
        };
        let raised = raise(self.network, reuse_m).map_err(|cause| out_of_reach(&*cause))?;
        let plan = plan(&raised, seed, threads).map_err(|cause| out_of_reach(&cause))?;
        let mut slot_progress = SlotProgress::new(progress, Task::Coloring, plan.max_slots());
        let run = plan
            .run(&mut slot_progress)
            .map_err(|cause| out_of_reach(&cause))?;
        slot_progress.answer?;

        let slots = run.colors().into_iter().map(|color| Some(color?.0));
        let schedule = self.judged(Frame::new(slots), progress)?;
        let attempt = Attempt {
            reuse_distance_m: reuse_m,
            power_w: raised.radio().power_w(),
            slots: run.outcome.slots,
            coloring_valid: run.outcome.result_valid,
            frame: schedule.frame.length(),
            feasible: schedule.verdict.is_feasible(),
            failing_links: schedule.verdict.failing_links,
        };
        Ok((attempt, schedule))
    }
}

/// The same nodes, with the power at which `range_m` is as strong as the network's own range.
fn raise(network: &Network, range_m: f64) -> Result<Network, Box<dyn std::error::Error>> {
    let raised = network.radio().raised_to(range_m)?;
    Ok(Network::new(network.deployment().clone(), raised)?)
}

/// Direct, with each node taking the lowest color that it believes to be free.
fn plan(raised: &Network, seed: u64, threads: usize) -> Result<Plan<'_>, PlanError> {
    let mut options = Options::new(Algorithm::Direct);
    options.seed = seed;
    options.threads = threads;
    options.low_colors = Some(1);
    options.wake_window = Some(0);
    let fastest = Plan::new(raised, options.clone())?.constants().gap;
    options.gap = fastest.map(|gap| gap.saturating_mul(GAP_FACTOR));
    Plan::new(raised, options)
}
