//! The calls that change a node, each with the rules that it must keep.

use std::fmt::Debug;

use sinrcolor_protocol::{Dbm, NodeId, Protocol, Reaction, Slots, Start};

use super::ContractBreach;
use super::step::{self, Checked, Waits};

/// A call by which a driver changes a node.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum NodeEvent<M> {
    /// [`Protocol::wake`].
    Wake(Start),
    /// [`Protocol::pick`].
    Pick(u32),
    /// [`Protocol::receive`].
    Receive {
        /// The sender.
        from: NodeId,
        /// What it sent.
        message: M,
    },
    /// [`Protocol::advance`].
    Advance(Slots),
    /// [`Protocol::receive_with_rssi`].
    ReceiveWithRssi {
        /// The sender.
        from: NodeId,
        /// What it sent.
        message: M,
        /// The power at which that arrived.
        rssi: Dbm,
    },
    /// [`Protocol::busy`].
    Busy,
}

/// The waits that are tried, as far as the deadline allows, besides the one up to the deadline.
const WAITS: [Slots; 8] = [2, 3, 4, 5, 6, 7, 8, 1000];

impl<M: Copy + Debug> NodeEvent<M> {
    /// The node after the event, and the first rule that it breaks. It is for a driver that takes
    /// every slot by itself, so with each `Advance` it also tries the waits that others would take.
    pub fn apply_checked<P>(self, protocol: &P, node: &P::Node) -> (P::Node, Option<ContractBreach>)
    where
        P: Protocol<Message = M>,
    {
        let mut waits = Waits::default();
        let (after, reaction) = self.apply(protocol, node);
        let nodes = [node, &after];
        let breach = self
            .first_breach(protocol, reaction, nodes, &mut waits)
            .or_else(|| {
                let found = self.check_radio_use(protocol, nodes).err()?;
                Some(ContractBreach::new(found, &[self], nodes))
            });
        if breach.is_some() || !matches!(self, Self::Advance(_)) {
            return (after, breach);
        }
        let deadline = protocol.deadline(node);
        let is_early = |&slots: &Slots| deadline.is_none_or(|deadline| slots < deadline);
        let mut lengths = (WAITS.into_iter().filter(is_early)).chain(deadline.filter(|&d| d > 1));
        let breach = lengths.find_map(|slots| {
            let wait = Self::Advance(slots);
            let (later, reaction) = wait.apply(protocol, node);
            wait.first_breach(protocol, reaction, [node, &later], &mut waits)
        });
        (after, breach)
    }

    /// The first rule that is broken, if the event has led from the first of `nodes` to the second.
    #[doc(hidden)]
    pub fn breach<P>(
        self,
        protocol: &P,
        reaction: Reaction,
        nodes: [&P::Node; 2],
    ) -> Option<ContractBreach>
    where
        P: Protocol<Message = M>,
    {
        self.first_breach(protocol, reaction, nodes, &mut Waits::default())
    }

    fn first_breach<P: Protocol<Message = M>>(
        self,
        protocol: &P,
        reaction: Reaction,
        [before, after]: [&P::Node; 2],
        waits: &mut Waits,
    ) -> Option<ContractBreach> {
        let mut kept = None;
        let found = step::check_final_color(protocol, before, &mut kept)
            .and_then(|()| self.check(protocol, reaction, [before, after], waits))
            .and_then(|()| step::check_final_color(protocol, after, &mut kept))
            .and_then(|()| step::check_picks(protocol, after, kept));
        Some(ContractBreach::new(found.err()?, &[self], [before, after]))
    }
}

impl<M> NodeEvent<M> {
    /// A reception, with its `rssi` if the protocol reads that.
    pub fn reception(from: NodeId, message: M, rssi: Option<Dbm>) -> Self {
        match rssi {
            Some(rssi) => Self::ReceiveWithRssi {
                from,
                message,
                rssi,
            },
            None => Self::Receive { from, message },
        }
    }

    /// Whether it is a reception or a busy slot, which happen in the middle of a slot.
    pub fn is_from_the_radio(&self) -> bool {
        !matches!(self, Self::Wake(_) | Self::Pick(_) | Self::Advance(_))
    }

    /// The node after the event, with nothing checked. Only the radio's events can be `Quiet`.
    pub fn apply<P>(self, protocol: &P, node: &P::Node) -> (P::Node, Reaction)
    where
        P: Protocol<Message = M>,
    {
        let mut node = node.clone();
        let mut reaction = Reaction::Changed;
        match self {
            Self::Wake(start) => node = protocol.wake(start),
            Self::Pick(index) => protocol.pick(&mut node, index),
            Self::Receive { from, message } => {
                reaction = protocol.receive(&mut node, from, &message);
            }
            Self::ReceiveWithRssi {
                from,
                message,
                rssi,
            } => {
                reaction = protocol.receive_with_rssi(&mut node, from, &message, rssi);
            }
            Self::Busy => reaction = protocol.busy(&mut node),
            Self::Advance(slots) => protocol.advance(&mut node, slots),
        }
        (node, reaction)
    }

    /// The rules for a node before and after the event.
    pub(super) fn check<P: Protocol<Message = M>>(
        &self,
        protocol: &P,
        reaction: Reaction,
        nodes: [&P::Node; 2],
        waits: &mut Waits,
    ) -> Checked {
        match *self {
            Self::Wake(_) | Self::Pick(_) => Ok(()),
            Self::Receive { .. } | Self::ReceiveWithRssi { .. } | Self::Busy => {
                step::check_receive(protocol, reaction, nodes)
            }
            Self::Advance(slots) => waits.check_advance(protocol, slots, nodes),
        }?;
        step::check_node(protocol, nodes[1])
    }

    /// The rule that the protocol has no use for what it has not declared.
    pub(super) fn check_radio_use<P: Protocol<Message = M>>(
        &self,
        protocol: &P,
        nodes: [&P::Node; 2],
    ) -> Checked {
        match self {
            Self::Receive { from, message } => {
                step::check_rssi_is_unread(protocol, *from, message, nodes)
            }
            Self::ReceiveWithRssi { .. } | Self::Busy => Ok(()),
            _ => step::check_slot_uses_no_more(protocol, nodes[1]),
        }
    }
}
