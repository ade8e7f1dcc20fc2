//! Judging anyone's plan: each cell by the plain formula, and then the frame by replaying it.

mod cells;
mod losses;
mod replay;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::binomial;
use sinrcolor_radio::random::{Purpose, key};

pub use cells::{Cause, Failure};
use losses::Losses;
pub(super) use replay::Counts;
use replay::Replay;

use super::{Collection, Plan, PlannedCell};
use crate::progress::{Cancelled, TryProgress};

/// Unless the caller says otherwise, a replay ends after about this many cells.
const MOST_WORK: u64 = 30_000_000_000;
/// The frames of the first round of sampling, unless the reliability calls for more.
const LEAST_FRAMES: u64 = 10_000;
/// The first round has enough frames for the reliability to allow this many misses.
const ALLOWED_MISSES: f64 = 100.0;
/// While the verdict is open, each round doubles the frames. The last of this many rounds takes
/// all that are left.
const ROUNDS: u32 = 8;

/// How losses are drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    pub seed: u64,
    /// The chance that the bounds hold for all nodes at once.
    pub confidence: f64,
    pub most_frames: Option<u64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Judgement {
    pub failures: Vec<Failure>,
    /// The cell whose data or acknowledgment has the least margin over β, and that in dB.
    pub weakest: Option<(PlannedCell, f64)>,
    /// The nodes with a packet that reaches no sink even without losses, each with where it stays.
    pub stranded: Vec<(NodeId, NodeId)>,
    /// The nodes that need all their cells even without losses, so a backlog there never drains.
    pub without_spare: Vec<NodeId>,
    pub nodes: Vec<NodeFigures>,
    /// `None` if nothing is left to chance.
    pub sampled: Option<Sampled>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampled {
    pub frames: u64,
    pub confidence: f64,
    /// The chance of the node with the lowest delivery lies between these.
    pub worst_delivery: [f64; 2],
    /// The node at which a packet of one node ended its frame most often.
    pub worst_relay: Option<NodeId>,
}

/// One node's means over the frames. The queue and the retries are the highest in any frame.
#[derive(Clone, Debug, PartialEq)]
pub struct NodeFigures {
    /// The node to which it has the most cells.
    pub parent: Option<NodeId>,
    /// The hops from parent to parent up to a sink, if they lead to one.
    pub hops: Option<u32>,
    /// The share of the frames in which all its packets reach a sink.
    pub delivery: f64,
    /// In those frames, the slots until its last packet has arrived.
    pub delay_slots: Option<f64>,
    pub sends: f64,
    pub receptions: f64,
    pub idle_listens: f64,
    pub longest_queue: u32,
    /// The most times that it sent one packet again.
    pub most_retries: u32,
    /// The cells that its last packet takes without losses, as places in the plan.
    pub way: Vec<u32>,
}

impl Sampled {
    /// Whether every node has this `reliability`. `None` if the frames were too few to tell.
    pub fn shows(&self, reliability: f64) -> Option<bool> {
        let [low, high] = self.worst_delivery;
        (low >= reliability || high < reliability).then_some(low >= reliability)
    }
}

pub fn judge(
    problem: Collection<'_>,
    plan: &Plan,
    sampling: Sampling,
    progress: TryProgress<'_>,
) -> Result<Judgement, Cancelled> {
    let cells = cells::check(problem, plan);
    let replay = Replay::new(problem, plan);
    let (lossless, ways) = replay.once(&Losses::of_mean_powers(&cells));
    let sample = |losses| sample_until_clear(problem, &replay, &losses, sampling, progress);
    let sampled = Losses::by_chance(problem.network, &cells).map(sample);
    let sampled = sampled.transpose()?;
    let counts = sampled.as_ref().map_or(&lossless, |(counts, _)| counts);

    let node_count = problem.packets.len();
    let mut sending_cells = vec![0; node_count];
    let mut listening_cells = vec![0; node_count];
    for cell in plan.cells() {
        sending_cells[cell.from.index()] += 1;
        listening_cells[cell.to.index()] += 1;
    }
    let parents = plan.parents(node_count);
    let hops = hops_of(&parents, problem.sinks);
    let figures = |(node, way): (usize, Vec<u32>)| {
        let own = counts.nodes[node];
        let mean = |sum: u64| sum as f64 / counts.frames as f64;
        let delivered = counts.frames - own.misses;
        NodeFigures {
            parent: parents[node],
            hops: hops[node],
            delivery: mean(delivered),
            delay_slots: (delivered > 0).then(|| own.delay as f64 / delivered as f64),
            sends: mean(own.sends),
            receptions: mean(own.receptions),
            idle_listens: mean(listening_cells[node] * counts.frames - own.receptions),
            longest_queue: own.longest_queue,
            most_retries: own.most_retries,
            way,
        }
    };
    let lacks_a_spare = |node: &NodeId| {
        let sends = lossless.nodes[node.index()].sends;
        sends > 0 && sends == sending_cells[node.index()]
    };
    let failure = |it: &cells::CheckedCell<'_>| {
        let cell = it.cell;
        it.cause.map(|cause| Failure { cell, cause })
    };
    let margins = cells.iter().filter_map(|it| {
        let [data, acknowledgment] = it.margins_db?;
        Some((it.cell, data.min(acknowledgment)))
    });
    let mut stranded = Vec::from_iter(lossless.stranded.keys().copied());
    stranded.dedup_by_key(|&mut (node, _)| node);
    let nodes = problem.network.graph().nodes();
    Ok(Judgement {
        failures: cells.iter().filter_map(failure).collect(),
        weakest: margins.min_by(|a, b| a.1.total_cmp(&b.1)),
        stranded,
        without_spare: nodes.filter(lacks_a_spare).collect(),
        nodes: ways.into_iter().enumerate().map(figures).collect(),
        sampled: sampled.as_ref().map(|&(_, sampled)| sampled),
    })
}

