//! SINR from positions, under shadowing or fading, or where powers differ.
//!
//! Each pair of a sender and a receiver has random factors of its own, so far senders have no
//! smooth sum. But no factor exceeds a known limit, and few receptions are close to β. So a
//! reception is decided in up to four stages, each of which answers only if the last would agree.
//!
//! 1. [All receivers](all_receivers) at once, in f32. The near senders' [factors] are bounded from
//!    the first bits of their draws. Each far sender counts with the highest factor there is.
//! 2. [One receiver](one_receiver) that this leaves open, with such bounds for every sender.
//! 3. The same, with the exact powers of ever weaker senders.
//! 4. A receiver within rounding error of β: the [reference](sinrcolor_radio::reference) itself.
//!
//! Lengths are in ranges, and a *gain* is a power as a multiple of the unshadowed power at one range.

mod all_receivers;
mod factors;
mod one_receiver;
mod receivers;
mod senders;

use fearless_simd::Simd;
use sinrcolor_radio::Network;

pub(crate) use factors::GainBounds;

use super::lanes::{LANES, Lanes};
use super::path_loss::Precision::Rough;
use super::path_loss::{AnyPropagation, Propagation, ROUNDING};
use super::timeline::Timed;
use super::{Decoded, Layout, Processor, Signal, Site};
use factors::Keys;
use receivers::Receivers;
use senders::Senders;

/// Offsets from a sender are rounded in proportion to their length. So f32 cannot tell the distance
/// between an interferer and a receiver that are closer than the longest link over this.
const RESOLUTION: f32 = 64.0;
/// Sums of 10^7 gains up to this fit in f32.
const HIGHEST_GAIN: f64 = 1e31;

pub(super) struct RandomGains<'a> {
    network: &'a Network,
    layout: &'a Layout,
    processor: Processor,
    propagation: AnyPropagation,
    factors: &'a GainBounds,
    receivers: Receivers,
    pub(super) on_air: Senders,
    watts_per_gain: f64,
    /// The relative error of one gain in f32.
    error: f32,
    /// What underflow can add to that. It is infinite if a gain may overflow, so that no stage in f32
    /// answers.
    underflow: f32,
}

/// What each thread keeps between signals.
#[derive(Default)]
pub(super) struct Scratch {
    view: View,
    /// The indices of the near senders, and room for more.
    indices: Vec<u32>,
    /// The same, without the signal's own.
    near: Vec<Timed<usize>>,
    one_receiver: one_receiver::Scratch,
}

/// The senders on the air, as seen from that of one signal.
#[derive(Default)]
struct View {
    /// For each block of senders, by axis.
    offsets: Vec<[[f32; LANES]; 3]>,
    /// The squared distance below which f32 is too coarse.
    coarse_below: f32,
}

impl<'a> RandomGains<'a> {
    pub(super) fn new(network: &'a Network, is_aligned: bool, processor: Processor) -> Self {
        let radio = network.radio();
        let layout = Layout::of(network);
        let factors = GainBounds::of(network);
        let propagation = AnyPropagation::new(network, is_aligned);
        let watts_per_gain = radio.power_at(radio.range_m());
        let strength = |site: &Site| network.own_factors(site.id)[0];
        let strongest = layout.sites.iter().map(strength).fold(1.0, f64::max);
        let weight = strongest * f64::from(factors.highest) * (1.0 + 1.0 / radio.beta());
        let highest_gain = weight * radio.power_at(0.0) / watts_per_gain;
        let distance_error = (RESOLUTION + 8.0) * ROUNDING;
        let distance_error = radio.alpha() as f32 * distance_error;
        Self {
            network,
            layout,
            processor,
            propagation,
            factors,
            receivers: Receivers::new(network, layout),
            on_air: Senders::default(),
            watts_per_gain,
            error: 1.01 * (propagation.loss.error(Rough) + distance_error + 8.0 * ROUNDING),
            underflow: match highest_gain < HIGHEST_GAIN {
                // A path's gain is off by up to 2^-99, and a sender's strength by up to 2^-149.
                true => (1e-29 * weight + 1e-44 * HIGHEST_GAIN) as f32,
                false => f32::INFINITY,
            },
        }
    }

    #[inline]
    pub(super) fn insert(&mut self, signal: &Signal) {
        let strength = self.network.own_factors(signal.site.id)[0] * signal.sent().share_of_power();
        let keys = Keys::of_sender(self.network.radio(), signal);
        self.on_air.push(signal, strength as f32, keys);
    }

    pub(super) fn decode(&self, signals: &[Signal], scratch: &mut Scratch, decoded: &mut Decoded) {
        let batch = all_receivers::Batch {
            channel: self,
            signals,
            scratch,
            decoded,
        };
        self.propagation.run(self.processor, batch);
    }
}

impl View {
    /// The least and the most gain of pairs that are this far `apart`, but for the errors of f32.
    #[inline(always)]
    fn gains<S: Simd>(
        &self,
        propagation: impl Propagation,
        apart: [Lanes<S>; 3],
        strengths: Lanes<S>,
        [least, most]: [Lanes<S>; 2],
    ) -> [Lanes<S>; 2] {
        let squared = propagation.length_squared(apart);
        let coarse_below = squared.all(self.coarse_below);
        let mean = propagation.gains(squared.max(coarse_below), Rough) * strengths;
        let unbounded = squared.all(f32::INFINITY);
        [
            mean * least,
            squared.if_below(coarse_below, unbounded, mean * most),
        ]
    }
}
