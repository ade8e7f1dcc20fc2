//! The driver's side of the contract, for firmware.

use crate::random_source::{below, silent_slots};
use crate::{NodeId, Probability, Protocol, RandomSource, Slots, Start, Status, Wire};

/// The longest packet of IEEE 802.15.4.
const MAX_PACKET_BYTES: usize = 127;

/// A radio with its link layer, which adds the sender's id to each packet and checks its checksum.
pub trait Transceiver {
    /// Broadcasts a packet in the slot that starts now.
    fn send(&mut self, packet: &[u8]);

    /// The oldest packet that has arrived and was not taken yet, with its sender.
    fn receive(&mut self) -> Option<(NodeId, &[u8])>;
}

/// The packets that a [`SlotDriver`] has dropped. Each count stops at its maximum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dropped {
    /// Received, but no message, or with the node's own id as the sender.
    pub garbage: u32,
    /// Received from a neighbor that there is no room for.
    pub no_room: u32,
    /// Not sent, since the message did not fit into 127 bytes.
    pub too_long: u32,
}

/// Runs one node of a [`Protocol`] on a radio.
///
/// Call [`start_slot`](Self::start_slot) at the start of the slot that it last returned, and of any
/// slot that follows a reception. In between the processor may sleep, while the radio listens.
///
/// The node hears only the first `NEIGHBORS` senders that reach it, which bounds its memory. Packets
/// of any others are [dropped and counted](Dropped::no_room). The driver itself allocates nothing.
///
/// ```
/// use sinrcolor_protocol::{Adaptive, Color, NodeId, RandomSource, SlotDriver, Start, Transceiver};
///
/// struct Alone;
/// impl Transceiver for Alone {
///     fn send(&mut self, _packet: &[u8]) {}
///     fn receive(&mut self) -> Option<(NodeId, &[u8])> {
///         None
///     }
/// }
/// # struct Noise(u32);
/// # impl RandomSource for Noise {
/// #     fn next_u32(&mut self) -> u32 {
/// #         self.0 = self.0.wrapping_mul(747_796_405).wrapping_add(1);
/// #         self.0.rotate_right(16)
/// #     }
/// # }
/// # let mut random = Noise(1);
///
/// static PROTOCOL: Adaptive = Adaptive::new();
/// let mut driver = SlotDriver::<_, 16>::new(&PROTOCOL, Start::new(NodeId(7)), 0);
/// let mut slot = 0;
/// while driver.status().color.is_none() {
///     slot = driver.start_slot(slot, &mut Alone, &mut random).expect("it keeps running");
///     // Sleep until then, or until the end of a slot in which a packet arrives.
/// }
/// assert_eq!(driver.status().color, Some(Color(0)));
/// ```
#[derive(Debug)]
pub struct SlotDriver<'a, P: Protocol, const NEIGHBORS: usize> {
    protocol: &'a P,
    node: P::Node,
    /// The slot that `node` is in.
    slot: Slots,
    has_started: bool,
    /// The numerators of p1 and p2.
    rates: [u32; 2],
    /// The chance of sending that `send_at` was drawn for, as a numerator.
    chance: u32,
    send_at: Option<Slots>,
    /// The free places, which come last, hold the node's own id.
    neighbors: [NodeId; NEIGHBORS],
    id: NodeId,
    dropped: Dropped,
}

impl<'a, P: Protocol<Message: Wire>, const NEIGHBORS: usize> SlotDriver<'a, P, NEIGHBORS> {
    /// A node that wakes in `slot`, with p1 = p2 = 1.
    pub fn new(protocol: &'a P, start: Start, slot: Slots) -> Self {
        Self {
            protocol,
            node: protocol.wake(start),
            slot,
            has_started: false,
            rates: [Probability::DENOMINATOR; 2],
            chance: 0,
            send_at: None,
            neighbors: [start.id; NEIGHBORS],
            id: start.id,
            dropped: Dropped::default(),
        }
    }

    /// Sets the chances of sending a slow and a fast message. A run in the simulator prints them.
    #[must_use]
    pub fn with_rates(mut self, p1: Probability, p2: Probability) -> Self {
        self.rates = [p1, p2].map(Probability::numerator);
        self
    }

