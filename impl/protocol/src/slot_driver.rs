//! The driver's side of the contract, for firmware.

use crate::random_source::{below, silent_slots};
use crate::{Dbm, NodeId, Probability, Protocol, RandomSource, Rate, Slots, Start, Status, Wire};

/// The longest packet of IEEE 802.15.4.
const MAX_PACKET_BYTES: usize = 127;

/// A radio with its link layer, which adds the sender's id to each packet and checks its checksum.
///
/// The last three methods are called only for a protocol that [uses](Protocol::radio_use) them. They
/// panic by default, since it would not work without them.
pub trait Transceiver {
    /// Broadcasts a packet in the slot that starts now.
    fn send(&mut self, packet: &[u8]);

    /// The oldest packet that has arrived and was not taken yet, with its sender.
    fn receive(&mut self) -> Option<(NodeId, &[u8])>;

    /// Takes the place of [`send`](Self::send) for a packet that goes out `db` below full power.
    fn send_attenuated(&mut self, _packet: &[u8], _db: u8) {
        panic!("the protocol controls its power, and this radio has no `send_attenuated`")
    }

    /// Takes the place of [`receive`](Self::receive), with the power at which the packet arrived.
    fn receive_with_rssi(&mut self) -> Option<(NodeId, &[u8], Dbm)> {
        panic!("the protocol reads the RSSI, and this radio has no `receive_with_rssi`")
    }

    /// Whether the energy on the channel reached the threshold in the slot that has just ended.
    fn sensed_energy(&mut self) -> bool {
        panic!("the protocol senses the carrier, and this radio has no `sensed_energy`")
    }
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
/// slot that follows a reception or, with carrier sense, a slot with energy. In between the
/// processor may sleep, while the radio listens.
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
    last_sent: Option<Slots>,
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
            last_sent: None,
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
            // A node hears nothing from before it woke.
            self.listen(radio, self.slot < slot);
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

    /// Empties the radio, and tells the node what it had if the node `was_awake`.
    fn listen(&mut self, radio: &mut impl Transceiver, was_awake: bool) {
        let uses = self.protocol.radio_use();
        let mut has_heard = false;
        while let Some((from, packet, rssi)) = match uses.rssi {
            true => radio.receive_with_rssi(),
            false => radio.receive().map(|(from, packet)| (from, packet, Dbm(0))),
        } {
            let Some(message) = was_awake.then(|| self.admit(from, packet)).flatten() else {
                continue;
            };
            has_heard = true;
            // The node is looked at again in any case, so its reactions are not needed.
            let _ = match uses.rssi {
                true => (self.protocol).receive_with_rssi(&mut self.node, from, &message, rssi),
                false => self.protocol.receive(&mut self.node, from, &message),
            };
        }
        let has_listened = was_awake && self.last_sent != Some(self.slot);
        if uses.carrier_sense && radio.sensed_energy() && has_listened && !has_heard {
            let _ = self.protocol.busy(&mut self.node);
        }
    }

    /// The message in a packet, unless it is dropped.
    fn admit(&mut self, from: NodeId, packet: &[u8]) -> Option<P::Message> {
        let Some(message) = P::Message::decode(packet).ok().filter(|_| from != self.id) else {
            count(&mut self.dropped.garbage);
            return None;
        };
        let mut places = self.neighbors.iter_mut();
        let Some(place) = places.find(|id| [from, self.id].contains(id)) else {
            count(&mut self.dropped.no_room);
            return None;
        };
        *place = from;
        Some(message)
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
        let rate = if is_fast { Rate::Fast } else { Rate::Slow };
        if let Some(message) = streams.get(rate) {
            match message.encode(&mut [0; MAX_PACKET_BYTES]) {
                Ok(packet) => {
                    self.last_sent = Some(self.slot);
                    match self.protocol.attenuation(&self.node, rate) {
                        0 => radio.send(packet),
                        db => radio.send_attenuated(packet, db),
                    }
                }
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
