//! The least and the most slots from the last wake-up, crash or change of links to the goal.

use super::StateId;
use super::edges::{Edges, Paths};
use crate::SlotsToGoal;

/// `onwards` are those of `all` edges that are no fault, into states from which a run `goes_on`.
/// `clock_counts` has each state's steps to a slot, or 0 while a node sleeps.
pub(super) fn slots_to_goal(
    [all, onwards]: [&Edges; 2],
    is_fault: impl Fn(StateId, StateId) -> bool,
    goes_on: impl Fn(StateId) -> bool,
    is_goal: &[bool],
    clock_counts: &[u8],
) -> SlotsToGoal {
    let is_awake = |id: StateId| clock_counts[id as usize] > 0;
    let after_last_waking = || {
        let sources = 0..all.sources() as StateId;
        let edges = sources.flat_map(|from| all.from(from).map(move |to| (from, to)));
        let last =
            edges.filter(|&(from, to)| is_awake(to) && (!is_awake(from) || is_fault(from, to)));
        last.filter_map(|(_, to)| goes_on(to).then_some(to as usize))
    };
    let slots = |paths| {
        let steps = onwards.steps_to(is_goal, paths);
        let in_slots =
            move |id: usize| Some(u64::from(steps[id]?).div_ceil(clock_counts[id].into()));
        after_last_waking().map(in_slots)
    };
    SlotsToGoal {
        least: slots(Paths::Shortest).flatten().min(),
        most: slots(Paths::Longest)
            .reduce(|a, b| Some(a?.max(b?)))
            .flatten(),
    }
}
