//! Local broadcast (Goussevskaia, Moscibroda and Wattenhofer), the paper's yardstick.
//!
//! Each node sends with probability p1 for κ1 slots, so that every neighbor hears it with high
//! probability.

use crate::{
    Goal, Message, NodeId, Promise, Protocol, Rate, Reaction, Slots, Start, Status, Streams,
    Subject,
};

/// Local broadcast: send with p1 for κ1 slots.
#[derive(Clone, Debug)]
pub struct LocalBroadcast {
    kappa1: Slots,
}

impl LocalBroadcast {
    /// Each node sends for `kappa1` slots, at least 1.
    pub fn new(kappa1: Slots) -> Self {
        Self {
            kappa1: kappa1.max(1),
        }
    }
}

/// A node of [`LocalBroadcast`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BroadcastNode {
    slots_left: Slots,
    receptions: u64,
}

impl BroadcastNode {
    /// How many messages the node has decoded.
    pub fn receptions(&self) -> u64 {
        self.receptions
    }
}

impl Protocol for LocalBroadcast {
    type Node = BroadcastNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Broadcast, 0)
    }

    fn wake(&self, _start: Start) -> BroadcastNode {
        BroadcastNode {
            slots_left: self.kappa1,
            receptions: 0,
        }
    }

    #[inline]
    fn streams(&self, node: &BroadcastNode) -> Streams<Message> {
        if node.slots_left > 0 {
            Streams::at(Rate::Slow, Message::Hello)
        } else {
            Streams::silent()
        }
    }

    #[inline]
    fn deadline(&self, node: &BroadcastNode) -> Option<Slots> {
        (node.slots_left > 0).then_some(node.slots_left)
    }

    #[inline]
    fn advance(&self, node: &mut BroadcastNode, slots: Slots) {
        node.slots_left = node.slots_left.saturating_sub(slots);
    }

    #[inline]
    fn receive(&self, node: &mut BroadcastNode, _from: NodeId, _message: &Message) -> Reaction {
        node.receptions += 1;
        Reaction::Quiet
    }

    #[inline]
    fn status(&self, node: &BroadcastNode) -> Status {
        Status {
            finished: node.slots_left == 0,
            ..Status::default()
        }
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }
}
