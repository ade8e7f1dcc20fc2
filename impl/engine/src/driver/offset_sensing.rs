//! Carrier sense on offset clocks, where each node's slot is another span of time.
//!
//! The power at a node rises only when a transmission starts. So a node senses energy in a slot if it
//! does at such a start, or at the first instant of the slot. The second needs a look only if it
//! sensed energy in the slot before.

use sinrcolor_protocol::{Protocol, Slots};
use sinrcolor_radio::Time;

use super::shard::{Shard, Shared};
use super::station::NEVER;
use super::wheel::Wheel;
use crate::channel::{EnergyDetector, EnergyScratch, Signal};

pub(super) struct OffsetSensing {
    /// By node, and by whether the round is odd: the round in which a slot with energy ends. A node
    /// can have two, if a transmission starts at the very instant between them.
    ends_in: Vec<[Slots; 2]>,
    on_air: Vec<Signal>,
    scratch: EnergyScratch,
}

impl OffsetSensing {
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            ends_in: vec![[NEVER; 2]; nodes],
            on_air: Vec::new(),
            scratch: EnergyScratch::default(),
        }
    }

    /// A transmission has started `now`. `earlier` are those of the last round that have not ended.
    /// Each node that senses energy must be visited at the end of its slot: `visit_now` gets those
    /// for which that is in this round.
    pub(super) fn start<P: Protocol>(
        &mut self,
        detector: &EnergyDetector<'_>,
        now: Time,
        earlier: &[Signal],
        shard: &mut Shard<P>,
        mut visit_now: impl FnMut(&Shard<P>, u32),
    ) {
        self.gather(earlier, shard);
        let end_of_slot = |offsets: &[u16], node: u32| {
            now.slot + Slots::from(offsets[node as usize] <= now.offset)
        };
        let is_known =
            |node| self.ends_in[node as usize].contains(&end_of_slot(&shard.offsets, node));
        for &node in detector.detect(&self.on_air, &shard.places, &is_known, &mut self.scratch) {
            let round = end_of_slot(&shard.offsets, node);
            if std::mem::replace(entry(&mut self.ends_in, node, round), round) == round {
                continue;
            }
            match round > now.slot {
                true => shard.wheel.insert(round, node),
                false => visit_now(shard, node),
            }
        }
    }

    /// Before `node` starts `slot`, tells it if the one before was busy.
    pub(super) fn end_slot<P: Protocol>(
        &mut self,
        shared: &Shared<'_, P>,
        (node, slot): (u32, Slots),
        earlier: &[Signal],
        shard: &mut Shard<P>,
        is_observed: bool,
    ) {
        let Some(detector) = &shared.detector else {
            return;
        };
        if std::mem::replace(entry(&mut self.ends_in, node, slot), NEVER) != slot {
            return;
        }
        if slot > 0 && shard.stations[node as usize].was_idle(slot - 1) {
            shard.tell_busy(shared, node, slot - 1, is_observed);
            if shard.changed.pop().is_some() {
                shard.review_early(node, slot);
            }
        }
        self.gather(earlier, shard);
        if detector.senses(shard.id(node), &self.on_air) {
            *entry(&mut self.ends_in, node, slot + 1) = slot + 1;
            shard.wheel.insert(slot + 1, node);
        }
    }

    /// Follows [`Shard::reorder`], whose `wheel` lacks the visits that are due here.
    pub(super) fn reorder(&mut self, old_places: &[u32], wheel: &mut Wheel) {
        let moved = old_places
            .iter()
            .filter_map(|&old| self.ends_in.get(old as usize));
        self.ends_in = moved.copied().collect();
        for (node, rounds) in (0..).zip(&self.ends_in) {
            rounds.iter().for_each(|&round| wheel.insert(round, node));
        }
    }

    fn gather<P: Protocol>(&mut self, earlier: &[Signal], shard: &Shard<P>) {
        self.on_air.clear();
        self.on_air.extend_from_slice(earlier);
        self.on_air.extend_from_slice(&shard.begun.signals);
    }
}

fn entry(ends_in: &mut [[Slots; 2]], node: u32, round: Slots) -> &mut Slots {
    &mut ends_in[node as usize][round as usize % 2]
}
