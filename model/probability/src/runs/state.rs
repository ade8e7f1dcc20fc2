//! One state of a run, and how it is stored.

use sinrcolor_properties::Property;
use sinrcolor_protocol::NodeId;
use sinrcolor_search::{StationId, Topology};

use super::model::{RunModel, Unsolvable};

/// The nodes at the start of a slot, with what the verdict needs to know of the slots before.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct State {
    /// By node. The rest is not used.
    pub(super) stations: [StationId; Topology::MAX_NODES],
    pub(super) history: History,
}

/// A set of flags, whose places [`Layout`] has.
pub(super) type History = u128;

/// Where a [`History`] has its flags. The lowest are the properties that have been violated, in
/// the model's order.
pub(super) struct Layout {
    pub(super) nodes: usize,
    pub(super) violations: History,
    /// The premise of `stable` has held. 0 unless that property is watched.
    pub(super) settled: History,
    /// By listener and sender: the link has delivered. All are 0 but for a broadcast.
    delivered: [[History; Topology::MAX_NODES]; Topology::MAX_NODES],
    pub(super) all_delivered: History,
    history_words: usize,
}

impl Layout {
    pub(super) fn new(model: &RunModel<'_>) -> Result<Self, Unsolvable> {
        let graph = model.network.graph();
        let mut flags = 0;
        let mut next_flag = || {
            flags += 1;
            History::checked_shl(1, flags - 1).ok_or(Unsolvable::TooMuchHistory)
        };
        let mut violations = 0;
        for _ in model.properties {
            violations |= next_flag()?;
        }
        let settled = match model.properties.contains(&Property::Stable) {
            true => next_flag()?,
            false => 0,
        };
        let mut delivered = [[0; Topology::MAX_NODES]; Topology::MAX_NODES];
        for (a, b) in graph.links().filter(|_| model.is_broadcast()) {
            delivered[a.index()][b.index()] = next_flag()?;
            delivered[b.index()][a.index()] = next_flag()?;
        }
        Ok(Self {
            nodes: graph.node_count(),
            violations,
            settled,
            all_delivered: delivered.as_flattened().iter().sum(),
            delivered,
            history_words: flags.div_ceil(u32::BITS) as usize,
        })
    }

    #[inline]
    pub(super) fn delivered(&self, listener: NodeId, from: NodeId) -> History {
        self.delivered[listener.index()][from.index()]
    }

    /// The length of a stored state.
    pub(super) fn words(&self) -> usize {
        self.nodes + self.history_words
    }

    /// Replaces `key`.
    #[inline]
    pub(super) fn pack(&self, state: &State, key: &mut Vec<u32>) {
        key.clear();
        key.extend(state.stations[..self.nodes].iter().map(|station| station.0));
        key.extend((0..self.history_words).map(|word| (state.history >> (32 * word)) as u32));
    }

    #[inline]
    pub(super) fn unpack(&self, key: &[u32]) -> State {
        let (stations, words) = key.split_at(self.nodes);
        let mut state = State::default();
        for (station, &number) in state.stations.iter_mut().zip(stations) {
            *station = StationId(number);
        }
        for &word in words.iter().rev() {
            state.history = state.history << 32 | History::from(word);
        }
        state
    }
}
