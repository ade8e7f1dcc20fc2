//! The first part of a proof: all that one node can do, when its neighbors may say all that it can.

use rustc_hash::FxHashSet;

use crate::slot_count::{Slot, SlotCount};
use crate::{Halt, LetterId, Monitor, OpenNode, StateId};

/// Goes on until no state and no letter is new, or nothing is left to prove.
pub(crate) fn explore(node: &mut OpenNode, monitor: &mut Monitor) -> Result<(), Halt> {
    // For each state, the number of letters that it has heard.
    let mut heard: Vec<Option<LetterId>> = Vec::new();
    let mut starts_a_slot: Vec<bool> = Vec::new();
    let mut fresh = node.wake(node.starts(), None)?;
    let mut shown = Vec::new();
    let mut state = 0;
    let mut last_letters = 0;
    loop {
        heard.resize(node.states.len(), None);
        starts_a_slot.resize(node.states.len(), false);
        for state in fresh.drain(..) {
            if !std::mem::replace(&mut starts_a_slot[state as usize], true) {
                node.offer(state)?;
                shown.push(state);
            }
        }
        if monitor.is_done() {
            shown.clear();
        }
        for state in shown.drain(..) {
            let view = node.view(state);
            monitor.judge(&node.views, state as usize, view, None)?;
            if monitor.leaves_nothing_to_prove() {
                return Ok(());
            }
        }
        if state == node.states.len() {
            if last_letters == node.letter_count() {
                return Ok(());
            }
            state = 0;
            last_letters = node.letter_count();
        }
        let id = state as StateId;
        let letters = node.letter_count();
        let first = heard[state].replace(letters);
        if first.is_none() {
            fresh = node.end_slot(id)?;
            shown.extend(node.shows_every_state().then_some(id));
        }
        if first != Some(letters) {
            node.record(0, 9 * heard.capacity() + monitor.bytes());
            node.hear_others(id, first.unwrap_or(0), &mut |_, _| {})?;
        }
        state += 1;
    }
}

/// Follows `node`, which has the [longest](SlotCount::LONGEST) count, slot by slot, until it can be
/// in the same states as in an earlier slot.
pub(crate) fn fitting_count(node: &mut OpenNode) -> Result<SlotCount, Halt> {
    let mut states = node.wake(node.starts(), None)?;
    let mut earlier = Vec::new();
    for slot in 0..Slot::MAX {
        let hash = |&state: &StateId| node.states[state as usize].node.quick_hash();
        let hashes = FxHashSet::from_iter(states.iter().map(hash));
        if let Some(same) = earlier.iter().position(|known| *known == hashes) {
            return Ok(SlotCount {
                last: slot - 1,
                after_last: same as Slot,
            });
        }
        earlier.push(hashes);

        for &state in &states {
            node.offer(state)?;
        }
        let mut seen = FxHashSet::from_iter(states.iter().copied());
        let mut next = FxHashSet::default();
        while let Some(state) = states.pop() {
            next.extend(node.end_slot(state)?);
            let mut note = |heard, _| states.extend(seen.insert(heard).then_some(heard));
            node.hear_others(state, 0, &mut note)?;
        }
        states.extend(next);
    }
    Ok(SlotCount::LONGEST)
}
