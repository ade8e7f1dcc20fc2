//! A TDMA frame, from whatever source.

use sinrcolor_protocol::NodeId;

/// The slot in which each node sends, counted from 0, and the channel if there are several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    slots: Vec<Option<u32>>,
    channels: Option<Vec<u32>>,
}

/// A slot and a channel. Only the senders of one cell interfere with each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Cell {
    /// The slot.
    pub slot: u32,
    /// `None` in a frame without channels.
    pub channel: Option<u32>,
}

impl Frame {
    /// From each node's slot, in the order of the nodes. A frame in which a node has none is not
    /// feasible, but the rest of it can still be judged.
    pub fn new(slots: impl IntoIterator<Item = impl Into<Option<u32>>>) -> Self {
        Self {
            slots: slots.into_iter().map(Into::into).collect(),
            channels: None,
        }
    }

    /// The frame with each node sending on its channel, in the order of the nodes.
    ///
    /// # Panics
    ///
    /// If there are more or fewer channels than nodes.
    pub fn with_channels(mut self, channels: Vec<u32>) -> Self {
        assert_eq!(channels.len(), self.slots.len(), "a channel for each node");
        self.channels = Some(channels);
        self
    }

    /// Where `node` sends, if it has a slot.
    pub fn cell(&self, node: NodeId) -> Option<Cell> {
        Some(Cell {
            slot: self.slots[node.index()]?,
            channel: (self.channels.as_ref()).map(|channels| channels[node.index()]),
        })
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

    /// Each slot that is used, with its senders on all channels. Both are in rising order.
    pub fn senders(&self) -> Vec<(u32, Vec<NodeId>)> {
        self.senders_by(|cell| cell.slot)
    }

    /// Each cell that is used, with its senders. Both are in rising order.
    pub fn cells(&self) -> Vec<(Cell, Vec<NodeId>)> {
        self.senders_by(|cell| cell)
    }

    fn senders_by<K: Copy + Ord>(&self, key: impl Fn(Cell) -> K) -> Vec<(K, Vec<NodeId>)> {
        let mut placed: Vec<(K, NodeId)> = ((0..self.slots.len() as u32).map(NodeId))
            .filter_map(|node| Some((key(self.cell(node)?), node)))
            .collect();
        placed.sort_unstable();
        (placed.chunk_by(|a, b| a.0 == b.0))
            .map(|run| (run[0].0, run.iter().map(|&(_, node)| node).collect()))
            .collect()
    }
}
