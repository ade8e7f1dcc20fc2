//! The first part of a proof: all that one node can do, when its neighbors may say all that it can.

use rustc_hash::FxHashSet;
use sinrcolor_properties::Property;
use sinrcolor_search::{Assumptions, Clocks};

use crate::alphabet::LetterId;
use crate::error::Halt;
use crate::monitor::Monitor;
use crate::open_node::{OpenNode, StateId, starts};
use crate::slot_count::{Slot, SlotCount};
use crate::views::ViewId;

/// Goes on until no state and no letter is new. It ends sooner only if `violate`, which is told of
/// each property of one node that fails, says that nothing is left to prove.
pub(crate) fn explore(
    node: &mut OpenNode,
    assumptions: &Assumptions,
    monitor: &mut Monitor,
    violate: &mut dyn FnMut(Property, ViewId) -> bool,
) -> Result<(), Halt> {
    // For each state, the number of letters that it has heard.
    let mut heard: Vec<Option<LetterId>> = Vec::new();
    let mut starts_a_slot: Vec<bool> = Vec::new();
    let mut fresh = Vec::new();
    let mut shown = Vec::new();
    for start in starts(assumptions) {
        fresh.extend(node.wake(start, None)?);
    }
    let mut state = 0;
    let mut last_letters = 0;
    loop {
        heard.resize(node.state_count(), None);
        starts_a_slot.resize(node.state_count(), false);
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
            let violated = monitor.violated(&node.views, view, None)?;
            if violated.into_iter().any(|one| violate(one, view)) {
                return Ok(());
            }
        }
        if state == node.state_count() {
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
            // With offset clocks a reception can end at any instant, so every state shows.
            shown.extend((assumptions.clocks == Clocks::Offset).then_some(id));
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
pub(crate) fn fitting_count(
    node: &mut OpenNode,
    assumptions: &Assumptions,
) -> Result<SlotCount, Halt> {
    let mut states = Vec::new();
    for start in starts(assumptions) {
        states.extend(node.wake(start, None)?);
    }
    let mut earlier = Vec::new();
    for slot in 0..Slot::MAX {
        let hashes = FxHashSet::from_iter(states.iter().map(|&state| node.node_hash(state)));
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
