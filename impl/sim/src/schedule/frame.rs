//! A TDMA frame, from whatever source.

use sinrcolor_protocol::NodeId;

/// The slot in which each node sends, counted from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    slots: Vec<Option<u32>>,
}

impl Frame {
    /// From each node's slot, in the order of the nodes. A frame in which a node has none is not
    /// feasible, but the rest of it can still be judged.
    pub fn new(slots: impl IntoIterator<Item = impl Into<Option<u32>>>) -> Self {
        Self {
            slots: slots.into_iter().map(Into::into).collect(),
        }
    }

    /// Each node's slot.
    pub fn slots(&self) -> &[Option<u32>] {
        &self.slots
    }

    /// The number of slots up to the last that is used.
    pub fn length(&self) -> u64 {
        let last = self.slots.iter().flatten().max();
        last.map_or(0, |&last| u64::from(last) + 1)
    }

    /// Each slot that is used, with its senders. Both are in rising order.
    pub fn senders(&self) -> Vec<(u32, Vec<NodeId>)> {
        let mut placed: Vec<(u32, NodeId)> = (self.slots.iter().zip(0..))
            .filter_map(|(&slot, node)| Some((slot?, NodeId(node))))
            .collect();
        placed.sort_unstable();
        (placed.chunk_by(|a, b| a.0 == b.0))
            .map(|run| (run[0].0, run.iter().map(|&(_, node)| node).collect()))
            .collect()
    }
}
