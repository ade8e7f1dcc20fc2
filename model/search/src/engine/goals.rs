//! Whether a goal is within reach, where more than a path through the state graph decides it.
//!
//! On a bare graph the SINR channel chooses anew in each slot who is heard of several senders. Two
//! nodes that always send together could then be heard in turn, which no geometry allows. So that
//! choice goes to an opponent. A state is *winning* if it is a goal, or if some set of senders leads
//! to a winning state whatever is heard, with the picks and wake-ups that suit. A fixed geometry is
//! one such opponent, so from a winning state the goal is within reach on every geometry.

use sinrcolor_properties::Property;

use super::{Found, ReducedSearch, Search, StateId};
use crate::CutOff;
use crate::space::{Space, World};

/// For each state of a complete search, whether it is winning by steps that pass `keeps`.
pub(super) fn winning_states(
    search: &mut dyn Search,
    is_goal: &[bool],
    keeps: &dyn Fn(StateId, StateId) -> bool,
) -> Result<Vec<bool>, CutOff> {
    // Listing a state's steps is the cost. So a state is tried again only after a successor has
    // become winning, which shows in the count of wins at the two times. 0 is never.
    let mut wins = 1;
    let mut won_at = Vec::from_iter(is_goal.iter().map(|&is_goal| u32::from(is_goal)));
    let mut tried_at = vec![0; is_goal.len()];
    loop {
        let wins_before = wins;
        // Later states are mostly nearer to a goal.
        for state in (0..is_goal.len() as StateId).rev() {
            let at = state as usize;
            let is_new = |next: StateId| won_at[next as usize] > tried_at[at];
            if won_at[at] > 0 || !search.graph().edges.from(state).any(is_new) {
                continue;
            }
            tried_at[at] = wins;
            let is_winning = |next: StateId| won_at[next as usize] > 0 && keeps(state, next);
            if search.can_force(state, &is_winning)? {
                wins += 1;
                won_at[at] = wins;
            }
        }
        if wins == wins_before {
            return Ok(won_at.into_iter().map(|wins| wins > 0).collect());
        }
    }
}

/// Whether runs go on from `world`, but `goal` is out of their reach.
pub(crate) fn is_a_trap(space: Space, world: &World, goal: Property) -> Result<bool, CutOff> {
    let setting = space.setting.clone();
    let has_opponent = setting.has_open_collisions();
    let mut is_goal = Vec::new();
    let mut has_a_way = false;
    // A goal counts only if the run can go on from it, so the search does not stop at one.
    let mut search = ReducedSearch::run(space, Some(world), &mut |_, state| {
        let is_reached = setting.reaches(state, goal);
        is_goal.push(is_reached);
        let is_first = is_reached && !has_opponent && !std::mem::replace(&mut has_a_way, true);
        if is_first {
            Found::Some
        } else {
            Found::Nothing
        }
    });
    if let Some(limit) = search.graph().cut_off {
        return if has_a_way { Ok(false) } else { Err(limit) };
    }
    if has_opponent {
        return Ok(!winning_states(&mut search, &is_goal, &|_, _| true)?[0]);
    }
    let must_end = search.graph().edges.leads_only_to_dead_ends(|_, _| true);
    let mut states = is_goal.iter().zip(&must_end);
    Ok(must_end.first() == Some(&false) && states.all(|(&is_goal, &ends)| !is_goal || ends))
}
