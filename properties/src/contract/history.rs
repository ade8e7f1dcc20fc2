//! One random run of a few nodes, with every step checked.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_protocol::{Color, Dbm, Input, NodeId, NodeInputs, Protocol, Rate, Slots, Start};

use super::step::{self, MAX_PICKS, Waits};
use super::symmetry::TrialRenaming;
use super::{ContractBreach, ContractRule, NodeEvent};

const ROUNDS: usize = 200;
/// The longest wait when no node has a deadline.
const IDLE_SLOTS: Slots = 100;
const RSSIS_DBM: std::ops::RangeInclusive<i16> = -120..=0;

/// Runs `size` nodes. In each round they pick, send and receive, and then one or more slots pass.
/// Each step is also taken by a renamed node, with `added_to_ids` more in each id.
pub(super) fn run<P: Protocol>(
    protocol: &P,
    inputs: &'static [Input],
    size: u32,
    seed: u64,
    added_to_ids: u32,
) -> Result<(), ContractBreach> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let p_wake = [1.0, 0.3, 0.02][rng.random_range(..3_usize)];
    let p_hear = rng.random_range(0.05..0.9);
    let p_skip = rng.random_range(0.1..0.9);
    let offset_clocks: bool = rng.random();
    // Nodes are neighbors if their input colors differ, so the input coloring is valid.
    let input_palette = rng.random_range(2..=size);
    let shift = rng.random_range(..size);
    let input_color = |id| Color((id + shift) % input_palette);
    let start = |id| {
        let any_tried = |input: &Input| input.tried()[rng.random_range(..input.tried().len())];
        Start::new(NodeId(id))
            .with_input_color(input_color(id))
            .with_inputs(NodeInputs::new(inputs, any_tried))
    };
    let mut asleep: Vec<Start> = (0..size).map(start).collect();
    let mut awake: Vec<CheckedNode<'_, P>> = Vec::new();
    let mut late = Vec::new();
    let uses = protocol.radio_use();

    for _ in 0..ROUNDS {
        for start in asleep.extract_if(.., |_| rng.random_bool(p_wake)) {
            let mut node = CheckedNode {
                protocol,
                renaming: TrialRenaming::new(protocol.symmetry(), size, added_to_ids),
                start,
                events: Vec::new(),
                node: protocol.wake(start),
                final_color: None,
            };
            node.step([NodeEvent::Wake(start); 2])?;
            awake.push(node);
        }
        for node in &mut awake {
            node.answer_picks(&mut rng)?;
        }
        let mut arriving = std::mem::take(&mut late);
        let mut has_sent = vec![false; awake.len()];
        for from in 0..awake.len() {
            let rate = if rng.random() { Rate::Slow } else { Rate::Fast };
            let rssi = uses.rssi.then(|| Dbm(rng.random_range(RSSIS_DBM)));
            let Some(events) = awake[from].transmission(rate, rssi) else {
                continue;
            };
            has_sent[from] = true;
            for (to, receiver) in awake.iter().enumerate() {
                let are_neighbors = receiver.start.input_color != awake[from].start.input_color;
                if are_neighbors && rng.random_bool(p_hear) {
                    let is_late = offset_clocks && to < from;
                    if is_late { &mut late } else { &mut arriving }.push((to, events));
                }
            }
        }
        for (to, node) in awake.iter_mut().enumerate() {
            let is_idle = !has_sent[to] && arriving.iter().all(|&(other, _)| other != to);
            if uses.carrier_sense && is_idle && rng.random_bool(p_hear) {
                node.step([NodeEvent::Busy; 2])?;
            }
        }
        for (to, events) in arriving {
            awake[to].step(events)?;
        }

        let deadlines = awake.iter().filter_map(|it| protocol.deadline(&it.node));
        let deadline = deadlines.min().unwrap_or(IDLE_SLOTS);
        let slots = match (rng.random_bool(p_skip), rng.random_range(..4_u8)) {
            (false, _) => 1,
            (true, 0) => rng.random_range(1..=deadline),
            // Into the last slot, where a reception meets the deadline.
            (true, 1) => (deadline - 1).max(1),
            (true, _) => deadline,
        };
        if slots > 1 {
            late.clear();
        }
        for node in &mut awake {
            node.step([NodeEvent::Advance(slots); 2])?;
        }
    }
    Ok(())
}

/// A node with all that has happened to it.
struct CheckedNode<'a, P: Protocol> {
    protocol: &'a P,
    renaming: TrialRenaming,
    start: Start,
    events: Vec<NodeEvent<P::Message>>,
    node: P::Node,
    final_color: Option<Color>,
}

impl<P: Protocol> CheckedNode<'_, P> {
    fn answer_picks(&mut self, rng: &mut impl RngExt) -> Result<(), ContractBreach> {
        for _ in 0..MAX_PICKS {
            let Some(options) = self.protocol.pending_pick(&self.node) else {
                return Ok(());
            };
            // Half the picks are among the first options, so that nodes clash in a large palette.
            let limit = if rng.random() { 2 } else { options };
            self.step([NodeEvent::Pick(rng.random_range(..options.min(limit))); 2])?;
        }
        let detail = format!("a pick is still pending after {MAX_PICKS} in a row");
        Err(self.breach(&self.node, (ContractRule::PicksEnd, detail)))
    }

    /// The reception of what the node offers at `rate`, and of what it offers when renamed.
    fn transmission(
        &mut self,
        rate: Rate,
        rssi: Option<Dbm>,
    ) -> Option<[NodeEvent<P::Message>; 2]> {
        let from = self.start.id;
        let renamed = self.renaming.renamed(self.protocol, &self.node);
        let offer = |node| self.protocol.streams(node).get(rate).copied();
        let message = offer(&self.node)?;
        let messages = [message, offer(&renamed).unwrap_or(message)];
        Some(messages.map(|message| NodeEvent::reception(from, message, rssi)))
    }

    fn step(&mut self, [event, renamed]: [NodeEvent<P::Message>; 2]) -> Result<(), ContractBreach> {
        let protocol = self.protocol;
        let (after, reaction) = event.apply(protocol, &self.node);
        let before = std::mem::replace(&mut self.node, after);
        self.events.push(event);
        let nodes = [&before, &self.node];
        event
            .check(protocol, reaction, nodes, &mut Waits::default())
            .and_then(|()| event.check_radio_use(protocol, nodes))
            .and_then(|()| step::check_relative_time(protocol, &self.node))
            .and_then(|()| self.renaming.check_step(protocol, renamed, nodes))
            .and_then(|()| step::check_final_color(protocol, &self.node, &mut self.final_color))
            .map_err(|found| self.breach(&before, found))
    }

    fn breach(&self, before: &P::Node, found: (ContractRule, String)) -> ContractBreach {
        ContractBreach::new(found, &self.events, [before, &self.node])
    }
}
