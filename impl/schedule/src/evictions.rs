//! The senders that must leave a cell to let another node in, and what that costs.

use sinrcolor_protocol::NodeId;

/// What it costs to take a node out of its cell.
pub(crate) type Weight = u32;

/// A node that looks for a cell, and the senders that must leave it so far.
pub(crate) struct Evictions<'a> {
    pub(crate) newcomer: NodeId,
    /// Whether each node is its rival.
    pub(crate) is_rival: &'a [bool],
    pub(crate) weights: &'a [Weight],
    pub(crate) senders: &'a mut Vec<NodeId>,
    pub(crate) total: u64,
    pub(crate) limit: u64,
}

impl Evictions<'_> {
    /// `None` once the limit is reached.
    #[inline(always)]
    pub(crate) fn add(&mut self, leaver: NodeId) -> Option<()> {
        self.senders.push(leaver);
        self.total += u64::from(self.weights[leaver.index()]);
        (self.total < self.limit).then_some(())
    }
}
