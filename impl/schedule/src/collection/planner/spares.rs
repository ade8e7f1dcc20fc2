//! Adds spare cells where a replay shows that packets are left behind.

use std::collections::BTreeMap;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::binomial;
use sinrcolor_radio::random::{Purpose, key};

use super::fill::{Choices, fill};
use super::task::Task;
use crate::collection::judge::{Counts, try_out};
use crate::collection::{Plan, Sampling, judge};
use crate::progress::{self, Cancelled};

/// A replay has the frames in which the reliability allows this many misses.
const ALLOWED_MISSES: f64 = 200.0;
/// A node must pass with this confidence, so that the verdict seldom doubts it.
const CONFIDENCE: f64 = 0.999;
const MOST_ROUNDS: u64 = 40;
/// A link gets no more extra cells once it has this many, and two for each packet. They are then no
/// remedy: over a trace, it may be down for whole frames.
const MOST_EXTRA_CELLS: u32 = 30;

pub(super) fn grow(
    task: &Task<'_>,
    mut choices: Choices,
    sampling: Sampling,
) -> Result<Plan, Cancelled> {
    let tick = || (task.progress)(progress::Task::Replaying, 0.0);
    let (mut plan, _) = fill(task, &choices, &tick)?;
    let Some(reliability) = task.problem.requirement.reliability else {
        return Ok(plan);
    };
    let frames = (ALLOWED_MISSES / (1.0 - reliability)) as u64;
    let mut avoids_changes = task.stored.is_some();
    for round in 0..MOST_ROUNDS {
        let draws = key(sampling.seed, Purpose::PlanTuning).wrapping_add(round);
        let counts = try_out(task.problem, &plan, frames, draws, task.progress)?;
        let mut bottlenecks = bottlenecks(&counts, reliability);
        bottlenecks.retain(|&node, _| {
            choices.extra_cells[node.index()] < MOST_EXTRA_CELLS + 2 * choices.tree.load(node)
        });
        // A doubt is no reason to change one more node, unless the verdict has it too. So the verdict
        // may see two plans. Its lower bound takes half of its risk, which leaves enough for both.
        if let Some(stored) = task.stored.filter(|_| avoids_changes) {
            let changed = stored.changed_in(&plan, counts.nodes.len());
            let mut certain = bottlenecks.clone();
            certain.retain(|node, is_short| *is_short || changed.contains(node));
            if !certain.is_empty() || bottlenecks.is_empty() {
                bottlenecks = certain;
            } else {
                let sampled = judge(task.problem, &plan, sampling, task.progress)?.sampled;
                if sampled.and_then(|it| it.shows(reliability)) == Some(true) {
                    break;
                }
                avoids_changes = false;
            }
        }
        if bottlenecks.is_empty() {
            break;
        }
        for (node, is_short) in bottlenecks {
            let extra = &mut choices.extra_cells[node.index()];
            *extra += 1 + if is_short { *extra / 2 } else { 0 };
        }
        (plan, _) = fill(task, &choices, &tick)?;
    }
    Ok(plan)
}

/// The relays that most often keep the packets of a node that may miss the reliability. Each comes
/// with whether such a node did miss it in these frames.
fn bottlenecks(counts: &Counts, reliability: f64) -> BTreeMap<NodeId, bool> {
    let stranded = Vec::from_iter(counts.stranded.iter().map(|(&ends, &count)| (ends, count)));
    let mut bottlenecks = BTreeMap::new();
    for places in stranded.chunk_by(|(a, _), (b, _)| a.0 == b.0) {
        let ((node, _), _) = places[0];
        let delivered = counts.frames - counts.nodes[node.index()].misses;
        let [low, _] = binomial::interval(delivered, counts.frames, CONFIDENCE);
        if low < reliability {
            let is_short = (delivered as f64) < reliability * counts.frames as f64;
            let most = places.iter().map(|&(_, count)| count).max().unwrap_or(0);
            for &((_, holder), _) in places.iter().filter(|&&(_, count)| 3 * count >= 2 * most) {
                *bottlenecks.entry(holder).or_default() |= is_short;
            }
        }
    }
    bottlenecks
}
