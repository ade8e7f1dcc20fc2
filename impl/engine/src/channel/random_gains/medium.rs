//! What all stages share: the network, the senders on the air, and the errors of f32.

use sinrcolor_radio::Network;

use super::factors::{GainBounds, Keys};
use super::receivers::Receivers;
use super::senders::Senders;
use super::view::RESOLUTION;
use crate::channel::path_loss::Precision::Rough;
use crate::channel::path_loss::{AnyPropagation, ROUNDING};
use crate::channel::{Layout, Processor, Signal, Site};

/// Sums of 10^7 gains up to this fit in f32.
const HIGHEST_GAIN: f64 = 1e31;

pub(crate) struct RandomGains<'a> {
    pub(super) network: &'a Network,
    pub(super) layout: &'a Layout,
    pub(super) processor: Processor,
    pub(super) propagation: AnyPropagation,
    pub(super) factors: &'a GainBounds,
    pub(super) receivers: Receivers,
    pub(crate) on_air: Senders,
    pub(super) watts_per_gain: f64,
    /// The relative error of one gain in f32.
    pub(super) error: f32,
    /// The absolute error of one gain, from underflow. It is infinite if a gain may overflow, so that
    /// no stage in f32 answers.
    pub(super) underflow: f32,
}

impl<'a> RandomGains<'a> {
    pub(crate) fn new(network: &'a Network, is_aligned: bool, processor: Processor) -> Self {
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
    pub(crate) fn insert(&mut self, signal: &Signal) {
        let strength = self.network.own_factors(signal.site.id)[0] * signal.sent().share_of_power();
        let keys = Keys::of_sender(self.network.radio(), signal);
        self.on_air.push(signal, strength as f32, keys);
    }
}
