//! What each state of one node does next, with its chances. The protocol is asked once for each.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use sinrcolor_protocol::{Rate, Status};
use sinrcolor_search::{CutOff, Event, MessageId, NodeSet, Space, StationId, slow_probability};

/// Each way to answer one pick: the state that it leads to, and its chance.
pub(super) type Picked = Arc<[(StationId, f64)]>;

#[derive(Clone)]
pub(super) struct NodeFacts {
    /// The number of options, if it waits for a pick.
    pub(super) pick: Option<u32>,
    /// The slow and the fast message, each with its attenuation and the chance that it is sent.
    /// Silence is last.
    pub(super) sends: [(Option<(MessageId, u8)>, f64); 3],
    /// A number that it shares with the states of the same status. `None` while it sleeps.
    pub(super) status: Option<u32>,
    /// Whether the protocol's symmetry has been tried on a state with this node in it.
    is_tried: bool,
    after_its_slot: Option<StationId>,
    picked: Option<Picked>,
}

/// It belongs to one thread's [`Space`].
#[derive(Default)]
pub(super) struct NodeTable {
    /// By station, once asked for.
    facts: Vec<Option<NodeFacts>>,
    statuses: IndexSet<Status, FxBuildHasher>,
    picked_bytes: usize,
}

impl NodeTable {
    #[inline]
    pub(super) fn facts(&mut self, space: &Space, station: StationId) -> &mut NodeFacts {
        let at = station.0 as usize;
        if at >= self.facts.len() {
            self.facts.resize(at + 1, None);
        }
        self.facts[at].get_or_insert_with(|| NodeFacts::of(space, station, &mut self.statuses))
    }

    /// Which of the nodes in these `stations` wait for a pick.
    #[inline]
    pub(super) fn picking(&mut self, space: &Space, stations: &[StationId]) -> NodeSet {
        let mut nodes = 0;
        for (node, &station) in stations.iter().enumerate() {
            nodes |= NodeSet::from(self.facts(space, station).pick.is_some()) << node;
        }
        nodes
    }

    /// Gives whether any of the `stations` was not marked before.
    #[inline]
    pub(super) fn mark_as_tried(&mut self, space: &Space, stations: &[StationId]) -> bool {
        let mut is_new = false;
        for &station in stations {
            is_new |= !std::mem::replace(&mut self.facts(space, station).is_tried, true);
        }
        is_new
    }

    /// At the start of its next slot, or of its first, before any pick.
    #[inline]
    pub(super) fn after_its_slot(&mut self, space: &mut Space, station: StationId) -> StationId {
        let known = &mut self.facts(space, station).after_its_slot;
        *known.get_or_insert_with(|| space.stations.react(station, Event::Turn).0)
    }

    /// For a node that waits for a pick with this many `options`.
    pub(super) fn picked(
        &mut self,
        space: &mut Space,
        station: StationId,
        options: u32,
    ) -> Result<Picked, CutOff> {
        if let Some(known) = &self.facts(space, station).picked {
            return Ok(known.clone());
        }
        let mut counts = IndexMap::<StationId, u32, FxBuildHasher>::default();
        for index in 0..options {
            space.tick()?;
            let (next, _) = space.stations.react(station, Event::Pick(index));
            *counts.entry(next).or_default() += 1;
        }
        let with_chance = |(next, count)| (next, f64::from(count) / f64::from(options));
        let picked: Picked = counts.into_iter().map(with_chance).collect();
        self.picked_bytes += size_of_val(&picked[..]);
        self.facts(space, station).picked = Some(picked.clone());
        Ok(picked)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.facts[..]) + self.statuses.len() * size_of::<Status>() + self.picked_bytes
    }
}

impl NodeFacts {
    #[cold]
    fn of(
        space: &Space,
        station: StationId,
        statuses: &mut IndexSet<Status, FxBuildHasher>,
    ) -> Self {
        let assumptions = &space.setting.assumptions;
        let status = space.stations.status(station);
        let offer = space.stations.offer(station).map(|offered| offered.message);
        let own = status.and_then(|status| status.probability);
        let slow = (offer.slow).map_or(0.0, |_| slow_probability(own, assumptions));
        let fast = offer.fast.map_or(0.0, |_| assumptions.p2);
        let sent = |rate| Some((*offer.get(rate)?, status?.attenuation(rate)));
        Self {
            pick: space.stations.pending_pick(station),
            sends: [
                // The slow message gets only the slots that the fast one leaves.
                (sent(Rate::Slow), slow.min(1.0 - fast)),
                (sent(Rate::Fast), fast),
                (None, 1.0 - (slow + fast).min(1.0)),
            ],
            status: status.map(|&status| statuses.insert_full(status).0 as u32),
            is_tried: false,
            after_its_slot: None,
            picked: None,
        }
    }
}
