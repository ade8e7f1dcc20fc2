//! One node as both engines hold it: the protocol's own state, and what it has on the air.

use std::any::Any;

use sinrcolor_properties::{ContractBreach, ContractRule, NodeEvent, NodeState};
use sinrcolor_protocol::{Protocol, Start};

use crate::erased::ErasedNode;
use crate::{Assumptions, Offer};

/// A node with its radio.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Station<N, M> {
    /// Before its first slot.
    Asleep(Start),
    /// From then on.
    Awake {
        /// The protocol's state.
        node: N,
        /// Composed when the slot began. With offset clocks the node may have changed since.
        offer: Offer<M>,
        /// Whether some event so far has broken a rule of the contract.
        is_in_breach: bool,
        /// What it was told when it woke. Kept only if it may crash.
        start: Option<Start>,
    },
    /// After a crash.
    Down(Start),
}

pub(crate) type StationOf<P> = Station<<P as Protocol>::Node, <P as Protocol>::Message>;

impl<N, M> Station<N, M> {
    /// `None` while it sleeps or is down.
    pub(crate) fn node(&self) -> Option<&N> {
        match self {
            Self::Asleep(_) | Self::Down(_) => None,
            Self::Awake { node, .. } => Some(node),
        }
    }

    /// What it is told when it wakes. An awake node has it only if it may crash.
    pub(crate) fn start(&self) -> Option<Start> {
        match *self {
            Self::Asleep(start) | Self::Down(start) => Some(start),
            Self::Awake { start, .. } => start,
        }
    }

    /// The real node, for the properties that read it.
    pub(crate) fn node_state(&self) -> Option<NodeState>
    where
        N: Clone + Send + Sync + 'static,
    {
        let node = self.node()?;
        let erased = (node as &dyn Any).downcast_ref();
        Some(erased.map_or_else(|| NodeState::of(node), ErasedNode::real_state))
    }

    /// The number of options, if the node waits for a pick that can be answered. Any other pick
    /// breaks the contract, which only a step that ends can show.
    pub(crate) fn pending_pick<P>(&self, protocol: &P) -> Option<u32>
    where
        P: Protocol<Node = N, Message = M>,
        M: Copy + std::fmt::Debug,
    {
        let node = self.node()?;
        let never_ends = || {
            let (_, breach) = NodeEvent::Pick(0).apply_checked(protocol, node);
            breach.is_some_and(|breach| breach.rule == ContractRule::PicksEnd)
        };
        let options = protocol.pending_pick(node)?;
        (options > 0 && !(self.is_in_breach() && never_ends())).then_some(options)
    }

    pub(crate) fn is_in_breach(&self) -> bool {
        matches!(*self, Self::Awake { is_in_breach, .. } if is_in_breach)
    }
}

/// The station after `event`, and the rule that the event breaks, if any.
pub(crate) fn react<P: Protocol>(
    protocol: &P,
    assumptions: &Assumptions,
    station: &StationOf<P>,
    event: NodeEvent<P::Message>,
) -> (StationOf<P>, Option<ContractBreach>) {
    let (node, breach) = match (station.node(), event) {
        // A node whose pick cannot be answered stays as it is.
        (Some(node), _)
            if station.is_in_breach()
                && !matches!(event, NodeEvent::Pick(_) | NodeEvent::Wake(_))
                && protocol.pending_pick(node).is_some() =>
        {
            return (station.clone(), None);
        }
        (Some(node), _) => event.apply_checked(protocol, node),
        (None, NodeEvent::Wake(start)) => event.apply_checked(protocol, &protocol.wake(start)),
        (None, _) => return (station.clone(), None),
    };
    let offer = match *station {
        Station::Awake { offer, .. } if event.is_from_the_radio() => offer,
        _ => Offer::of(protocol, &node, assumptions),
    };
    let start = match event {
        NodeEvent::Wake(start) => (assumptions.crashes > 0).then_some(start),
        _ => station.start(),
    };
    let is_in_breach = station.is_in_breach() || breach.is_some();
    (
        Station::Awake {
            node,
            offer,
            is_in_breach,
            start,
        },
        breach,
    )
}
