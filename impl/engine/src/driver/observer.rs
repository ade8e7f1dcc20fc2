//! Following a run while it happens.

use std::fmt::Display;

use sinrcolor_properties::LinkChange;
use sinrcolor_protocol::{NodeId, Rate, Slots, Status};
use sinrcolor_radio::{Network, Time};

/// Is told what happens in a run, in order of time and, within an instant, of node id.
///
/// Every method does nothing by default, and `()` is the observer that wants nothing. A `slot` is
/// counted on the node's own clock.
#[allow(unused_variables)]
pub trait Observer {
    /// Whether to call [`send`](Self::send), [`send_cut_short`](Self::send_cut_short) and
    /// [`busy`](Self::busy), which slows the run.
    fn wants_sends(&self) -> bool {
        false
    }

    /// A transmission has ended.
    fn send(&mut self, transmission: &Transmission<'_>) {}

    /// On offset clocks, a transmission was still on the air when [`Simulation::run`] returned.
    /// No one has heard it, but it interfered with those that it overlapped.
    ///
    /// [`Simulation::run`]: crate::Simulation::run
    fn send_cut_short(&mut self, start: Time, from: NodeId) {}

    /// A node is told that the channel was busy in the slot that it began at `start`.
    fn busy(&mut self, start: Time, node: NodeId) {}

    /// A node starts its first slot, or its first after a crash.
    fn wake(&mut self, start: Time, node: NodeId) {}

    /// A node is down from the start of this slot of its own.
    fn crash(&mut self, start: Time, node: NodeId) {}

    /// At the start of `slot`, a node took option `index` of `options`.
    fn pick(&mut self, slot: Slots, node: NodeId, options: u32, index: u32) {}

    /// A node has a new status in `slot`: from its start, or on offset clocks from a reception.
    fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {}

    /// The nodes have moved. From `slot` on this is the `network`, whose links differ by `changes`.
    /// On aligned clocks it is called after the statuses of that slot, and on offset clocks before.
    fn moved(&mut self, slot: Slots, network: &Network, changes: &[LinkChange]) {}

    /// This many slots are done. Called every few thousand transmissions.
    fn progress(&mut self, slot: Slots) {}

    /// Whether to cut the run off. Asked after each slot in which something happened.
    fn should_stop(&self) -> bool {
        false
    }
}

impl Observer for () {}

/// One message on the air.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Transmission<'a> {
    /// When it started. It lasted one slot.
    pub start: Time,
    /// The sender.
    pub from: NodeId,
    /// The stream it came from.
    pub rate: Rate,
    /// By how many dB it was below the sender's full power.
    pub attenuation: u8,
    /// The message.
    pub message: &'a dyn Display,
    /// Who decoded it, in rising order.
    pub heard_by: &'a [NodeId],
}
