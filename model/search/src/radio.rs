//! The radio of a small deployment: whom each node can hear, for each set of senders.

use std::fmt;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Network, reference};

/// A set of nodes, with a bit for each.
pub type NodeSet = u16;

pub fn members(set: NodeSet) -> impl Iterator<Item = NodeId> + Clone {
    let ids = 0..NodeSet::BITS - set.leading_zeros();
    ids.filter(move |id| set >> id & 1 == 1).map(NodeId)
}

pub fn set_of(nodes: impl IntoIterator<Item = NodeId>) -> NodeSet {
    nodes.into_iter().fold(0, |set, node| set | 1 << node.0)
}

/// A network, with the answers of the simulator's reference formula worked out once.
pub struct RadioTable {
    pub network: Network,
    /// By the set of senders and then by the listener: the senders that it decodes without fading.
    decoded: Vec<NodeSet>,
}

impl RadioTable {
    pub(crate) fn new(network: Network) -> Self {
        let graph = network.graph();
        let mut decoded = Vec::new();
        for set in 0..1 << graph.node_count() {
            let senders = Vec::from_iter(members(set));
            for listener in graph.nodes() {
                let is_decoded =
                    |&from: &NodeId| reference::decodes(&network, from, listener, &senders);
                decoded.push(set_of(members(set).filter(is_decoded)));
            }
        }
        Self { network, decoded }
    }

    pub(crate) fn has_fading(&self) -> bool {
        self.network.radio().fading().is_some()
    }

    /// Without fading.
    #[inline]
    pub fn decoded(&self, listener: NodeId, senders: NodeSet) -> NodeSet {
        let nodes = self.network.graph().node_count();
        self.decoded[usize::from(senders) * nodes + listener.index()]
    }

    /// Whether some fades let one listener decode this many senders at once. Each needs more than
    /// β / (1 + β) of all the power that arrives, so from β = 1 on only one can be decoded.
    pub fn can_decode_at_once(&self, senders: u32) -> bool {
        let beta = self.network.radio().beta();
        f64::from(senders) * beta < 1.0 + beta
    }

    /// The other senders to blame if `listener` does not decode `from`: the strongest, until they
    /// suffice. There are none if the mean powers would let the message through.
    pub(crate) fn interferers(
        &self,
        listener: NodeId,
        from: NodeId,
        senders: NodeSet,
    ) -> Vec<NodeId> {
        let power = |node: NodeId| self.network.received_power(node, listener);
        let mut others = Vec::from_iter(members(senders).filter(|&node| node != from));
        others.sort_by(|&a, &b| power(b).total_cmp(&power(a)));
        let suffice =
            |&count: &usize| !reference::decodes(&self.network, from, listener, &others[..count]);
        let needed = (0..=others.len()).find(suffice);
        others.truncate(needed.unwrap_or(0));
        others.sort_unstable();
        others
    }

    /// Whether every reception is as before when each node v moves to the place of `image[v]`,
    /// which must be an automorphism of the graph.
    pub(crate) fn is_symmetric_under(&self, image: &[NodeId]) -> bool {
        let graph = self.network.graph();
        let moved = |node: NodeId| image[node.index()];
        // A node gets several messages in the order of their senders' ids, which a move changes.
        let has_an_order = match self.has_fading() {
            true => self.can_decode_at_once(2),
            false => self.decoded.iter().any(|set| set.count_ones() > 1),
        };
        if has_an_order {
            return image.is_sorted();
        }
        if self.has_fading() {
            let power = |from, to| self.network.received_power(from, to);
            let is_kept = |a, b| power(a, b) == power(moved(a), moved(b));
            return graph.nodes().all(|a| graph.nodes().all(|b| is_kept(a, b)));
        }
        let moved_set = |set| set_of(members(set).map(moved));
        (0..1 << graph.node_count()).all(|senders| {
            graph.nodes().all(|listener| {
                let after = self.decoded(moved(listener), moved_set(senders));
                after == moved_set(self.decoded(listener, senders))
            })
        })
    }
}

impl PartialEq for RadioTable {
    fn eq(&self, other: &Self) -> bool {
        self.network.radio() == other.network.radio()
            && self.network.deployment() == other.network.deployment()
    }
}

// No deployment and no radio holds a NaN.
impl Eq for RadioTable {}

impl fmt::Debug for RadioTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.network.radio().fmt(f)
    }
}
