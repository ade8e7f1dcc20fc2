//! Who hears whom: the SINR at each neighbor of a sender, exactly as the reference has it.
//!
//! The channel knows nothing of protocols, sleep or half-duplex, so it is compiled only once.

mod all_receivers;
mod bins;
mod decoded;
mod geometric;
mod lanes;
mod layout;
mod measured;
mod one_receiver;
mod path_loss;
mod random_gains;
#[cfg(test)]
mod slot_decoder;
mod timeline;
mod traversal;
mod tree;
mod visitor;

pub(crate) use decoded::Decoded;
pub(crate) use lanes::Processor;
pub use lanes::VectorPath;
pub(crate) use layout::{Layout, Mask, Site};
#[cfg(test)]
pub(crate) use slot_decoder::SlotDecoder;

use crate::{Clock, Network, Time};
use geometric::Geometric;
use lanes::Lanes;
use measured::Measured;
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

    /// [`Self::ticks_to_end_of`] for sixteen transmissions at once.
    #[inline(always)]
    fn ticks_to_ends_of<V: Lanes>(&self, other_ticks: V) -> V {
        let shift = TICKS_PER_SLOT.wrapping_sub(self.tick()) % TICK_PERIOD;
        let (ends, period) = (
            other_ticks + other_ticks.all(shift as f32),
            other_ticks.all(TICK_PERIOD as f32),
        );
        ends - period.keep(!ends.below(period))
    }

    /// [`Self::overlap_with`] for sixteen transmissions at once, and the mask of those that join.
    #[inline(always)]
    fn overlaps_with<V: Lanes>(&self, other_ticks: V) -> (V, u16) {
        let ends = self.ticks_to_ends_of(other_ticks);
        let joins = ends.all(TICKS_PER_SLOT as f32).below(ends);
        (
            ends + ends - ends.all((2 * TICKS_PER_SLOT - 1) as f32).keep(joins),
            joins,
        )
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

/// The expected share of nodes that send in a slot. It sizes the tree's leaves, so only speed
/// depends on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crowding(pub(crate) f64);

impl Crowding {
    /// log2 of the nodes in a leaf, chosen so that 6 to 12 of them send and mostly fit one vector.
    fn leaf_bits(self, clock: Clock) -> u32 {
        let slots_stored = if clock == Clock::Aligned { 1.0 } else { 2.0 };
        let nodes = 12.0 / (self.0 * slots_stored);
        nodes.log2().clamp(3.0, 13.0) as u32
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

/// The buffers of one thread.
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
            Medium::Geometric(channel) => channel.replace_all(signals),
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

    /// For offset clocks: a transmission starts. Starts and ends must come in order of time.
    #[inline]
    pub(crate) fn start(&mut self, signal: &Signal) {
        match &mut self.0 {
            Medium::Geometric(channel) => channel.start(signal),
            Medium::RandomGains(channel) => channel.insert(signal),
            Medium::Measured(channel) => channel.insert(signal),
        }
    }

    /// For offset clocks: a transmission ends. It stays stored until all that overlap it end.
    #[inline]
    pub(crate) fn end(&mut self, signal: &Signal) {
        if let Medium::Geometric(channel) = &mut self.0 {
            channel.tree.end(signal);
        }
    }

    /// For offset clocks: forgets the transmission that started first, which has ended.
    #[inline]
    pub(crate) fn remove_oldest(&mut self) {
        match &mut self.0 {
            Medium::Geometric(channel) => channel.remove_oldest(),
            Medium::RandomGains(channel) => drop(channel.on_air.pop_front()),
            Medium::Measured(channel) => channel.remove_oldest(),
        }
    }

    /// For offset clocks: at least a slot has passed since the last call.
    #[inline]
    pub(crate) fn note_slot(&mut self) {
        if let Medium::Geometric(channel) = &mut self.0 {
            channel.tree.note_slot();
        }
    }

    /// How many signals [`decode`](Self::decode) takes at once.
    #[inline]
    pub(crate) fn batch_size(&self) -> usize {
        match &self.0 {
            // Limits memory: each signal of a batch may list every sender on the air as near.
            Medium::Geometric(channel) if channel.tree.len() > 1 << 14 => {
                ((1 << 20) / channel.tree.len()).clamp(1, Decoded::MAX_SIGNALS)
            }
            _ => Decoded::MAX_SIGNALS,
        }
    }

    /// Finds the neighbors at which each signal's SINR is at least β throughout. The caller must
    /// ignore the answer for a receiver that is sending itself.
    ///
    /// The channel must hold exactly the transmissions that overlap these, themselves included.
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
