//! Who hears whom: the SINR at each neighbor of a sender, exactly as the reference has it.
//!
//! The channel knows nothing of protocols, sleep or half-duplex, so it is compiled only once.

mod all_receivers;
mod columns;
mod decoded;
mod far_field;
mod geometric;
mod lanes;
mod layout;
mod lists;
mod measured;
mod on_air;
mod one_receiver;
mod path_loss;
mod random_gains;
#[cfg(test)]
mod slot_decoder;
mod timeline;
mod tree;

pub(crate) use decoded::Decoded;
pub use lanes::VectorPath;
pub(crate) use lanes::{Bits, Processor};
pub(crate) use layout::{Layout, Mask, Site};
#[cfg(test)]
pub(crate) use slot_decoder::SlotDecoder;

use crate::{Clock, Network, Time};
use geometric::Geometric;
use measured::Measured;
use on_air::MOST_BINS_PER_SLOT;
use random_gains::RandomGains;

const TICKS_PER_SLOT: u32 = 1 << 16;
/// Start times are stored modulo this. That is enough, as overlapping ones are under a slot apart.
const TICK_PERIOD: u32 = 4 * TICKS_PER_SLOT;

/// A transmission, without its message.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signal {
    pub(crate) site: Site,
    pub(crate) start: Time,
}

/// The instant during a transmission at which another one ends (*leaves*) or starts (*joins*),
/// as 2 × tick, plus 1 if it joins. So it sorts by time, and in a tie those that leave come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Overlap(u32);

impl Signal {
    #[inline]
    fn tick(&self) -> u32 {
        (self.start.slot % 4) as u32 * TICKS_PER_SLOT + u32::from(self.start.offset)
    }

    /// The ticks from this one's start to the end of an overlapping one: under two slots.
    #[inline]
    fn ticks_to_end_of(&self, other_tick: u32) -> u32 {
        (other_tick + TICKS_PER_SLOT).wrapping_sub(self.tick()) % TICK_PERIOD
    }

    #[inline]
    fn overlap_with(&self, other_tick: u32) -> Overlap {
        let end = self.ticks_to_end_of(other_tick);
        let joins = u32::from(end > TICKS_PER_SLOT);
        Overlap(2 * (end - joins * TICKS_PER_SLOT) + joins)
    }

    /// The start of an overlapping transmission, on a clock by which this one starts at 1.
    fn relative_start(&self, other_tick: u32) -> Time {
        let ticks = self.ticks_to_end_of(other_tick);
        Time::new((ticks / TICKS_PER_SLOT).into(), ticks as u16)
    }
}

impl Overlap {
    const START: Self = Self(1);

    #[inline]
    fn joins(self) -> bool {
        self.0 % 2 == 1
    }

    /// Whether this transmission is on the air at `instant`: [`Self::START`], or when one joins.
    fn covers(self, instant: Self) -> bool {
        if self.joins() {
            self <= instant
        } else {
            instant < self
        }
    }
}

/// The expected share of nodes that send in a slot. It sizes the cells and the time bins, so only
/// speed depends on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crowding(pub(crate) f64);

impl Crowding {
    /// log2 of the nodes in a leaf cell, chosen so that 24 to 48 of them send in a slot.
    fn leaf_bits(self) -> u32 {
        // The unit tests want deep trees on small networks.
        let senders = if cfg!(test) { 4.0 } else { 48.0 };
        (senders / self.0).log2().clamp(2.0, 16.0) as u32
    }

    /// At most as many as leave a vector of senders in each. The higher α is, the less the far
    /// senders matter, and so when they send.
    fn bins_per_slot(self, clock: Clock, nodes: usize, alpha: f64) -> usize {
        let senders = if cfg!(test) { 2.0 } else { 16.0 };
        let most = if alpha < 4.0 { MOST_BINS_PER_SLOT } else { 2 };
        match clock {
            Clock::Aligned => 0,
            Clock::Offset => ((self.0 * nodes as f64 / senders) as usize).clamp(1, most),
        }
    }
}

/// The transmissions on the air.
pub(crate) struct Channel<'a>(Medium<'a>);

#[allow(clippy::large_enum_variant, reason = "a run has one")]
enum Medium<'a> {
    Geometric(Geometric<'a>),
    RandomGains(RandomGains<'a>),
    Measured(Measured<'a>),
}

/// The buffers of one thread, for one channel.
#[derive(Default)]
pub(crate) struct Scratch {
    geometric: all_receivers::Scratch,
    interferers: random_gains::Interferers,
}

impl<'a> Channel<'a> {
    pub(crate) fn new(
        network: &'a Network,
        clock: Clock,
        processor: Processor,
        crowding: Crowding,
    ) -> Self {
        let radio = network.radio();
        Self(match network.deployment().measured_links() {
            Some(links) => Medium::Measured(Measured::new(network, links)),
            None if radio.shadowing.is_some() || radio.fader.is_some() => {
                Medium::RandomGains(RandomGains::new(network))
            }
            None => Medium::Geometric(Geometric::new(network, clock, processor, crowding)),
        })
    }

    /// For aligned clocks: puts these on the air, in place of all others.
    #[inline]
    pub(crate) fn replace_all(&mut self, signals: &[Signal]) {
        match &mut self.0 {
            Medium::Geometric(channel) => channel.on_air.replace_all(signals),
            Medium::RandomGains(channel) => {
                channel.on_air.clear();
                signals.iter().for_each(|signal| channel.insert(signal));
            }
            Medium::Measured(channel) => {
                channel.clear();
                signals.iter().for_each(|signal| channel.insert(signal));
            }
        }
    }

    /// For offset clocks: a transmission starts. Starts must come in order of time.
    #[inline]
    pub(crate) fn start(&mut self, signal: &Signal) {
        match &mut self.0 {
            Medium::Geometric(channel) => channel.on_air.start(signal),
            Medium::RandomGains(channel) => channel.insert(signal),
            Medium::Measured(channel) => channel.insert(signal),
        }
    }

    /// For offset clocks: forgets the transmission that started first, which has ended.
    #[inline]
    pub(crate) fn remove_oldest(&mut self) {
        match &mut self.0 {
            Medium::Geometric(channel) => channel.on_air.remove_oldest(),
            Medium::RandomGains(channel) => drop(channel.on_air.pop_front()),
            Medium::Measured(channel) => channel.remove_oldest(),
        }
    }

    /// Finds the neighbors at which each signal's SINR is at least β throughout. The caller must
    /// ignore the answer for a receiver that is sending itself.
    ///
    /// The channel must hold exactly the transmissions that overlap these, themselves included.
    /// They are at most [`Decoded::MAX_SIGNALS`], and no earlier than those of the last call.
    #[inline]
    pub(crate) fn decode(&self, signals: &[Signal], scratch: &mut Scratch, decoded: &mut Decoded) {
        decoded.clear();
        match &self.0 {
            Medium::Geometric(channel) => {
                all_receivers::decode(channel, signals, &mut scratch.geometric, decoded)
            }
            Medium::RandomGains(channel) => {
                channel.decode(signals, &mut scratch.interferers, decoded)
            }
            Medium::Measured(channel) => channel.decode(signals, decoded),
        }
    }
}
