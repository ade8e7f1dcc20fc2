//! The search for a plan.
//!
//! 1. [`balance`] finds a tree that spreads the cells over the radios.
//! 2. [`search`] changes it, and the order of its links, while [`mod@fill`] makes a frame of each try.
//! 3. With losses, [`spares`] replays the frame, and adds cells where packets are left behind.
//!
//! To keep to a stored plan, step 1 is left out, and step 2 moves only the nodes that must move.

mod backlog;
mod balance;
mod bound;
mod fill;
mod links;
mod search;
mod slot;
mod spares;
mod task;
mod tree;

use rayon::prelude::*;
use sinrcolor_radio::random::{Purpose, mix, stream};

pub use bound::lower_bound;
use links::Link;
use task::Task;
use tree::Tree;

use super::{Collection, Plan, Sampling, StoredPlan};
use crate::error::{MAX_CELLS, MAX_CHANNELS, ScheduleError};
use crate::progress::{Cancelled, TryProgress};

/// A search starts with each of these weights on busy radios. The low one gives fewer cells, which
/// matters where interference limits the frame.
const STEEPNESSES: [f64; 2] = [2.0, 20.0];

#[derive(Clone, Copy)]
pub struct Planning<'a> {
    pub channels: u32,
    /// Scales the work of the search, which is counted and never timed. 1 is the usual.
    pub effort: f64,
    /// How the verdict draws its losses. The seed decides the search too.
    pub sampling: Sampling,
    /// A plan to change for as few nodes as possible.
    pub keep: Option<&'a StoredPlan>,
}

/// A plan for the nodes that can reach a sink. Whether it is good is for [`judge`](super::judge()) to say.
pub fn plan(
    problem: Collection<'_>,
    planning: Planning<'_>,
    progress: TryProgress<'_>,
) -> Result<Plan, ScheduleError> {
    if !(1..=MAX_CHANNELS).contains(&planning.channels) {
        return Err(ScheduleError::BadChannels(planning.channels));
    }
    problem.validate()?;
    let hops = problem.least_hops();
    let reachable = problem.packets.iter().zip(&hops);
    let packets = Vec::from_iter(reachable.map(|(&own, hops)| hops.map_or(0, |_| own)));
    let problem = Collection {
        packets: &packets,
        ..problem
    };
    let task = Task::new(problem, planning.channels, planning.keep, progress);
    let cost = |link: &Link| {
        let is_a_change = task.stored_parents[link.from.index()].is_some_and(|it| it != link.to);
        // An outage that takes up all the misses allowed weighs as much as ten more hops.
        1.0 / link.success + 10.0 * link.outage * link.outage + if is_a_change { 1e9 } else { 0.0 }
    };
    let tree = Tree::cheapest(problem, &task.links, cost);
    let cells = tree.links().map(|it| u64::from(tree.load(it.from))).sum();
    if cells > MAX_CELLS {
        return Err(ScheduleError::TooManyCells(cells));
    }
    let search = |(number, steepness): (usize, f64)| {
        let seed = mix(planning.sampling.seed).wrapping_add(number as u64);
        let mut rng = stream(seed, Purpose::FrameSearch);
        let mut tree = tree.clone();
        if task.stored.is_none() {
            balance::anneal(&task, &mut tree, steepness, planning.effort, &mut rng)?;
        }
        search::improve(&task, tree, planning.effort, &mut rng)
    };
    let found = STEEPNESSES.into_par_iter().enumerate().map(search);
    let found = found.collect::<Result<Vec<_>, Cancelled>>()?;
    let (_, choices) = search::cheapest(found);
    Ok(spares::grow(&task, choices, planning.sampling)?)
}
