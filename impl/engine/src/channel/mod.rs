//! Who hears whom: the SINR at each neighbor of a sender, exactly as the reference has it.
//!
//! The channel knows nothing of protocols, sleep or half-duplex, so it is compiled only once.

mod all_receivers;
mod columns;
mod decoded;
mod energy;
mod energy_bounds;
mod far_field;
mod geometric;
mod lanes;
mod layout;
mod lists;
mod measured;
mod on_air;
mod one_receiver;
mod path_loss;
mod processor;
mod random_gains;
mod signal;
#[cfg(test)]
mod slot_decoder;
mod timeline;
mod tree;

pub(crate) use decoded::Decoded;
pub(crate) use energy::{EnergyDetector, EnergyScratch};
pub(crate) use layout::{Layout, Mask, Site};
pub(crate) use processor::Processor;
pub use processor::VectorPath;
pub(crate) use random_gains::GainBounds;
pub(crate) use signal::Signal;
#[cfg(test)]
pub(crate) use slot_decoder::SlotDecoder;

use geometric::Geometric;
use measured::Measured;
use random_gains::RandomGains;
use sinrcolor_radio::{Clock, Network};

use crate::tuning::Tuning;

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
    random_gains: random_gains::Scratch,
}

impl<'a> Channel<'a> {
    pub(crate) fn new(
        network: &'a Network,
        clock: Clock,
        has_power_control: bool,
        processor: Processor,
        tuning: &Tuning,
    ) -> Self {
        let is_uniform =
            network.follows_distance() && network.radio().fader.is_none() && !has_power_control;
        Self(match network.deployment().measured_links() {
            Some(_) => Medium::Measured(Measured::new(network)),
            None if !is_uniform => Medium::RandomGains(RandomGains::new(
                network,
                clock == Clock::Aligned,
                processor,
            )),
            None => Medium::Geometric(Geometric::new(network, clock, processor, tuning)),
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
            Medium::RandomGains(channel) => channel.on_air.remove_oldest(),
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
                random_gains::decode(channel, signals, &mut scratch.random_gains, decoded)
            }
            Medium::Measured(channel) => channel.decode(signals, decoded),
        }
    }
}