    /// Hands over what arrived in the slot before, starts `slot`, and perhaps sends.
    ///
    /// Returns the slot until which the node may sleep, or `None` if only a reception can make it
    /// act. A call that comes later than that catches up, and the transmissions that were due are
    /// lost. A call for a slot that has already started does nothing.
    pub fn start_slot(
        &mut self,
        slot: Slots,
        radio: &mut impl Transceiver,
        random: &mut impl RandomSource,
    ) -> Option<Slots> {
        if slot >= self.slot.saturating_add(self.has_started.into()) {
            self.go_to(slot.saturating_sub(1), random);
            while let Some((from, packet)) = radio.receive() {
                // A node hears nothing from before it woke.
                if self.slot < slot {
                    self.receive(from, packet);
                }
            }
            self.go_to(slot, random);
            self.send(radio, random);
            self.has_started = true;
        }
        if !self.has_started {
            return Some(self.slot);
        }
        let deadline = self.deadline().map(|slots| self.slot.saturating_add(slots));
        deadline.into_iter().chain(self.send_at).min()
    }

    /// The node's color and role.
    pub fn status(&self) -> Status {
        Status::observe(self.protocol, &self.node)
    }

    /// The node as it was at the start of the last slot that was started.
    pub fn node(&self) -> &P::Node {
        &self.node
    }

    /// What has been dropped since the node woke.
    pub fn dropped(&self) -> Dropped {
        self.dropped
    }

    fn deadline(&self) -> Option<Slots> {
        Some(self.protocol.deadline(&self.node)?.max(1))
    }

    /// Lets time pass from deadline to deadline, and answers the picks on the way.
    fn go_to(&mut self, slot: Slots, random: &mut impl RandomSource) {
        loop {
            while let Some(options) = self.protocol.pending_pick(&self.node) {
                self.protocol.pick(&mut self.node, random.pick(options));
            }
            if self.slot >= slot {
                return;
            }
            let slots = (slot - self.slot).min(self.deadline().unwrap_or(Slots::MAX));
            self.protocol.advance(&mut self.node, slots);
            self.slot += slots;
        }
    }

    fn receive(&mut self, from: NodeId, packet: &[u8]) {
        let Some(message) = P::Message::decode(packet).ok().filter(|_| from != self.id) else {
            return count(&mut self.dropped.garbage);
        };
        let Some(place) = (self.neighbors.iter_mut()).find(|id| [from, self.id].contains(id))
        else {
            return count(&mut self.dropped.no_room);
        };
        *place = from;
        // The node is looked at again in any case.
        let _ = self.protocol.receive(&mut self.node, from, &message);
    }

    fn send(&mut self, radio: &mut impl Transceiver, random: &mut impl RandomSource) {
        let [p1, p2] = self.rates;
        let streams = self.protocol.streams(&self.node);
        let p1 = (self.protocol.probability(&self.node)).map_or(p1, Probability::numerator);
        let fast = streams.fast.map_or(0, |_| p2);
        let slow = streams
            .slow
            .map_or(0, |_| p1.min(Probability::DENOMINATOR - fast));
        if self.chance != slow + fast || self.send_at < Some(self.slot) {
            self.chance = slow + fast;
            self.draw_send(self.slot, random);
        }
        if self.send_at != Some(self.slot) {
            return;
        }
        let is_fast = slow == 0 || (fast > 0 && below(random, self.chance) < fast);
        if let Some(message) = if is_fast { streams.fast } else { streams.slow } {
            match message.encode(&mut [0; MAX_PACKET_BYTES]) {
                Ok(packet) => radio.send(packet),
                Err(_) => count(&mut self.dropped.too_long),
            }
        }
        self.draw_send(self.slot.saturating_add(1), random);
    }

    fn draw_send(&mut self, from: Slots, random: &mut impl RandomSource) {
        self.send_at =
            (self.chance > 0).then(|| from.saturating_add(silent_slots(random, self.chance)));
    }
}

fn count(packets: &mut u32) {
    *packets = packets.saturating_add(1);
}
