//! The first part of a proof: all that one node can do, when its neighbors may say all that it can.

use sinrcolor_properties::Property;
use sinrcolor_protocol::{Color, NodeId, Start};

use super::alphabet::LetterId;
use super::judge::Judge;
use super::open_node::{Halt, OpenNode, StateId, ViewId};
use crate::{Assumptions, Clocks, Inputs};

/// All that a node may be told when it wakes, but for its id.
pub(super) fn starts(assumptions: &Assumptions) -> impl Iterator<Item = Start> + use<> {
    let start = Start::new(NodeId(0));
    let (plain, palette) = match assumptions.inputs {
        Inputs::None => (Some(start), 0),
        Inputs::All(palette) | Inputs::UpToOrder(palette) => (None, palette),
    };
    let colored = (0..palette).map(move |color| start.with_input_color(Color(color)));
    plain.into_iter().chain(colored)
}

/// Goes on until no state and no letter is new. It ends sooner only if `violate`, which is told of
/// each property of one node that fails, says that nothing is left to prove.
pub(super) fn explore(
    node: &mut dyn OpenNode,
    assumptions: &Assumptions,
    judge: &mut Judge,
    violate: &mut dyn FnMut(Property, ViewId) -> bool,
) -> Result<(), Halt> {
    // For each state, the number of letters that it has heard.
    let mut heard: Vec<Option<LetterId>> = Vec::new();
    let mut starts_a_slot: Vec<bool> = Vec::new();
    let (mut fresh, mut shown) = (Vec::new(), Vec::new());
    for start in starts(assumptions) {
        fresh.extend(node.wake(start, None)?);
    }
    let (mut state, mut last_letters) = (0, 0);
    loop {
        heard.resize(node.state_count(), None);
        starts_a_slot.resize(node.state_count(), false);
        for state in fresh.drain(..) {
            if !std::mem::replace(&mut starts_a_slot[state as usize], true) {
                node.offer(state)?;
                shown.push(state);
            }
        }
        for state in shown
            .drain(..)
            .filter(|_| !judge.is_done())
            .collect::<Vec<_>>()
        {
            let view = node.view(state);
            let violated = judge.violated(node, view, None)?;
            if violated.into_iter().any(|one| violate(one, view)) {
                return Ok(());
            }
        }
        if state == node.state_count() {
            if last_letters == node.letter_count() {
                return Ok(());
            }
            (state, last_letters) = (0, node.letter_count());
        }
        let (id, letters) = (state as StateId, node.letter_count());
        let first = heard[state].replace(letters);
        if first.is_none() {
            fresh = node.end_slot(id)?;
            // With offset clocks a reception can end at any instant, so every state shows.
            shown.extend((assumptions.clocks == Clocks::Offset).then_some(id));
        }
        if first != Some(letters) {
            node.record(0, 9 * heard.capacity() + judge.bytes());
            node.hear_others(id, first.unwrap_or(0), &mut |_, _| {})?;
        }
        state += 1;
    }
}
