//! One node under the driver's side of the contract, whatever the channel.

use sinrcolor_properties::NodeState;
use sinrcolor_protocol::{Dbm, NodeId, Protocol, Rate, Reaction, Slots, Start, Status};

use super::recorder::{Changes, Pick};

/// A slot that never comes.
pub(super) const NEVER: Slots = Slots::MAX;

/// Copies a node for the properties that read its own state. `None` if none does.
///
/// The contract lets that state change at any reception and in any slot, so such a run looks at a
/// node after each reception, and in each slot while time changes it.
pub(super) type CopyState<P> = Option<fn(&<P as Protocol>::Node) -> NodeState>;

/// Whether what the properties read can change without a deadline or `Reaction::Changed`.
#[inline]
pub(super) fn changes_unannounced<P: Protocol>(protocol: &P, copy_state: CopyState<P>) -> bool {
    copy_state.is_some() && !protocol.has_handlers()
}

/// A node whose quiet slots pass only when something needs it.
#[repr(align(32))]
pub(super) struct Station<P: Protocol> {
    /// The slot that `node` is in.
    slot: Slots,
    /// Twice the count of its receptions. With carrier sense, 1 more if it has sent or decoded
    /// anything in `slot`. Each reception changes this, so both are in one word.
    activity: u64,
    pub(super) node: P::Node,
}

impl<P: Protocol> Station<P> {
    pub(super) fn new(protocol: &P, start: Start, wake_slot: Slots) -> Self {
        Self {
            slot: wake_slot,
            activity: 0,
            node: protocol.wake(start),
        }
    }

    /// Forgets all but its count of receptions, and sleeps until it reboots.
    pub(super) fn crash(&mut self, protocol: &P, start: Start, reboot: Option<Slots>) {
        // Later than any run, with room to add to it.
        self.slot = reboot.unwrap_or(NEVER / 2);
        self.activity &= !1;
        self.node = protocol.wake(start);
    }

    pub(super) fn receptions(&self) -> u64 {
        self.activity / 2
    }

    /// Whether it is awake, and has done nothing since the start of `slot`.
    #[inline]
    pub(super) fn is_behind(&self, slot: Slots) -> bool {
        self.slot < slot
    }

    /// Whether it has listened all through its slot `slot`, which ends now, and decoded nothing.
    #[inline]
    pub(super) fn was_idle(&self, slot: Slots) -> bool {
        // With no branch, since the answer is random.
        (self.slot < slot) | ((self.slot == slot) & (self.activity & 1 == 0))
    }

    /// Goes to the start of `slot`, which is not past the deadline.
    #[inline]
    pub(super) fn catch_up(&mut self, protocol: &P, slot: Slots) {
        if self.slot < slot {
            protocol.advance(&mut self.node, slot - self.slot);
            self.activity &= !senses(protocol);
            self.slot = slot;
        }
    }

    /// After `Changed`, the node needs a [`review`](Self::review) at the start of its next slot.
    #[inline]
    pub(super) fn receive(
        &mut self,
        protocol: &P,
        slot: Slots,
        from: NodeId,
        message: &P::Message,
        rssi: impl FnOnce() -> Dbm,
    ) -> Reaction {
        self.catch_up(protocol, slot);
        self.activity = (self.activity | senses(protocol)) + 2;
        match protocol.radio_use().rssi {
            true => protocol.receive_with_rssi(&mut self.node, from, message, rssi()),
            false => protocol.receive(&mut self.node, from, message),
        }
    }

    /// For a node that [was idle](Self::was_idle) in `slot`. `Changed` is as for a reception.
    #[inline]
    pub(super) fn busy(&mut self, protocol: &P, slot: Slots) -> Reaction {
        self.catch_up(protocol, slot);
        protocol.busy(&mut self.node)
    }

    /// Starts to send the message on offer at `rate`, and gives its attenuation.
    #[inline]
    pub(super) fn send(&mut self, protocol: &P, rate: Rate) -> u8 {
        self.activity |= senses(protocol);
        let attenuation = protocol.attenuation(&self.node, rate);
        assert!(
            attenuation == 0 || protocol.radio_use().power_control,
            "a protocol that sends below full power must say so in `radio_use`"
        );
        attenuation
    }

    /// Reports a status other than `known`, and the node's own state if that is wanted.
    #[inline]
    pub(super) fn report(
        &self,
        protocol: &P,
        copy_state: CopyState<P>,
        id: NodeId,
        known: &mut Option<Status>,
        changes: &mut Changes,
    ) {
        let status = Status::observe(protocol, &self.node);
        if known.replace(status) != Some(status) {
            changes.statuses.push((id, status));
        }
        if let Some(copy) = copy_state {
            changes.states.push((id, copy(&self.node)));
        }
    }

    /// Answers the pending picks and reports on the node. Returns the slot of its next review.
    pub(super) fn review(
        &mut self,
        protocol: &P,
        copy_state: CopyState<P>,
        id: NodeId,
        known: &mut Option<Status>,
        changes: &mut Changes,
        mut pick: impl FnMut(u32) -> u32,
    ) -> Slots {
        while let Some(options) = protocol.pending_pick(&self.node) {
            let index = pick(options);
            protocol.pick(&mut self.node, index);
            changes.picks.push(Pick {
                node: id,
                options,
                index,
            });
        }
        self.report(protocol, copy_state, id, known, changes);
        let next_slot = self.slot + 1;
        if changes_unannounced(protocol, copy_state)
            && self.node_in(protocol, next_slot).as_ref() != Some(&self.node)
        {
            return next_slot;
        }
        let deadline = protocol.deadline(&self.node);
        deadline.map_or(NEVER, |slots| self.slot.saturating_add(slots.max(1)))
    }

    /// The node as it is in `slot`, unless it still sleeps.
    pub(super) fn node_in(&self, protocol: &P, slot: Slots) -> Option<P::Node> {
        let quiet_slots = slot.checked_sub(self.slot)?;
        let mut node = self.node.clone();
        if quiet_slots > 0 {
            protocol.advance(&mut node, quiet_slots);
        }
        Some(node)
    }
}

/// 1 for a protocol with carrier sense. For most it is a constant 0, and all work with it vanishes.
#[inline]
fn senses(protocol: &impl Protocol) -> u64 {
    protocol.radio_use().carrier_sense.into()
}