/// Each node and each round has an equal share of the risk, so the bounds hold wherever it stops.
fn sample_until_clear(
    problem: Collection<'_>,
    replay: &Replay<'_>,
    losses: &Losses<'_>,
    sampling: Sampling,
    progress: TryProgress<'_>,
) -> Result<(Counts, Sampled), Cancelled> {
    let reliability = problem.requirement.reliability;
    let senders = problem.packets.iter().filter(|&&own| own > 0).count();
    let risk = (1.0 - sampling.confidence) / (senders.max(1) as f64 * f64::from(ROUNDS));
    let wanted = reliability.map_or(0, |chance| (ALLOWED_MISSES / (1.0 - chance)) as u64);
    let wanted = wanted.max(LEAST_FRAMES);
    let usual = wanted.saturating_mul(1 << (ROUNDS - 1));
    let usual = usual.min(MOST_WORK / replay.work_per_frame(losses));
    let most = sampling.most_frames.unwrap_or(usual);
    let draws = key(sampling.seed, Purpose::PlanVerdict);
    // Where the frames are limited, a first round with a quarter of them often decides.
    let first = wanted.min(reliability.map_or(most, |_| most / 4)).max(1);
    let mut counts = replay.sample(losses, first, draws, progress)?;
    for round in 1.. {
        let frames = counts.frames;
        let misses = counts.nodes.iter().map(|node| node.misses).max();
        let stranded = counts.stranded.iter().max_by_key(|&(_, count)| count);
        let sampled = Sampled {
            worst_relay: stranded.map(|(&(_, holder), _)| holder),
            frames,
            confidence: sampling.confidence,
            worst_delivery: binomial::interval(frames - misses.unwrap_or(0), frames, 1.0 - risk),
        };
        let is_open = reliability.is_some_and(|chance| sampled.shows(chance).is_none());
        if !is_open || frames >= most {
            return Ok((counts, sampled));
        }
        let draws = draws.wrapping_add(round.into());
        let more = if round + 1 == ROUNDS { most } else { frames };
        counts = counts.and(replay.sample(losses, more.min(most - frames), draws, progress)?);
    }
    unreachable!("the last round returns")
}

/// Replays up to this many `frames` for the planner, with the draws that follow from `key`. It
/// takes at most a tenth of the work of a verdict.
pub(super) fn try_out(
    problem: Collection<'_>,
    plan: &Plan,
    frames: u64,
    key: u64,
    progress: TryProgress<'_>,
) -> Result<Counts, Cancelled> {
    let cells = cells::check(problem, plan);
    let losses = Losses::by_chance(problem.network, &cells);
    let losses = losses.unwrap_or_else(|| Losses::of_mean_powers(&cells));
    let replay = Replay::new(problem, plan);
    let most = MOST_WORK / 10 / replay.work_per_frame(&losses);
    replay.sample(&losses, frames.min(most).max(1), key, progress)
}

fn hops_of(parents: &[Option<NodeId>], sinks: &[NodeId]) -> Vec<Option<u32>> {
    let mut children = vec![Vec::new(); parents.len()];
    for (node, parent) in (0..).map(NodeId).zip(parents) {
        parent.inspect(|parent| children[parent.index()].push(node));
    }
    let mut hops = vec![None; parents.len()];
    sinks.iter().for_each(|sink| hops[sink.index()] = Some(0));
    let mut open = sinks.to_vec();
    while let Some(node) = open.pop() {
        for &child in &children[node.index()] {
            if hops[child.index()].is_none() {
                hops[child.index()] = hops[node.index()].map(|own| own + 1);
                open.push(child);
            }
        }
    }
    hops
}
