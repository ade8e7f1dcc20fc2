//! One node under the driver's side of the contract, whatever the channel.

use sinrcolor_properties::NodeState;
use sinrcolor_protocol::{NodeId, Protocol, Reaction, Slots, Start, Status};

use super::recorder::{Changes, Pick};

/// A slot that never comes.
pub(super) const NEVER: Slots = Slots::MAX;

/// Copies a node for the properties that read its own state. `None` if none does.
///
/// The contract lets that state change at any reception and in any slot, so such a run looks at a
/// node after each reception, and in each slot while time changes it.
pub(super) type CopyState<P> = Option<fn(&<P as Protocol>::Node) -> NodeState>;

/// A node whose quiet slots pass only when something needs it.
#[repr(align(32))]
pub(super) struct Station<P: Protocol> {
    /// The slot that `node` is in.
    slot: Slots,
    /// It hears nothing that is on the air before this slot of its own: it slept, or it sent.
    pub(super) listens_from: Slots,
    pub(super) node: P::Node,
}

impl<P: Protocol> Station<P> {
    pub(super) fn new(protocol: &P, start: Start, wake_slot: Slots) -> Self {
        Self {
            slot: wake_slot,
            listens_from: wake_slot,
            node: protocol.wake(start),
        }
    }

    /// A node that has crashed, and sleeps until it reboots.
    pub(super) fn down(protocol: &P, start: Start, reboot: Option<Slots>) -> Self {
        // Later than any run, with room to add to it.
        Self::new(protocol, start, reboot.unwrap_or(NEVER / 2))
    }

    /// Whether it has listened since `slot`, or since the one before if `starts_early` is 1.
    #[inline]
    pub(super) fn was_listening<const OFFSET_CLOCKS: bool>(
        &self,
        slot: Slots,
        starts_early: Slots,
    ) -> bool {
        if !OFFSET_CLOCKS {
            // Nearly always: it is awake and has done nothing in this slot.
            if self.slot < slot {
                return true;
            }
            std::hint::cold_path();
        }
        self.listens_from + starts_early <= slot
    }

    /// Goes to the start of `slot`, which is not past the deadline.
    #[inline]
    pub(super) fn catch_up(&mut self, protocol: &P, slot: Slots) {
        if self.slot < slot {
            protocol.advance(&mut self.node, slot - self.slot);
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
    ) -> Reaction {
        self.catch_up(protocol, slot);
        protocol.receive(&mut self.node, from, message)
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
        if copy_state.is_some() && self.node_in(protocol, next_slot).as_ref() != Some(&self.node) {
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
